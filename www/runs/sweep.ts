// The sweep that a state calls for, and the figure that it plots.

import { figuresOf, parametersOf, withParameter } from "../solver/figures.ts";
import type { StudyRequest } from "../solver/protocol.ts";
import { isSteadyCase } from "../solver/steady.ts";
import type { Case, Parameter, Sweep } from "../solver/types.ts";
import type { State } from "../state/state.ts";
import { readValues } from "../state/sweep-values.ts";
import { scaleOf } from "./forces.ts";
import type { StudyKind } from "./studies.ts";

/** Only a sweep with `stability` has these. */
export const OF_STABILITY = ["growth", "frequency"];

/** A case cannot change, so what Rust says of it is asked once. */
function remembered<Answer>(ask: (spec: Case) => Answer[]): (spec: Case) => Answer[] {
  const answers = new WeakMap<Case, Answer[]>();
  return (spec) => {
    try {
      if (!answers.has(spec)) answers.set(spec, ask(spec));
    } catch {
      answers.set(spec, []);
    }
    return answers.get(spec) ?? [];
  };
}

export const parametersIn: (spec: Case) => Parameter[] = remembered(parametersOf);
const figuresIn = remembered(figuresOf);

/** A count takes the nearest whole numbers, once each. */
export function valuesOf({ spec, sweep, sweep_values }: State): number[] {
  const values = sweep && sweep_values ? readValues(sweep_values) : [];
  const isWhole = parametersIn(spec).find(({ name }) => name === sweep)?.is_whole;
  return isWhole && sweep_values.includes(":") ? [...new Set(values.map(Math.round))] : values;
}

/** The case at one of its points, so that the sweep is the same whichever of them is on show. */
function commonCase(spec: Case, key: string, values: number[]): Case {
  // Re = 0 has lost the ratio ReSt / Re.
  for (const value of values.filter(Boolean).slice(0, 3)) {
    try {
      const common = withParameter(spec, key, value);
      return key === "re" ? { ...common, re_st: Number(common.re_st.toPrecision(12)) } : common;
    } catch {}
  }
  return spec;
}

let last: { spec: Case; options: string; request: StudyRequest } | undefined;

export const SWEEP: StudyKind<Sweep> = {
  requestFor(state) {
    const { chart, spec, sweep: key, growth, figure } = state;
    const values = chart === "sweep" ? valuesOf(state) : [];
    if (values.length === 0) return undefined;
    const stability = growth || OF_STABILITY.includes(figure) || undefined;
    const options = { key, values, probe: state.probe, stability };
    if (last?.spec !== spec || last.options !== JSON.stringify(options)) {
      const request = { name: "sweep", spec: commonCase(spec, key, values), options };
      last = { spec, options: JSON.stringify(options), request };
    }
    return last.request;
  },
  restOf(request, done) {
    const options = request.options as { values: number[] };
    // The last point may have come just before the stop.
    const kept = done.rows.slice(0, options.values.length - 1);
    return [
      { ...request, options: { ...options, values: options.values.slice(kept.length) } },
      (rest) => ({ ...rest, rows: [...kept, ...rest.rows] }),
    ];
  },
};

/** Those of the case, and any more that its points have: at Re = 0 a force has no coefficient. */
export function sweptFigures({ spec }: State, result?: Sweep): string[] {
  const ofRows = result?.rows.flatMap(({ figures }) => Object.keys(figures ?? {})) ?? [];
  return [...new Set([...figuresIn(spec), ...ofRows, ...(isSteadyCase(spec) ? OF_STABILITY : [])])];
}

/** Until one is chosen, it is the likeliest to be wanted. */
export function sweptFigureOf(state: State): string {
  const { spec, figure, sweep } = state;
  if (figure) return figure;
  const [scale, had] = [scaleOf(spec), figuresIn(spec)];
  const isFree = scale && scale.meeting[0] + scale.meeting[1] === 0;
  const likely = [
    ...(["nx", "ny", "dt", "bdf"].includes(sweep) ? ["l2_error"] : []),
    ...(sweep === "ra" || sweep === "pe" ? ["heat_left", "heat_bottom"] : []),
    ...(isFree ? ["drag_coefficient", "drag"] : ["wake_length"]),
    "swing",
    ...(spec.left_u && spec.left_u !== "0" ? ["pressure_drop"] : []),
  ];
  return likely.find((name) => had.includes(name)) ?? "energy";
}
