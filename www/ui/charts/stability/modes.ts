// Choosing a mode, by a click on its eigenvalue or from a menu, and keeping it swinging.

import { range } from "d3-array";
import type { Lab } from "../../../lab.ts";
import { SPECTRUM, stabilityViewOf } from "../../../runs/stability.ts";
import { MOST_EIGENVALUES } from "../../../state/state.ts";
import { substitutes } from "../../../views/channel/extras.ts";
import { modeAsSubstitute, modeOnShow } from "../../../views/stability/mode.ts";
import { modesAt } from "../../../views/stability/spectrum.ts";
import { button, element, fillSelect, one, setText } from "../../kit/dom.ts";

/** A longer gap between two pictures is a pause. */
const LONGEST_TICK_MS = 100;

function connectClicks(lab: Lab): void {
  const canvas = one<HTMLCanvasElement>("#chart canvas");
  const under = ({ offsetX, offsetY }: MouseEvent): number[] =>
    lab.state.chart === "stability" && stabilityViewOf(lab.state) === "spectrum"
      ? modesAt([offsetX, offsetY])
      : [];
  canvas.addEventListener("pointermove", (event) => {
    canvas.classList.toggle("over-eigenvalue", under(event).length > 0);
  });
  canvas.addEventListener("click", (event) => {
    const modes = under(event);
    // Another click goes on to a double eigenvalue's other mode, and then back to the flow.
    const eigenmode = modes[modes.indexOf(lab.state.eigenmode) + 1] ?? 0;
    if (modes.length > 0) lab.store.update({ eigenmode });
  });
}

/** A steady flow has no clock, so a mode keeps its own. */
function connectSwinging(lab: Lab): HTMLElement {
  let [seconds, last] = [0, 0];
  substitutes.add((scene, track) => modeAsSubstitute(scene, track, seconds));
  const control = button("", () => lab.store.update({ paused: !lab.state.paused }, "playback"));
  lab.onScene((scene) => {
    const [now, { paused }] = [performance.now(), scene.state];
    control.hidden = !modeOnShow(scene)?.frequency;
    setText(control, paused ? "Swing" : "Hold");
    if (control.hidden || paused) return;
    seconds += Math.min(now - last, LONGEST_TICK_MS) / 1000;
    last = now;
    lab.refresh();
  });
  return control;
}

export function connectModes(lab: Lab): HTMLElement[] {
  connectClicks(lab);
  const menu = element("select", { "aria-label": "Show in the channel" });
  menu.onchange = (): void => {
    const eigenvalues = Math.min(2 * (menu.length - 2), MOST_EIGENVALUES);
    lab.store.update(menu.value === "more" ? { eigenvalues } : { eigenmode: Number(menu.value) });
  };
  let listed = 0;
  lab.onScene(({ state, studies }) => {
    const count = studies.of(SPECTRUM).result?.eigenvalues.length ?? 0;
    menu.hidden = stabilityViewOf(state) !== "spectrum" || count === 0;
    if (count !== listed) {
      const modes = Object.fromEntries(range(1, count + 1).map((mode) => [mode, `Mode ${mode}`]));
      const hasMore = count >= state.eigenvalues && count < MOST_EIGENVALUES;
      fillSelect(menu, { 0: "The flow", ...modes, ...(hasMore && { more: "Find more" }) });
      listed = count;
    }
    const chosen = String(state.eigenmode <= count ? state.eigenmode : 0);
    if (menu.value !== chosen) menu.value = chosen;
  });
  return [menu, connectSwinging(lab)];
}
