// Changes the case, by Rust's rules.

import { hasFormulas } from "../../flows/formulas.ts";
import type { Lab } from "../../lab.ts";
import { isCheap } from "../../runs/cast.ts";
import { readFormulas } from "../../solver/formulas.ts";
import { catalogue, editCase } from "../../solver/rust.ts";
import type { Case } from "../../solver/types.ts";
import { messageOf } from "../../state/notices.ts";
import type { State, View } from "../../state/state.ts";
import type { Cause } from "../../state/store.ts";

export type Edits = Partial<Record<keyof Case, string>>;

/** Other numbers may leave a formula with no value, as ReSt = 0 does to t/re_st. */
function faultInValues(spec: Case): string | undefined {
  return hasFormulas(spec) ? readFormulas(spec, {}, true).faults[0]?.message : undefined;
}

/** The last run whose length a new dt had to round, and the end time that it was meant to have. */
let rounded = { dt: 0, steps: 0, end: 0 };

function stepsFor(dt: number, old: Case): number {
  const end =
    rounded.dt === old.dt && rounded.steps === old.steps ? rounded.end : old.steps * old.dt;
  const needed = Math.max(Math.ceil(end / dt - 1e-6), Math.sign(old.steps));
  rounded = { dt, steps: Math.min(needed, catalogue().max_steps), end };
  return rounded.steps;
}

/** Sets keys from text. A new dt keeps the end time, as far as the limit on steps allows. */
export function edited(spec: Case, edits: Edits): Case {
  const next = editCase(spec, edits);
  const fault = faultInValues(next);
  // A case that a link brought may need more than one change to mend it.
  if (fault && !faultInValues(spec)) {
    const cause = " With this value its formula divides by zero, or overflows.";
    throw new Error(fault + (fault.includes("not finite") ? cause : ""));
  }
  if (edits.steps) rounded = { dt: 0, steps: 0, end: 0 };
  return next.dt === spec.dt || edits.steps ? next : { ...next, steps: stepsFor(next.dt, spec) };
}

/** A costly run that is playing starts again: it would take too long to reach the time on show. */
export function showEdited(lab: Lab, spec: Case, cause: Cause, view: Partial<View> = {}): void {
  const { paused, endless, spec: old } = lab.state;
  if (paused || spec === old || isCheap(spec, endless)) lab.store.update({ ...view, spec }, cause);
  else lab.seek(0, { ...view, spec }, cause);
}

/** For controls with no field of their own: a refusal goes to the alert. */
export function edit(lab: Lab, edits: Edits, patch: Partial<State> = {}): void {
  try {
    lab.store.update({ ...patch, spec: edited(lab.state.spec, edits) });
  } catch (error) {
    lab.store.update({}, "playback");
    lab.notices.set("action", { text: messageOf(error) });
  }
}
