// Adds a stir or a dab of warmth to the case, at the time on show.

import type { Lab } from "../../lab.ts";
import { unstirred } from "../../runs/reference.ts";
import { hasHeat } from "../../solver/fields.ts";
import { catalogue, editCase } from "../../solver/rust.ts";
import { isSteadyCase } from "../../solver/steady.ts";
import type { Case } from "../../solver/types.ts";
import { messageOf } from "../../state/notices.ts";
import type { State, View } from "../../state/state.ts";

/** A stirred run goes on for at least this many steps, so that there is something to watch. */
const STEPS_TO_WATCH = 40;

/** Keeps links short. Nobody can aim better. */
export const rounded = (value: number): number => Number(value.toFixed(3));

export function brushOf({ spec, brush }: State): View["brush"] {
  return hasHeat(spec) ? brush : "stir";
}

/** `change` is given the time at which it joins the flow. All of one `gesture` is one step of Back. */
function disturb(lab: Lab, change: (t: number) => Partial<Case>, gesture: string): void {
  const { spec, paused } = lab.state;
  if (isSteadyCase(spec)) {
    lab.notices.set("action", { text: "A steady flow cannot be stirred. Turn Steady off first." });
    return;
  }
  // In play it joins the next step, so that the picture on show stays valid.
  const step = Math.round(lab.time / spec.dt) + (paused ? 0 : 1);
  const changes = change(Number((step * spec.dt).toPrecision(12)));
  const needed = Math.min(
    STEPS_TO_WATCH * Math.ceil(step / STEPS_TO_WATCH + 1),
    catalogue().max_steps,
  );
  try {
    const stirred = editCase({ ...spec, ...changes, steps: Math.max(spec.steps, needed) }, {});
    lab.store.update({ spec: stirred }, `drag ${gesture}`);
  } catch (error) {
    const apply = (): void => lab.store.update({ spec: unstirred(lab.state.spec) });
    lab.notices.set("action", {
      text: messageOf(error),
      remedies: [{ label: "Clear the stirs", apply }],
    });
  }
}

/** The place is in shares of the length and the gap. */
export function stir(lab: Lab, place: number[], velocity: number[], gesture: string): void {
  const [x, y, u, v] = [...place, ...velocity].map(rounded);
  disturb(lab, (t) => ({ stirs: [...lab.state.spec.stirs, { t, x, y, u, v }] }), gesture);
}

/** Or cools, as the brush is set. `share` is of the difference between the given temperatures. */
export function warm(lab: Lab, place: number[], share: number, gesture: string): void {
  const { spec, brush } = lab.state;
  const difference = lab.scene().shown[0].layout?.heat?.nusselt?.difference ?? 1;
  const rise = Number(((brush === "cool" ? -share : share) * difference).toPrecision(3));
  const dabs = (t: number): string[] => [
    spec.added_temp ?? "",
    [t, ...place.map(rounded), rise].join(", "),
  ];
  disturb(lab, (t) => ({ added_temp: dabs(t).filter(Boolean).join("; ") }), gesture);
}
