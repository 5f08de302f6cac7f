// Which cases are one solve, with no time in it.

import { readFormulas } from "./formulas.ts";
import type { Case } from "./types.ts";

const timeless = new WeakMap<Case, boolean>();

function isTimeless(spec: Case): boolean {
  if (!spec.top_u && !spec.top_y && spec.omega > 0) return false;
  if (!timeless.has(spec)) {
    const { definitions, formulas } = readFormulas(spec);
    // A manufactured force is written with ∂/∂t, but changes only if the exact solution does.
    const typed = formulas.filter(({ is_manufactured }) => !is_manufactured);
    timeless.set(spec, ![...definitions, ...typed].some(({ text }) => /\bt\b/.test(text)));
  }
  return timeless.get(spec) === true;
}

/** By the key `steady`, or as one step with no time derivative and nothing that changes. */
export function isSteadyCase(spec: Case): boolean {
  const { steady, re_st, pe_st, steps, stirs, mode } = spec;
  if (steady) return true;
  return re_st === 0 && !pe_st && steps === 1 && stirs.length === 0 && !mode && isTimeless(spec);
}

/** The step that holds a case's last flow. With the key `steady`, there is no start before it. */
export function lastStepOf({ steady, steps }: Case): number {
  return steady ? 0 : steps;
}
