// The curves of the first chart: what they measure, what they may be called, and which can be seen.

import { range } from "d3-array";
import { growthRate } from "../runs/growth.ts";
import { quantityOf } from "../runs/quantity.ts";
import { flawsOf, hasExact, isDisturbed, isMisstated } from "../runs/reference.ts";
import type { Column } from "../runs/rows.ts";
import { peak } from "../runs/scales.ts";
import { ELEMENT_NAMES, type Scene, START_NAMES, type Track } from "../runs/scene.ts";
import type { State } from "../state/state.ts";
import { short } from "./format.ts";
import { RUN_STROKES, SERIES_STROKE } from "./legend.ts";
import type { Stroke } from "./pen.ts";
import { type Curve, valueAt, valuesOf } from "./time-chart.ts";

/** A smaller error is rounding, and is drawn along the bottom instead of as a pattern. */
export const ROUNDING = 1e-12;

const FAINT_STROKE: Stroke = { ink: "muted", width: 1.6, dash: [2.5, 4] };
const DISCRETISATION_STROKE: Stroke = { ink: "impulsive", width: 1.6, dash: [2, 2.5] };

export interface Measure {
  column: Column;
  /** For a tab. */
  title: string;
  /** For an axis. */
  name: string;
  /** For a sentence. */
  phrase: string;
}

const MEASURES = {
  error: { column: "l2_error", title: "L2 error", name: "L2 error", phrase: "The L2 error" },
  disturbance: {
    column: "l2_error",
    title: "Disturbance",
    name: "disturbance",
    phrase: "The disturbance, which is the L2 distance from the undisturbed flow,",
  },
  pressure: {
    column: "pressure_error",
    title: "Pressure",
    name: "pressure error",
    phrase: "The pressure's L2 error",
  },
  pressureDisturbance: {
    column: "pressure_error",
    title: "Disturbance",
    name: "disturbance of p",
    phrase: "The pressure's L2 distance from that of the undisturbed flow",
  },
  distance: {
    column: "l2_error",
    title: "Distance",
    name: "L2 distance",
    phrase: "The L2 distance from the typed solution",
  },
  pressureDistance: {
    column: "pressure_error",
    title: "Distance",
    name: "distance of p",
    phrase: "The pressure's L2 distance from the typed one",
  },
  temperature: {
    column: "temp_error",
    title: "Error in θ",
    name: "temperature error",
    phrase: "The temperature's L2 error",
  },
  temperatureDistance: {
    column: "temp_error",
    title: "Distance",
    name: "distance of θ",
    phrase: "The temperature's L2 distance from the typed one",
  },
  energy: {
    column: "energy",
    title: "Energy",
    name: "kinetic energy",
    phrase: "The kinetic energy",
  },
} satisfies Record<string, Measure>;

/** Why the chart is not measuring an error, in two lines, if an exact solution is wrong. */
export function warningOf(state: State): string[] {
  const [{ spec, compare, pinned }, quantity] = [state, quantityOf(state)];
  const cases = compare === "pinned" && pinned ? [spec, pinned] : [spec];
  const wrong = cases.find((each) => quantity !== "energy" && isMisstated(each, quantity));
  if (!wrong) return [];
  const whose = wrong === spec ? "The exact solution" : "The pinned exact solution";
  return ["This is not measuring an error.", `${whose} fails ${flawsOf(wrong, 2)}.`];
}

export function measureOf(state: State): Measure {
  if (quantityOf(state) === "temperature") {
    const { spec } = state;
    const isOff = warningOf(state).length > 0 || isDisturbed(spec) || spec.added_temp;
    return isOff ? MEASURES.temperatureDistance : MEASURES.temperature;
  }
  if (warningOf(state).length > 0)
    return quantityOf(state) === "pressure" ? MEASURES.pressureDistance : MEASURES.distance;
  const { spec, compare, pinned } = state;
  const isOff = isDisturbed(spec) || (compare === "pinned" && pinned && isDisturbed(pinned));
  return {
    velocity: isOff ? MEASURES.disturbance : MEASURES.error,
    pressure: isOff ? MEASURES.pressureDisturbance : MEASURES.pressure,
    temperature: MEASURES.temperature,
    energy: MEASURES.energy,
  }[quantityOf(state)];
}

/** A pinned case may lack what the selected one has. */
function has({ run: { spec } }: Track, column: Column): boolean {
  if (column === "temp_error") return Boolean(spec.exact_temp);
  return column === "energy" || (column === "l2_error" ? hasExact(spec) : Boolean(spec.exact_p));
}

