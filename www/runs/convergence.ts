// The convergence study, and the uniform meshes beside an adaptation: when each is wanted.

import type { Convergence, Order, Series, SeriesRun, UniformRounds } from "../solver/types.ts";
import type { State } from "../state/state.ts";
import { withOtherElement } from "./cast.ts";
import { quantityOf } from "./quantity.ts";
import { hasExact } from "./reference.ts";
import type { StudyKind } from "./studies.ts";

export const CONVERGENCE: StudyKind<Convergence> = {
  /** Elements are compared, and unknowns counted, by the series in space alone. */
  requestFor({ chart, spec, compare, against }) {
    if (chart !== "convergence") return undefined;
    const other = compare === "element" ? withOtherElement(spec) : null;
    const elements = other ? [spec.element, other.element] : undefined;
    const refine = other || against === "unknowns" ? "space" : undefined;
    return { name: "converge", spec: { ...spec, adapt: 0 }, options: { refine, elements } };
  },
};

export const UNIFORM_ROUNDS: StudyKind<UniformRounds> = {
  requestFor: ({ chart, spec }) =>
    chart === "adaptation" ? { name: "uniform", spec: { ...spec, adapt: 0 } } : undefined,
};

/** Whether the chart shows an error. If not, it shows how a figure settles. */
export function showsError(state: State): boolean {
  return hasExact(state.spec) || quantityOf(state) === "temperature";
}

export function studiedIn(state: State): "velocity" | "pressure" | "temperature" {
  const quantity = quantityOf(state);
  return quantity === "energy" ? "velocity" : quantity;
}

export function errorOf(state: State): string {
  const names = { velocity: "l2_error", pressure: "pressure_error", temperature: "temp_error" };
  return names[studiedIn(state)];
}

/** There is none until a run has reached its end. */
export function orderOf({ orders }: Series, state: State): Order | undefined {
  return orders[errorOf(state)];
}

/** What is watched in a flow with no exact solution. */
export function figureOf({ spec, quantity }: State): "drag" | "energy" {
  return spec.bodies && quantity !== "energy" ? "drag" : "energy";
}

export function goodRunsOf({ runs }: Series): SeriesRun[] {
  return runs.filter(({ error }) => !error);
}

export function isDone({ runs, spacings }: Series): boolean {
  return runs.length === spacings.length;
}
