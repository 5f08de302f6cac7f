// What the charts against time share: their frame, long curves, the cursor and the table.

import { range, ticks } from "d3-array";
import type { Column } from "../runs/rows.ts";
import type { Scene, Track } from "../runs/scene.ts";
import { short } from "./format.ts";
import type { Box, Pen, Point, Stroke } from "./pen.ts";
import type { Table } from "./picture.ts";
import { type Axis, Plot, X_AXIS_ROOM } from "./plot.ts";

export interface Curve {
  track: Track;
  column: Column;
  /** A column to subtract. */
  less?: Column;
  /** Earlier steps are left out. */
  firstStep?: number;
  label: string;
  stroke: Stroke;
}

/** The room for the y axis, in ems. */
export const CHART_LEFT = 4.8;

/** The same in pixels, or more for an axis whose numbers are long. */
export function roomFor(pen: Pen, { ticks: given, isLog, range: [low, high] }: Axis): number {
  const numbers = given ?? (isLog ? [] : ticks(low, high, 4));
  const widths = numbers.map((number) => pen.measure(short(number, 10)) + 2 * pen.em);
  return Math.max(CHART_LEFT * pen.em, ...widths);
}

export function timePlot(
  pen: Pen,
  { span: [start, end], state }: Scene,
  yAxis: Axis,
  top: number,
): Plot {
  const { em } = pen;
  const box = {
    left: roomFor(pen, yAxis),
    right: pen.width - 0.7 * em,
    top,
    bottom: pen.height - X_AXIS_ROOM * em,
  };
  return new Plot(
    pen,
    box,
    { name: "time t", range: [start, Math.max(end, start + state.spec.dt)] },
    yAxis,
  );
}

type Source = Omit<Curve, "label" | "stroke">;

export function valuesOf({ track: { run }, column, less, firstStep = 0 }: Source): Float64Array {
  const whole = run.rows.column(column);
  const taken = less && run.rows.column(less);
  const values = taken ? whole.map((value, n) => value - taken[n]) : whole;
  return values.subarray(Math.max(0, firstStep - run.rows.first));
}

/** A curve's places. Where steps outnumber pixels, only each pixel's extremes are kept. */
export function placesOf(
  plot: Plot,
  curve: Curve,
  shape = (value: number): number => value,
): Point[] {
  const [times, values] = [valuesOf({ ...curve, column: "t", less: undefined }), valuesOf(curve)];
  const bucket = Math.ceil(times.length / plot.width);
  const kept: number[] = [];
  for (let start = 0; start < times.length; start += bucket) {
    let [low, high] = [start, start];
    for (let n = start + 1; n < Math.min(start + bucket, times.length); n++) {
      if (values[n] < values[low]) low = n;
      if (values[n] > values[high]) high = n;
    }
    kept.push(Math.min(low, high));
    if (low !== high) kept.push(Math.max(low, high));
  }
  return kept.map((n) => plot.at(times[n], shape(values[n])));
}

function valueOfStep(curve: Source, step: number): number | undefined {
  const { track, column, less, firstStep = 0 } = curve;
  const { rows } = track.run;
  if (!rows.has(step) || step < firstStep) return undefined;
  return rows.at(step, column) - (less ? rows.at(step, less) : 0);
}

/** The value of the computed step on show, if it has arrived. */
export function valueNow(curve: Source): number | undefined {
  return valueOfStep(curve, curve.track.step);
}

/** A curve's label, with the time of its step on show where that is not the scene's. */
export function labelNow({ label, track }: Curve): string {
  return label + track.label.slice(track.name.length);
}

/** The value of the step nearest to a time. */
export function valueAt(curve: Source, time: number): number | undefined {
  return valueOfStep(curve, Math.round(time / curve.track.run.spec.dt));
}

/** A line at the time shown, which breaks off at any label in its way, and a dot on each curve. */
export function drawCursor(
  plot: Plot,
  { time }: Scene,
  curves: Curve[],
  shape = (value: number): number => value,
  labels: Box[] = [],
): void {
  const x = plot.x(time);
  const gaps = labels.filter(({ left, right }) => left < x && x < right);
  const ends = [plot.box, ...gaps]
    .flatMap(({ top, bottom }) => [top, bottom])
    .sort((a, b) => a - b);
  for (let n = 0; n < ends.length; n += 2)
    plot.pen.rule({ ink: "ink", width: 1.2 }, [x, ends[n]], [x, ends[n + 1]]);
  for (const curve of curves) {
    const value = valueNow(curve);
    if (value === undefined) continue;
    const place = plot.at(curve.track.run.rows.at(curve.track.step, "t"), shape(value));
    if (!(place[1] >= plot.box.top - 1)) continue;
    plot.pen.dots("paper", 5.5, [place]);
    plot.pen.dots(curve.stroke.ink, 4, [place]);
  }
}

/** A row for each time at which a run has a step. One that has none then is left blank. */
export function tableOf(
  curves: (Source & Pick<Curve, "label">)[],
  shape = (value: number, _curve: number, _step: number): number => value,
): Table {
  const byTime = new Map<number, (number | string)[]>();
  curves.forEach((curve, n) => {
    const { rows } = curve.track.run;
    for (const step of range(rows.first, rows.end)) {
      // Multiples of two time steps agree only to rounding.
      const time = Number(rows.at(step, "t").toPrecision(12));
      const row = byTime.get(time) ?? [time, ...curves.map(() => "")];
      const value = valueOfStep(curve, step);
      if (value !== undefined) row[n + 1] = shape(value, n, step);
      byTime.set(time, row);
    }
  });
  return {
    headings: ["t", ...curves.map(({ label }) => label)],
    rows: [...byTime].sort(([a], [b]) => a - b).map(([, row]) => row),
  };
}
