// The studies of the method itself: when each is wanted.

import type { StudyRequest } from "../solver/protocol.ts";
import type {
  Case,
  ElementMatrix,
  InfSup,
  InfSupSeries,
  Iterations,
  Sparsity,
} from "../solver/types.ts";
import type { State } from "../state/state.ts";
import type { StudyKind } from "./studies.ts";

/** Rust gives the keys that are left out their defaults. */
const SQUARE = { sides: "open" } as Case;

export const INF_SUP_SERIES: StudyKind<InfSupSeries> = {
  requestFor({ chart, spec, pairs, meshes }) {
    if (chart !== "inf-sup") return undefined;
    const options = { elements: pairs, on_square: meshes === "square" };
    return { name: "inf-sup-series", spec: meshes === "square" ? SQUARE : spec, options };
  },
};

export const PRESSURE_MODES: StudyKind<InfSup> = {
  requestFor({ chart, spec, meshes, pressure_mode: { element, nx, ny } }) {
    if (chart !== "inf-sup") return undefined;
    const domain = meshes === "square" ? SQUARE : { ...spec, adapt: 0, stabilise: undefined };
    return { name: "inf-sup", spec: { ...domain, element, nx, ny }, options: { modes: true } };
  },
};

/** The step whose equations are on show. A steady flow has none. */
export function solveStepOf({ spec, solve_step }: State): number | undefined {
  return spec.steady ? undefined : Math.min(solve_step, Math.max(spec.steps, 1));
}

export function ofSolveStep(name: string, state: State, options: object = {}): StudyRequest {
  return { name, spec: state.spec, options: { step: solveStepOf(state), ...options } };
}

export const SPARSITY: StudyKind<Sparsity> = {
  requestFor: ({ chart, spec, order }) =>
    chart === "matrix" ? { name: "sparsity", spec, options: { order } } : undefined,
};

export const ELEMENT_MATRIX: StudyKind<ElementMatrix> = {
  requestFor: (state) =>
    state.chart === "matrix" && state.numbers
      ? ofSolveStep("cell-matrix", state, { cell: Math.max(state.cell - 1, 0) })
      : undefined,
};

export const ITERATIONS: StudyKind<Iterations> = {
  requestFor: (state) =>
    state.chart === "iterations" ? ofSolveStep("iterations", state) : undefined,
};
