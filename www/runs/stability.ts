// The spectrum of a steady flow, and its onset: when each is wanted.

import type { Case, Onset, Stability } from "../solver/types.ts";
import type { State } from "../state/state.ts";
import type { StudyKind } from "./studies.ts";

/** The case without what only its start or its adaptation depends on. Its splits hold its mesh. */
export function steadyCase({ mode: _mode, adapt: _adapt, ...spec }: Case): Case {
  return { ...spec, steady: true, stirs: [] };
}

/** The mode that the run on show starts from, or 0. */
export function startingMode({ mode, steady }: Case): number {
  return steady ? 0 : (mode ?? 0);
}

/** What the Stability chart plots. */
export function stabilityViewOf({ onset, spec }: State): "spectrum" | "growth" | "onset" {
  if (onset) return "onset";
  return startingMode(spec) ? "growth" : "spectrum";
}

export const SPECTRUM: StudyKind<Stability> = {
  requestFor(state) {
    const { chart, spec, eigenvalues, eigenmode } = state;
    if (chart !== "stability" || stabilityViewOf(state) === "onset") return undefined;
    const count = Math.max(eigenvalues, eigenmode, startingMode(spec));
    return { name: "stability", spec: steadyCase(spec), options: { count, shapes: true } };
  },
};

export const ONSET: StudyKind<Onset> = {
  requestFor: ({ chart, spec, onset }) =>
    chart === "stability" && onset
      ? { name: "onset", spec: steadyCase(spec), options: onset }
      : undefined,
};
