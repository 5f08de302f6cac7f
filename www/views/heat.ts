// The heat through each side, as a Nusselt number: against time, or as figures if it is steady.

import { extent } from "d3-array";
import type { Column } from "../runs/rows.ts";
import type { Scene, Track } from "../runs/scene.ts";
import { hasHeat } from "../solver/fields.ts";
import { isSteadyCase } from "../solver/steady.ts";
import type { Layout } from "../solver/types.ts";
import { SIDE_NAMES } from "./channel/geometry.ts";
import { figureText } from "./force-words.ts";
import { capitalised, short } from "./format.ts";
import { drawLegend, type LegendEntry, legendHeight } from "./legend.ts";
import { drawLines, drawNotes } from "./notes.ts";
import { drawOwnData, holdingOwnData } from "./own-data.ts";
import type { Pen } from "./pen.ts";
import { COMPUTING, NO_RUN, type Picture, type Table } from "./picture.ts";
import { linearAxis } from "./ranges.ts";
import {
  type Curve,
  drawCursor,
  placesOf,
  tableOf,
  timePlot,
  valueNow,
  valuesOf,
} from "./time-chart.ts";

/** In the order of a layout's arrays. */
const BOUNDARIES = [...SIDE_NAMES, "body"] as const;
const DASHES = [[], [9, 4], [2, 3], [11, 3, 2, 3], [5, 5]];

/** Heat gushes at a sudden start. This share of the run does not set the axis. */
const JOLT = 0.04;

const NO_HEAT = "This flow has no temperature. Give it one under Heat, in the editor.";
const LOCAL = "The local one is by the hydraulic diameter and the bulk temperature.";
const INSULATED = "Every side is insulated, so no heat is conducted through any.";

interface HeatCurve extends Curve {
  boundary: number;
  /** From the heat conducted in to the figure on show. It is negative where heat leaves. */
  factor: number;
}

function placeOf({ is_axisymmetric }: Layout, boundary: number): string {
  const name = BOUNDARIES[boundary];
  if (name === "body") return "bodies";
  return is_axisymmetric && boundary % 2 === 0 ? `${boundary ? "outer" : "inner"} wall` : name;
}

/** Two runs share the axis, so both have Nusselt numbers or neither has. */
function isNusselt({ shown }: Scene): boolean {
  return shown.every(({ layout }) => !layout?.heat || layout.heat.nusselt);
}

function curvesOf(scene: Scene): HeatCurve[] {
  return scene.shown.flatMap((track) => {
    const { layout, run, name, tone } = track;
    if (!layout?.heat) return [];
    const { kinds, nusselt } = layout.heat;
    const passing = [...kinds.keys()].filter((n) => kinds[n] && kinds[n] !== "insulated");
    return passing.map((boundary, n): HeatCurve => {
      const column: Column = `heat_${BOUNDARIES[boundary]}`;
      // What comes in and what goes out then meet, once the flow is steady.
      const isLeaving = (run.rows.column(column).at(-1) ?? 0) < 0;
      const way = `${isLeaving ? "out" : "in"} at the ${placeOf(layout, boundary)}`;
      const scale = nusselt && isNusselt(scene) ? nusselt.per_heat[boundary] : 1;
      return {
        ...{ track, column, boundary, factor: isLeaving ? -scale : scale },
        firstStep: run.spec.steady ? 0 : 1,
        label: scene.shown.length > 1 ? `${way}, ${name}` : way,
        stroke: {
          ink: n === 0 || scene.shown.length > 1 ? tone : "ink",
          width: 2,
          dash: DASHES[n],
        },
      };
    });
  });
}

function basisOf(scene: Scene, { layout }: Track, curves: HeatCurve[]): string {
  const scales = layout?.heat?.nusselt;
  if (!layout || curves.length === 0) return "";
  if (!scales || !isNusselt(scene))
    return "The heat Q = ∫ ∂θ/∂n. There is no difference of given temperatures to make it a Nusselt number.";
  const parts = curves.map(({ boundary }) => `L = ${short(scales.lengths[boundary], 4)}`);
  const each =
    new Set(parts).size === 1
      ? ` and ${parts[0]}`
      : parts.map((part, n) => `; ${part} at the ${placeOf(layout, curves[n].boundary)}`).join("");
  return `Nu = heat·L/(area·Δθ), with Δθ = ${short(scales.difference, 4)}${each}.`;
}

function basesOf(scene: Scene, curves: HeatCurve[]): string[] {
  const local = localCurves(scene).map(() => LOCAL);
  const lines = scene.shown.map((track) =>
    basisOf(
      scene,
      track,
      curves.filter((curve) => curve.track === track),
    ),
  );
  if (new Set(lines).size === 1) return [[lines[0], ...local].join(" ")];
  const named = lines.flatMap((line, n) =>
    line ? [`${capitalised(scene.shown[n].name)}: ${line}`] : [],
  );
  return [...named, ...local];
}

/** The number that a textbook gives for a duct, if the flow is a stream. */
function localCurves({ shown: [track], state }: Scene): HeatCurve[] {
  if (!track.run.rows.column("local_nusselt").some(Number.isFinite)) return [];
  const label = `local Nu at x = ${short(state.probe[0] * track.run.spec.lx)}`;
  const stroke = { ink: "compared", width: 2.4 } as const;
  return [{ track, column: "local_nusselt", boundary: 2, factor: 1, label, stroke }];
}

