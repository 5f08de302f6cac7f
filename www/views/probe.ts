// The probed field at one point, against the exact one if there is one.

import { extent } from "d3-array";
import { oscillates } from "../runs/clock.ts";
import { hasProbedExact, isProbedDifference } from "../runs/probed.ts";
import { exactName } from "../runs/reference.ts";
import type { Run } from "../runs/run.ts";
import { roundUp } from "../runs/scales.ts";
import type { Scene } from "../runs/scene.ts";
import { wallsOf } from "./channel/outline.ts";
import { short } from "./format.ts";
import { drawLegend, EXACT_STROKE, type LegendEntry, legendHeight, RUN_STROKES } from "./legend.ts";
import { drawOwnData, holdingOwnData } from "./own-data.ts";
import type { Pen } from "./pen.ts";
import { COMPUTING, type Picture } from "./picture.ts";
import type { Axis } from "./plot.ts";
import { probedId, probedName } from "./probed.ts";
import { linearAxis } from "./ranges.ts";
import {
  CHART_LEFT,
  type Curve,
  drawCursor,
  labelNow,
  placesOf,
  tableOf,
  timePlot,
  valueNow,
  valuesOf,
} from "./time-chart.ts";

/** A smaller swing is within the solver's own error, and is drawn flat. */
const SMALLEST_SWING = 1e-6;

const IN_BODY = "The probe is inside a body. Move it into the fluid.";

/** Whether the exact solution is taken away, as it is in the channel. */
function isDifference({ shown }: Scene): boolean {
  return shown.every(({ run }) => isProbedDifference(run));
}

function curvesOf(scene: Scene): Curve[] {
  const { shown, state } = scene;
  const less = isDifference(scene) ? "probed_exact" : undefined;
  const curves = shown.map((track): Curve => {
    const label = shown.length > 1 || oscillates(state.spec) ? track.name : "computed";
    return { track, column: "probed", less, label, stroke: RUN_STROKES[track.tone] };
  });
  if (less || !hasProbedExact(shown[0].run)) return curves;
  const label = `${exactName(state.spec)} solution`;
  return [...curves, { track: shown[0], column: "probed_exact", label, stroke: EXACT_STROKE }];
}

/** If one run is shown whole, both are. */
function namingRun({ shown }: Scene): Run {
  return (shown.find(({ run }) => !isProbedDifference(run)) ?? shown[0]).run;
}

function nameOf(scene: Scene): string {
  return probedName(namingRun(scene));
}

/** A swing is centred on zero. Any other signal gets the range that it covers. */
function axisOf(scene: Scene, [low, high]: [number, number]): Axis {
  const name = `${nameOf(scene)} at ${placeOf(scene)}`;
  const size = Math.max(-low, high);
  const swings = oscillates(scene.state.spec) && scene.shown[0].run.instruments.probed !== "temp";
  if (size > SMALLEST_SWING && !swings) return linearAxis(name, low, high);
  const limit = roundUp(1.1 * Math.max(size, SMALLEST_SWING));
  return { name, range: [-limit, limit] };
}

/** Between walls that move it has no one y. */
function pointOf({ state: { probe, spec }, shown: [{ layout }] }: Scene): {
  x: number;
  y?: number;
} {
  const x = probe[0] * spec.lx;
  if (layout?.moving_walls.includes(true)) return { x };
  return { x, y: layout ? wallsOf(layout).y(x, probe[1]) : probe[1] };
}

function placeOf(scene: Scene): string {
  const { x, y } = pointOf(scene);
  return `(${short(x)}, ${y === undefined ? `${short(100 * scene.state.probe[1])}% up` : short(y)})`;
}

function isInBody({ shown: [{ run, step }] }: Scene): boolean {
  return run.rows.has(step) && Number.isNaN(run.rows.at(step, "probed"));
}

function draw(pen: Pen, scene: Scene): void {
  const curves = curvesOf(scene);
  const [low = -1, high = 1] = extent(
    curves.flatMap((curve) => extent(valuesOf(curve))),
    (end) => end,
  );
  const named = curves.length > 1 ? curves : [];
  const entries = named.map(({ label, stroke }): LegendEntry => [label, stroke]);
  const [left, width] = [CHART_LEFT * pen.em, pen.width - CHART_LEFT * pen.em];
  drawLegend(pen, entries, [left, 0], width);

  const top = Math.max(legendHeight(pen, entries, width) + 0.3 * pen.em, 0.7 * pen.em);
  const id = probedId("probe", namingRun(scene));
  const plot = timePlot(pen, scene, holdingOwnData(axisOf(scene, [low, high]), scene, id), top);
  plot.drawAxes();
  pen.within(plot.box, () => {
    for (const curve of curves) pen.line(curve.stroke, placesOf(plot, curve));
  });
  const placeAt = () => pointOf(scene);
  drawOwnData(plot, scene, { id, title: "Probe", variable: "t", value: nameOf(scene), placeAt });
  drawCursor(plot, scene, curves.slice(0, scene.shown.length));
  if (isInBody(scene)) plot.say(IN_BODY);
  const isStill = Math.max(-low, high) < SMALLEST_SWING / 100;
  if (isStill && scene.shown[0].run.progress() === 1)
    pen.text(
      `${nameOf(scene)} stays zero here`,
      [plot.box.left + plot.width / 2, plot.y(0) - pen.em],
      { hasHalo: true },
    );
}

function describe(scene: Scene): string {
  if (isInBody(scene)) return IN_BODY;
  const figures = curvesOf(scene).map((curve) => {
    const u = valueNow(curve);
    return `${labelNow(curve)}: ${u === undefined ? COMPUTING : short(u, 4)}`;
  });
  return `${nameOf(scene)} against time at ${placeOf(scene)}. At the time shown, ${figures.join("; ")}.`;
}

export const probe: Picture = {
  title: "Probe",
  subject: (scene) =>
    `${nameOf(scene)} at ${placeOf(scene)}${isInBody(scene) ? ", inside a body" : ""}`,
  draw,
  describe,
  table: (scene) => tableOf(curvesOf(scene)),
};
