// What the charts against time share: their frame, long curves, the cursor and the table.

import { range } from "d3-array";
import type { Column } from "../runs/rows.ts";
import type { Scene, Track } from "../runs/scene.ts";
import type { Pen, Point, Stroke } from "./pen.ts";
import type { Table } from "./picture.ts";
import { type Axis, Plot, X_AXIS_ROOM } from "./plot.ts";

export interface Curve {
  track: Track;
  column: Column;
  label: string;
  stroke: Stroke;
}

/** The room for the y axis, in ems. */
export const CHART_LEFT = 4.8;

export function timePlot(
  pen: Pen,
  { span: [start, end], state }: Scene,
  yAxis: Axis,
  top: number,
): Plot {
  const { em } = pen;
  const box = {
    left: CHART_LEFT * em,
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

/** A curve's places. Where steps outnumber pixels, only each pixel's extremes are kept. */
export function placesOf(
  plot: Plot,
  { track, column }: Curve,
  shape = (value: number): number => value,
): Point[] {
  const [times, values] = [track.run.rows.column("t"), track.run.rows.column(column)];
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

/** The value of the computed step on show, if it has arrived. */
export function valueNow({
  track: { run, step },
  column,
}: Pick<Curve, "track" | "column">): number | undefined {
  return run.rows.has(step) ? run.rows.at(step, column) : undefined;
}

export function drawCursor(
  plot: Plot,
  { time }: Scene,
  curves: Curve[],
  shape = (value: number): number => value,
): void {
  plot.rule("x", time, { ink: "ink", width: 1.2 });
  for (const curve of curves) {
    const value = valueNow(curve);
    if (value === undefined) continue;
    const place = plot.at(curve.track.run.rows.at(curve.track.step, "t"), shape(value));
    plot.pen.dots("paper", 5.5, [place]);
    plot.pen.dots(curve.stroke.ink, 4, [place]);
  }
}

/** The curves at the selected run's steps. A run with another dt gives its nearest step. */
export function tableOf(curves: Curve[], shape = (value: number): number => value): Table {
  const { rows } = curves[0].track.run;
  return {
    headings: ["t", ...curves.map(({ label }) => label)],
    rows: range(rows.first, rows.end).map((step) => {
      const time = rows.at(step, "t");
      const values = curves.map(({ track, column }) => {
        const value = valueNow({
          track: { ...track, step: Math.round(time / track.run.spec.dt) },
          column,
        });
        return value === undefined ? "" : shape(value);
      });
      return [time, ...values];
    }),
  };
}
