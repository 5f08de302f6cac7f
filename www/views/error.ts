// The first chart: the error against time; or a disturbance, or the kinetic energy.

import { extent, nice } from "d3-array";
import { firstFittedStep } from "../runs/growth.ts";
import type { Scene } from "../runs/scene.ts";
import type { State } from "../state/state.ts";
import { drawLabels, type NamedCurve, placeLabels } from "./curve-labels.ts";
import {
  curvesOf,
  growthOf,
  isZero,
  measureOf,
  namesOf,
  ROUNDING,
  remarkOn,
  warningOf,
} from "./error-curves.ts";
import { readable } from "./format.ts";
import { drawLegend, LEGEND_ROW, type LegendEntry, legendHeight } from "./legend.ts";
import { drawOwnData, holdingOwnData } from "./own-data.ts";
import type { Pen, Stroke } from "./pen.ts";
import { COMPUTING, type Picture } from "./picture.ts";
import type { Axis, Plot } from "./plot.ts";
import { linearAxis, logAxis } from "./ranges.ts";
import {
  type Curve,
  drawCursor,
  labelNow,
  placesOf,
  tableOf,
  timePlot,
  valueNow,
  valuesOf,
} from "./time-chart.ts";

const FITTED_STROKE: Stroke = { ink: "muted", width: 10, opacity: 0.25 };

const squared = (error: number): number => (error < ROUNDING ? 0 : error * error);

function isSquared(state: State): boolean {
  return state.scale === "squared" && measureOf(state).column === "l2_error";
}

/** The least and the most of the curves' values above `floor`. */
function extentOf(curves: Curve[], floor: number): [number, number] | undefined {
  const ends = curves.flatMap((curve) =>
    extent(valuesOf(curve), (value) => (value > floor ? value : undefined)),
  );
  const [low, high] = extent(ends, (end) => end);
  return low === undefined ? undefined : [low, high];
}

/** The axis, and what turns a value into a place on it. */
function axisOf({ state, shown }: Scene, all: Curve[]): [Axis, (value: number) => number] {
  const { name, column } = measureOf(state);
  // A run that blew up in the background must not flatten the one on show.
  const curves = all.filter(({ track }) => shown.includes(track) || !track.run.failure);
  if (column === "energy") {
    const [low, high] = curves.every(isZero) ? [0, 0] : (extentOf(curves, -1) ?? [0, 0]);
    return [linearAxis(name, low, high), (energy) => energy];
  }
  const [low, high] = extentOf(curves, ROUNDING) ?? [ROUNDING, 1000 * ROUNDING];
  if (isSquared(state))
    return [{ name: `${name}, squared`, range: nice(0, high ** 2, 4) }, squared];
  // Zero lies along the bottom, which must then be far below any true error.
  const axis = logAxis(name, curves.some(isZero) ? ROUNDING : low, high);
  return [axis, (error) => Math.max(error, axis.range[0])];
}

/** Marks the stretch of a curve to which its growth rate was fitted. */
function markFit(plot: Plot, curve: Curve, shape: (value: number) => number): void {
  const stretch = { ...curve, firstStep: firstFittedStep(curve.track.run) };
  plot.pen.line(FITTED_STROKE, placesOf(plot, stretch, shape));
}

/** Gives the height that it takes. */
function drawWarning(pen: Pen, lines: string[]): number {
  lines.forEach((line, row) => {
    const isBold = row === 0;
    const fitting = pen.scaled(Math.min(1, (pen.width - 2) / pen.measure(line, isBold)));
    fitting.text(line, [1, (row + 0.5) * LEGEND_ROW * pen.em], { align: "left", isBold });
  });
  return lines.length * LEGEND_ROW * pen.em;
}

/** Puts a key above the plot, for a chart too small to name its curves beside them. */
function plotWithKey(pen: Pen, scene: Scene, axis: Axis, curves: NamedCurve[], top: number): Plot {
  const entries = curves.flatMap(({ name, stroke }): LegendEntry[] =>
    name ? [[name, stroke]] : [],
  );
  drawLegend(pen, entries, [0, top], pen.width);
  return timePlot(pen, scene, axis, top + legendHeight(pen, entries, pen.width) + 0.6 * pen.em);
}

function draw(pen: Pen, scene: Scene): void {
  const curves = curvesOf(scene);
  const [own, shape] = axisOf(scene, curves);
  const { column, title } = measureOf(scene.state);
  const id = isSquared(scene.state) ? `${column}-squared` : column;
  const axis = holdingOwnData(own, scene, id);
  const top = drawWarning(pen, warningOf(scene.state));
  const whole = timePlot(pen, scene, axis, top + 0.7 * pen.em);
  const names = namesOf(curves, scene, (value) => whole.y(shape(value)) / whole.height);
  const laidOn = (plot: Plot): NamedCurve[] =>
    curves.map((curve, n) => ({ ...curve, name: names[n], places: placesOf(plot, curve, shape) }));

  const direct = laidOn(whole);
  const labels = placeLabels(whole, direct);
  const plot = labels ? whole : plotWithKey(pen, scene, axis, direct, top);
  const lines = labels ? direct : laidOn(plot);
  // A hidden curve is drawn only if the viewer asked for its run, to see that it is the same.
  const isDrawn = ({ track }: Curve, n: number): boolean =>
    names[n] !== "" || scene.shown.includes(track);
  plot.drawAxes();
  pen.within({ ...plot.box, bottom: plot.box.bottom + 2 }, () => {
    curves.forEach((curve, n) => {
      if (names[n] && growthOf(curve, scene.state)) markFit(plot, curve, shape);
      if (isDrawn(curve, n)) pen.line(curve.stroke, lines[n].places);
    });
  });
  drawOwnData(plot, scene, { id, title, variable: "t", value: axis.name });
  drawCursor(plot, scene, curves.filter(isDrawn), shape, labels);
  drawLabels(pen, labels ?? []);
}

function describe(scene: Scene): string {
  const { state } = scene;
  const figures = curvesOf(scene).map((curve) => {
    const [value, remark] = [valueNow(curve), remarkOn(curve, state)];
    const missing = curve.track.run.rows.has(curve.track.step) ? "none yet" : COMPUTING;
    const figure = value === undefined ? missing : readable(value);
    return `${labelNow(curve)}: ${figure}${remark ? ` (${remark})` : ""}`;
  });
  const { phrase, column } = measureOf(state);
  const scale = isSquared(state)
    ? ", squared, on a linear scale. At the time shown, unsquared"
    : `${column === "energy" ? "" : ", on a log scale"}. At the time shown`;
  return [...warningOf(state), `${phrase} against time${scale}, ${figures.join("; ")}.`].join(" ");
}

export const error: Picture = {
  title: "L2 error",
  subject: ({ state }) =>
    [...warningOf(state), measureOf(state).phrase.replace(/,$/, "")].join(" "),
  draw,
  describe,
  table: (scene) => tableOf(curvesOf(scene), isSquared(scene.state) ? squared : undefined),
};
