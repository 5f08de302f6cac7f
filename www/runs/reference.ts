// What a run can be compared with, and what the difference may be called.

import type { Case } from "../solver/types.ts";

const sets = (spec: Case, keys: RegExp): boolean => Object.keys(spec).some((key) => keys.test(key));

/** Its own, or the tutorial's if nothing else drives the flow. */
export function hasExact(spec: Case): boolean {
  return sets(spec, /^exact_/) || !sets(spec, /^(top|bottom|left|right|force)_/);
}

export function isStirred({ vortex, stirs }: Case): boolean {
  return vortex !== 0 || stirs.length > 0;
}

/** Whether something was added to the flow that its exact solution knows nothing of. */
export function isDisturbed(spec: Case): boolean {
  // A start from rest with `initial_u: exact_u` is on the exact solution.
  const adds = (text = "0", own: string): boolean =>
    Number(text) !== 0 && !(spec.start === "impulsive" && text.toLowerCase() === own);
  return isStirred(spec) || adds(spec.initial_u, "exact_u") || adds(spec.initial_v, "exact_v");
}

/** Whether the distance from the exact solution is an error, and not a disturbance. */
export function hasTrueError(spec: Case): boolean {
  return hasExact(spec) && !isDisturbed(spec);
}

/** The name of the exact solution's curve. A disturbed flow is not meant to follow it. */
export function exactName(spec: Case): string {
  return isDisturbed(spec) ? "undisturbed" : "exact";
}