/** The selected run's comes first. */
export function curvesOf({ shown, charted, otherElement, state }: Scene): Curve[] {
  const { column } = measureOf(state);
  // A start gives no pressure. The first step finds it.
  const firstStep = column === "pressure_error" && !state.spec.steady ? 1 : 0;
  const labelOf = (track: Track): string => {
    const { start, element } = track.run.spec;
    if (charted.length === 1) return ELEMENT_NAMES[element];
    const needsStart = charted.length > shown.length && track.tone !== "compared";
    const isPlain = track.name === START_NAMES[start] || !needsStart;
    return isPlain ? track.name : `${track.name}, ${START_NAMES[start]}`;
  };
  const curves: Curve[] = charted
    .filter((track) => has(track, column))
    .map((track) => ({
      track,
      column,
      firstStep,
      label: labelOf(track),
      stroke: RUN_STROKES[track.tone],
    }));
  if (otherElement) {
    const { label } = otherElement;
    curves.push({ track: otherElement, column, firstStep, label, stroke: FAINT_STROKE });
  }
  const track = charted.find(({ tone, layout }) => tone === "impulsive" && layout?.is_tutorial);
  if (!state.series || !track || column !== "l2_error") return curves;
  const rest = isDisturbed(track.run.spec) ? "all the rest" : "numerical error";
  return [
    ...curves,
    { track, column: "transient", label: "true start-up flow", stroke: SERIES_STROKE },
    { track, column: "discretisation_error", label: rest, stroke: DISCRETISATION_STROKE },
  ];
}

export function isZero(curve: Curve): boolean {
  const values = valuesOf(curve);
  const rounding = curve.column === "energy" ? ROUNDING ** 2 : ROUNDING;
  return values.length > 1 && peak(values) < rounding;
}

/** The rate of a disturbance whose whole curve has come, if it grows steadily. */
export function growthOf(
  { track: { run }, column }: Curve,
  { endless }: State,
): number | undefined {
  const isReady = endless || run.progress() === 1;
  return column === "l2_error" && isDisturbed(run.spec) && isReady ? growthRate(run) : undefined;
}

/** What a curve cannot show by its shape. */
export function remarkOn(curve: Curve, state: State): string | undefined {
  const { failure, spec } = curve.track.run;
  if (failure) return `failed at t = ${short(failure.step * spec.dt)}`;
  if (isZero(curve)) return "zero, to rounding";
  const rate = growthOf(curve, state);
  return rate === undefined ? undefined : `growth rate ${short(rate)}`;
}

/** Curves that are within this share of the plot's height, nearly all along, look like one. */
const INDISTINCT = 0.025;
const SAMPLES = 40;

/** `height` turns a value into a share of the plot's height. */
export function liesOn(curve: Curve, other: Curve, height: (value: number) => number): boolean {
  const times = valuesOf({ ...curve, column: "t" });
  const gaps = range(SAMPLES).flatMap((n) => {
    const time = times[Math.round((n * (times.length - 1)) / (SAMPLES - 1))];
    const [own, others] = [valueAt(curve, time), valueAt(other, time)];
    return own === undefined || others === undefined ? [] : [height(own) - height(others)];
  });
  const apart = gaps.filter((gap) => Math.abs(gap) > INDISTINCT);
  return gaps.length > SAMPLES / 2 && apart.length <= SAMPLES / 20;
}

/** One name for the runs of curves that look like one. */
function jointLabel(curves: Curve[], { state, shown }: Scene): string {
  const [first] = curves;
  const runs = curves.filter(({ column }) => column === first.column).map(({ track }) => track.run);
  if (runs.length === 1) return first.label;
  const shownCount = runs.filter((run) => shown.some((track) => track.run === run)).length;
  if (state.compare === "pinned") return shownCount > 1 ? "both cases" : first.track.name;
  if (runs.some(({ spec }) => spec.element !== runs[0].spec.element)) return "both elements";
  return state.compare === "element" ? first.track.name : "both starts";
}

/** A name for each curve: none for one that another hides, or that is alone on the chart. */
export function namesOf(
  curves: Curve[],
  scene: Scene,
  height: (value: number) => number,
): string[] {
  const groups: Curve[][] = [];
  for (const curve of curves) {
    const cover = curve.track.run.failure
      ? undefined
      : groups.find(([top]) => liesOn(curve, top, height));
    if (cover) cover.push(curve);
    else groups.push([curve]);
  }
  return curves.map((curve) => {
    const group = groups.find(([top]) => top === curve);
    if (!group) return "";
    const label = curves.length > 1 ? jointLabel(group, scene) : undefined;
    return [label, remarkOn(curve, scene.state)].filter(Boolean).join(": ");
  });
}