function figureNow(curve: HeatCurve, digits: number): string | undefined {
  const heat = valueNow(curve);
  if (heat === undefined || Number.isNaN(heat)) return undefined;
  return figureText(Math.abs(heat) < 1e-9 ? 0 : curve.factor * heat, digits);
}

function whyNone({ shown: [{ run, layout }] }: Scene): string {
  if (!hasHeat(run.spec)) return NO_HEAT;
  return layout ? INSULATED : run.failure ? NO_RUN : COMPUTING;
}

function drawFigures(pen: Pen, curves: HeatCurve[], symbol: string, top: number): void {
  const columns = Math.min(curves.length, 2);
  const [width, height] = [
    pen.width / columns,
    (pen.height - top) / Math.ceil(curves.length / columns),
  ];
  const large = pen.scaled(Math.min(3.4, (0.45 * height) / pen.em, width / 7 / pen.em));
  curves.forEach((curve, n) => {
    const [x, y] = [width * ((n % columns) + 0.5), top + height * (Math.floor(n / columns) + 0.5)];
    const [name, figure] = [
      curve.column === "local_nusselt" ? curve.label : `${symbol}, ${curve.label}`,
      figureNow(curve, 5),
    ];
    pen.scaled(Math.min(1, width / pen.measure(`${name} `))).text(name, [x, y - 0.62 * large.em]);
    if (figure) large.text(figure, [x, y + 0.6 * pen.em], { isBold: true });
    else
      pen.text(curve.track.run.failure ? NO_RUN : COMPUTING, [x, y + 0.6 * pen.em], {
        ink: "muted",
      });
  });
}

function drawCurves(
  pen: Pen,
  scene: Scene,
  curves: HeatCurve[],
  symbol: string,
  below: number,
): void {
  // The figure has a fixed room, so that the key holds still in play.
  const entries = curves.map(
    (curve): LegendEntry => [
      `${curve.label}: ${(figureNow(curve, 4) ?? "").padEnd(6, "\u2007")}`,
      curve.stroke,
    ],
  );
  drawLegend(pen, entries, [1, below], pen.width);
  const ends = curves.flatMap((curve) => {
    const { spec, rows } = curve.track.run;
    const firstStep = Math.max(1, Math.ceil(Math.min(JOLT * spec.steps, rows.end / 2)));
    return extent(valuesOf({ ...curve, firstStep }), (heat) => curve.factor * heat);
  });
  const [low = 0, high = 1] = extent(ends, (end) => end);
  const id = symbol === "Nu" ? "nusselt" : "heat";
  const axis = holdingOwnData(linearAxis(symbol, low, high), scene, id);
  const plot = timePlot(
    pen,
    scene,
    axis,
    below + legendHeight(pen, entries, pen.width) + 0.6 * pen.em,
  );
  plot.drawAxes();
  for (const curve of curves) {
    const shown = (heat: number): number => curve.factor * heat;
    const places = placesOf(plot, curve, shown).filter(([, y]) => Number.isFinite(y));
    pen.within(plot.box, () => pen.line(curve.stroke, places));
    const now = shown(valueNow(curve) ?? Number.NaN);
    drawCursor(plot, scene, now >= axis.range[0] && now <= axis.range[1] ? [curve] : [], shown);
  }
  drawOwnData(plot, scene, { id, title: "Heat", variable: "t", value: symbol });
}

function draw(pen: Pen, scene: Scene): void {
  const curves = curvesOf(scene);
  if (curves.length === 0) {
    drawLines(pen, [whyNone(scene)], pen.em);
    return;
  }
  const symbol = isNusselt(scene) ? "Nu" : "Q";
  const top = drawNotes(pen, basesOf(scene, curves));
  const all = [...localCurves(scene), ...curves];
  if (scene.shown.every(({ run }) => isSteadyCase(run.spec))) drawFigures(pen, all, symbol, top);
  else drawCurves(pen, scene, all, symbol, top);
}

function describe(scene: Scene): string {
  const curves = curvesOf(scene);
  if (curves.length === 0) return whyNone(scene);
  const figures = [...localCurves(scene), ...curves].map(
    (curve) => `${curve.label} ${figureNow(curve, 4) ?? "none yet"}`,
  );
  const lead = `${isNusselt(scene) ? "Nusselt numbers" : "The heat"} at the time shown`;
  return [`${lead}: ${figures.join("; ")}.`, ...basesOf(scene, curves)].join(" ");
}

function table(scene: Scene): Table {
  const curves = curvesOf(scene);
  if (curves.length === 0) return { headings: [], rows: [] };
  const named = (symbol: string, factor: (curve: HeatCurve) => number): HeatCurve[] =>
    curves.map((curve) => ({ ...curve, label: `${symbol} ${curve.label}`, factor: factor(curve) }));
  const columns = [
    ...(isNusselt(scene) ? named("Nu", ({ factor }) => factor) : []),
    ...named("Q", ({ factor }) => Math.sign(factor)),
    ...localCurves(scene),
  ];
  const { headings, rows } = tableOf(columns, (value, n) => columns[n].factor * value);
  return { headings, rows: rows.map((row) => row.map((cell) => (Number.isNaN(cell) ? "" : cell))) };
}

export const heat: Picture = { title: "Heat", draw, describe, table };
