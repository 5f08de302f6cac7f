// The L2 error against time, for both starts together.

import { max, min, nice } from "d3-array";
import { peak } from "../runs/scales.ts";
import { type Scene, START_NAMES } from "../runs/scene.ts";
import { labelCurves } from "./curve-labels.ts";
import { scientific } from "./format.ts";
import { RUN_STROKES, SERIES_STROKE } from "./legend.ts";
import type { Pen } from "./pen.ts";
import { COMPUTING, type Picture } from "./picture.ts";
import type { Axis } from "./plot.ts";
import { type Curve, drawCursor, placesOf, tableOf, timePlot, valueNow } from "./time-chart.ts";

/** A smaller error is rounding, and is drawn along the bottom instead of as a pattern. */
const ROUNDING = 1e-12;
const MAX_DECADES = 8;

function curvesOf({ charted, state }: Scene): Curve[] {
  const curves = charted.map((track): Curve => {
    const { start } = track.run.spec;
    const isPlain = track.label === START_NAMES[start];
    const label =
      isPlain || track.tone === "compared" ? track.label : `${track.label}, ${START_NAMES[start]}`;
    return { track, column: "l2_error", label, stroke: RUN_STROKES[track.tone] };
  });
  const track = charted.find(({ tone }) => tone === "impulsive");
  if (!state.series || !track) return curves;
  return [
    ...curves,
    { track, column: "transient", label: "its physics", stroke: SERIES_STROKE },
    {
      track,
      column: "discretisation_error",
      label: "its discretisation",
      stroke: { ink: "impulsive", width: 1.6, dash: [2, 2.5] },
    },
  ];
}

const squared = (error: number): number => (error < ROUNDING ? 0 : error * error);

function axisOf(scene: Scene, curves: Curve[]): [Axis, (error: number) => number] {
  const columns = curves.map(({ track, column }) => track.run.rows.column(column));
  const highest = max(columns, (column) => peak(column)) ?? 0;
  if (scene.state.scale === "squared") {
    return [{ name: "L2 error, squared", range: nice(0, squared(highest) || 1, 4) }, squared];
  }
  const lowest = min(columns, (column) =>
    column.reduce((low, error) => (error > ROUNDING && error < low ? error : low), 1),
  );
  const top = highest > ROUNDING ? Math.ceil(Math.log10(highest)) : 0;
  const bottom = Math.max(
    top - MAX_DECADES,
    Math.min(top - 2, Math.floor(Math.log10(lowest ?? 1))),
  );
  return [
    { name: "L2 error", range: [10 ** bottom, 10 ** top], isLog: true },
    (error) => Math.max(error, 10 ** bottom),
  ];
}

function draw(pen: Pen, scene: Scene): void {
  const curves = curvesOf(scene);
  const [axis, shape] = axisOf(scene, curves);
  const plot = timePlot(pen, scene, axis, 0.7 * pen.em);
  plot.drawAxes();
  const places = curves.map((curve) => placesOf(plot, curve, shape));
  pen.within({ ...plot.box, bottom: plot.box.bottom + 2 }, () => {
    curves.forEach(({ stroke }, index) => {
      pen.line(stroke, places[index]);
    });
  });
  drawCursor(plot, scene, curves, shape);
  labelCurves(plot, curves, places);
}

function describe(scene: Scene): string {
  const figures = curvesOf(scene).map((curve) => {
    const error = valueNow(curve);
    return `${curve.label}: ${error === undefined ? COMPUTING : scientific(error)}`;
  });
  const scale = scene.state.scale === "log" ? "on a log scale" : "squared, on a linear scale";
  return `The L2 error against time, ${scale}. At the time shown, unsquared, ${figures.join("; ")}.`;
}

export const error: Picture = {
  title: "L2 error",
  draw,
  describe,
  table: (scene) => tableOf(curvesOf(scene), scene.state.scale === "squared" ? squared : undefined),
};
