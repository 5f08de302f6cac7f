// What a run can be compared with, and what the difference may be called.

import type { Case } from "../solver/types.ts";

export function hasExact(_spec: Case): boolean {
  return true;
}

/** Whether something was added to the flow that its exact solution knows nothing of. */
export function isDisturbed({ vortex, stirs }: Case): boolean {
  return vortex !== 0 || stirs.length > 0;
}

/** Whether the distance from the exact solution is an error, and not a disturbance. */
export function hasTrueError(spec: Case): boolean {
  return hasExact(spec) && !isDisturbed(spec);
}

/** The name of the exact solution's curve. A disturbed flow is not meant to follow it. */
export function exactName(spec: Case): string {
  return isDisturbed(spec) ? "undisturbed" : "exact";
}
