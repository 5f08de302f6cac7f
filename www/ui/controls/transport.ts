// Play, step, scrub and speed, and the readouts of the step on show.

import type { Lab } from "../../lab.ts";
import { isCarrying } from "../../runs/clock.ts";
import { hasExact, isDisturbed, isMisstated } from "../../runs/reference.ts";
import { keyOf } from "../../runs/run.ts";
import type { Scene } from "../../runs/scene.ts";
import { isSteadyCase } from "../../solver/steady.ts";
import { ROUNDING } from "../../views/error-curves.ts";
import { capitalised, readable, timeText } from "../../views/format.ts";
import { byId, element, one, setText } from "../kit/dom.ts";

const SPEEDS = [0.25, 0.5, 1, 2, 4, 16];

function connectButtons(lab: Lab): void {
  const [play, speed] = [byId("play"), byId<HTMLSelectElement>("speed")];
  const step = (by: number): void => lab.seek(lab.time + by * lab.state.spec.dt, { paused: true });
  play.onclick = (): void => lab.seek(lab.time, { paused: !lab.state.paused });
  byId("restart").onclick = (): void => lab.seek(0);
  byId("step-back").onclick = (): void => step(-1);
  byId("step-forward").onclick = (): void => step(1);
  speed.onchange = (): void => lab.store.update({ speed: Number(speed.value) }, "playback");

  lab.store.watch((state) => {
    play.title = state.paused ? "Play" : "Pause";
    play.setAttribute("aria-label", play.title);
    one("use", play).setAttribute("href", `#icon-${play.title.toLowerCase()}`);
    if (speed.options.length > 0 && Number(speed.value) === state.speed) return;
    const speeds = [...new Set([...SPEEDS, state.speed])].sort((a, b) => a - b);
    speed.replaceChildren(...speeds.map((value) => new Option(`${value}×`, String(value))));
    speed.value = String(state.speed);
  });
}

function connectScrubber(lab: Lab): void {
  const scrubber = byId<HTMLInputElement>("scrubber");
  const progress = byId<HTMLProgressElement>("progress");
  scrubber.oninput = (): void =>
    lab.seek(scrubber.valueAsNumber * lab.state.spec.dt, { paused: true });

  lab.onScene(({ span, state, shown, charted }) => {
    const { dt } = state.spec;
    const share = Math.min(...charted.map(({ run }) => run.progress()));
    progress.hidden = share === 1 || !lab.feeder.isBehind;
    progress.value = share;
    [scrubber.min, scrubber.max] = span.map((time) => String(Math.round(time / dt)));
    scrubber.valueAsNumber = shown[0].step;
    // A screen reader speaks every change of a focused slider, so in play it is told of none.
    if (!state.paused && scrubber.matches(":focus-visible")) return;
    scrubber.ariaValueNow = scrubber.value;
    scrubber.ariaValueText = `t = ${timeText(shown[0].step * dt, dt)}`;
  });
}

/** In a steady flow, a few words take the scrubber's place. */
function connectSteadyStatus(lab: Lab): void {
  const { classList } = document.documentElement;
  const status = element("span");
  one("#transport .track").after(element("p", { id: "steady-status" }, status));
  lab.store.watch((state) => {
    classList.toggle("steady", isSteadyCase(state.spec));
    classList.toggle("carrying", isCarrying(state));
  });
  lab.onScene(({ state, shown: [{ run, frame }] }) => {
    const isOutdated = isSteadyCase(state.spec) && run.key !== keyOf(state.spec);
    if (isOutdated !== classList.contains("outdated")) classList.toggle("outdated");
    const solved = isCarrying(state) ? "Steady flow: only its markers move." : "Steady flow.";
    const words = isOutdated || !frame ? "Solving for the steady flow…" : solved;
    setText(status, run.failure ? "No steady flow was found." : words);
  });
}

function readoutsOf({ shown: [{ run, step, frame, layout }] }: Scene): Record<string, string> {
  const figure = (name: "l2_error" | "energy", rounding = 0): string => {
    const value = run.rows.at(step, name);
    return frame ? readable(value < rounding ? 0 : value) : "…";
  };
  return {
    t: frame ? timeText(run.rows.at(step, "t"), run.spec.dt) : "…",
    l2_error: hasExact(run.spec) ? figure("l2_error") : "",
    energy: hasExact(run.spec) ? "" : figure("energy", ROUNDING ** 2),
    unknowns: layout ? String(layout.dof_count.unknowns) : "…",
  };
}

export function connectTransport(lab: Lab): void {
  connectButtons(lab);
  connectScrubber(lab);
  connectSteadyStatus(lab);
  lab.onScene((scene) => {
    const readouts = readoutsOf(scene);
    for (const [name, text] of Object.entries(readouts))
      setText(one(`output[name="${name}"]`), text);
    const { spec } = scene.state;
    const distance = isMisstated(spec)
      ? "L2 distance"
      : isDisturbed(spec)
        ? "disturbance"
        : "L2 error";
    setText(byId("distance-name"), distance);
    if (!scene.shown[0].frame) return;
    const { t, l2_error, energy, unknowns } = readouts;
    const figure = energy ? `kinetic energy ${energy}` : `${distance} ${l2_error}`;
    const isSteady = isSteadyCase(spec);
    const words = `${isSteady ? "Steady flow" : `Paused at t = ${t}`}. ${capitalised(figure)}, ${unknowns} unknowns.`;
    setText(byId("announcement"), scene.state.paused || isSteady ? words : "Playing.");
  });
}
