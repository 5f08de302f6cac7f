// The velocity u(t) at one point, against the exact one.

import { max } from "d3-array";
import { roundUp } from "../runs/scales.ts";
import type { Scene } from "../runs/scene.ts";
import { short } from "./format.ts";
import { drawLegend, EXACT_STROKE, type LegendEntry, legendHeight, RUN_STROKES } from "./legend.ts";
import type { Pen } from "./pen.ts";
import { COMPUTING, type Picture } from "./picture.ts";
import {
  CHART_LEFT,
  type Curve,
  drawCursor,
  placesOf,
  tableOf,
  timePlot,
  valueNow,
} from "./time-chart.ts";

/** A smaller swing is within the solver's own error, and is drawn flat. */
const SMALLEST_SWING = 1e-6;

function curvesOf({ shown }: Scene): Curve[] {
  return [
    ...shown.map(
      (track): Curve => ({
        track,
        column: "probe_u",
        label: track.label,
        stroke: RUN_STROKES[track.tone],
      }),
    ),
    { track: shown[0], column: "probe_exact", label: "exact solution", stroke: EXACT_STROKE },
  ];
}

function placeOf({ state: { probe, spec } }: Scene): string {
  return `(${short(probe[0] * spec.lx)}, ${short(probe[1])})`;
}

function draw(pen: Pen, scene: Scene): void {
  const curves = curvesOf(scene);
  const swing = max(curves, ({ track, column }) => max(track.run.rows.column(column), Math.abs));
  const limit = roundUp(1.1 * Math.max(swing ?? 1, SMALLEST_SWING));
  const entries = curves.map(({ label, stroke }): LegendEntry => [label, stroke]);
  const [left, width] = [CHART_LEFT * pen.em, pen.width - CHART_LEFT * pen.em];
  drawLegend(pen, entries, [left, 0], width);

  const axis = { name: `u at ${placeOf(scene)}`, range: [-limit, limit] as [number, number] };
  const plot = timePlot(pen, scene, axis, legendHeight(pen, entries, width) + 0.3 * pen.em);
  plot.drawAxes();
  pen.within(plot.box, () => {
    for (const curve of curves) pen.line(curve.stroke, placesOf(plot, curve));
  });
  drawCursor(plot, scene, curves.slice(0, -1));
}

function describe(scene: Scene): string {
  const figures = curvesOf(scene).map((curve) => {
    const u = valueNow(curve);
    return `${curve.label}: ${u === undefined ? COMPUTING : short(u, 4)}`;
  });
  return `u against time at ${placeOf(scene)}. At the time shown, ${figures.join("; ")}.`;
}

export const probe: Picture = {
  title: "Probe",
  draw,
  describe,
  table: (scene) => tableOf(curvesOf(scene)),
};
