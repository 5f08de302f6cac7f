// Adds a stir to the case, at the time on show.

import type { Lab } from "../../lab.ts";
import { catalogue, editCase } from "../../solver/rust.ts";
import { isSteadyCase } from "../../solver/steady.ts";
import { messageOf } from "../../state/notices.ts";

/** A stirred run goes on for at least this many steps, so that there is something to watch. */
const STEPS_TO_WATCH = 40;

/** Keeps links short. Nobody can aim better. */
export const rounded = (value: number): number => Number(value.toFixed(3));

/** The place is in shares of the length and the gap. Stirs of the same `gesture` are one step of Back. */
export function stir(lab: Lab, place: number[], velocity: number[], gesture: string): void {
  const { spec, paused } = lab.state;
  if (isSteadyCase(spec)) {
    lab.notices.set("action", { text: "A steady flow cannot be stirred. Turn Steady off first." });
    return;
  }
  // In play it joins the next step, so that the picture on show stays valid.
  const step = Math.round(lab.time / spec.dt) + (paused ? 0 : 1);
  const [x, y, u, v] = [...place, ...velocity].map(rounded);
  const stirs = [...spec.stirs, { t: Number((step * spec.dt).toPrecision(12)), x, y, u, v }];
  const needed = Math.min(
    STEPS_TO_WATCH * Math.ceil(step / STEPS_TO_WATCH + 1),
    catalogue().max_steps,
  );
  try {
    const stirred = editCase({ ...spec, stirs, steps: Math.max(spec.steps, needed) }, {});
    lab.store.update({ spec: stirred }, `drag ${gesture}`);
  } catch (error) {
    const apply = (): void => lab.store.update({ spec: { ...lab.state.spec, stirs: [] } });
    lab.notices.set("action", {
      text: messageOf(error),
      remedies: [{ label: "Clear the stirs", apply }],
    });
  }
}
