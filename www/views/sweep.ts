// A figure against one number of the case. Each point is a whole run.

import { extent, nice } from "d3-array";
import { type Scene, startOf } from "../runs/scene.ts";
import { parametersIn, SWEEP, sweptFigureOf, valuesOf } from "../runs/sweep.ts";
import { labelOf } from "../solver/figures.ts";
import { fitOrder } from "../solver/rust.ts";
import type { SweepRow } from "../solver/types.ts";
import type { State } from "../state/state.ts";
import { short } from "./format.ts";
import type { LegendEntry } from "./legend.ts";
import { drawOwnData, holdingOwnData } from "./own-data.ts";
import { bandAxis, sayOnly } from "./panels.ts";
import type { Pen, Point, Stroke } from "./pen.ts";
import type { Caption, Picture, Table } from "./picture.ts";
import type { Axis, Plot } from "./plot.ts";
import { logAxis } from "./ranges.ts";
import { titledPlot } from "./titled-plot.ts";

const KEY_NAMES: Record<string, string> = {
  re: "Re",
  re_st: "ReSt",
  ra: "Ra",
  pe: "Pe",
  pe_st: "PeSt",
  omega: "ω",
};

const FIT_STROKE: Stroke = { ink: "ink", width: 1.2, dash: [4, 3] };

const INVITATION = "Choose a number, a range and a figure, and press Sweep.";

/** Where each point was last drawn on the screen, for a click to find. */
export const drawnPoints: { value: number; place: Point }[] = [];

export const keyName = (key: string): string => KEY_NAMES[key] ?? key;

const rowsOf = ({ studies }: Scene): SweepRow[] => studies.of(SWEEP).result?.rows ?? [];
const logsOf = ({ axes }: State): boolean[] =>
  ["log-x", "log-y"].map((own) => axes === own || axes === "log-log");
const isUnstable = ({ figures }: SweepRow): boolean => (figures?.growth ?? 0) > 0;

/** Nothing, if the row has no such figure or the axes cannot hold it. A log axis shows its size. */
function pointOf({ value, figures }: SweepRow, state: State): Point | undefined {
  const [figure, [isLogX, isLogY]] = [figures?.[sweptFigureOf(state)], logsOf(state)];
  if (typeof figure !== "number" || (isLogX && value <= 0) || (isLogY && figure === 0))
    return undefined;
  return [value, isLogY ? Math.abs(figure) : figure];
}

function pointsOf(scene: Scene): Point[] {
  return rowsOf(scene)
    .map((row) => pointOf(row, scene.state))
    .filter((point) => point !== undefined);
}

/** Of the straight line that fits all the points best, on log–log axes. */
function slopeOf(scene: Scene): number | undefined {
  const points = pointsOf(scene);
  if (scene.state.axes !== "log-log" || points.length < 2) return undefined;
  const [x, y] = [0, 1].map((k) => Float64Array.from(points, (point) => point[k]));
  return fitOrder(x, y);
}

const slopeText = (slope: number): string =>
  `fitted slope ${slope.toFixed(3).replace("-0.000", "0.000").replace("-", "−")}`;

function notesOn(scene: Scene): string[] {
  const [{ state }, rows] = [scene, rowsOf(scene)];
  const failed = rows.filter(({ error }) => error);
  const lacking = rows.filter((row) => !row.error && !pointOf(row, state)).length;
  const why = logsOf(state).includes(true) ? "no value that these axes can show" : "no such figure";
  const [first] = failed;
  return [
    rows.some(isUnstable) && "Hollow points are unstable.",
    rows.find(({ warning }) => warning)?.warning,
    lacking > 0 && `${lacking} of the points ${lacking > 1 ? "have" : "has"} ${why}.`,
    first &&
      `× ${failed.length} failed${failed.length > 1 ? ", first" : ""} at ${short(first.value, 6)}: ${first.error}`,
  ].filter((note) => typeof note === "string");
}

function axesOf(scene: Scene): [Axis, Axis] {
  const { state } = scene;
  const [[isLogX, isLogY], figure] = [logsOf(state), sweptFigureOf(state)];
  const [from = 1, to = 10] = extent(valuesOf(state).filter((value) => value > 0 || !isLogX));
  const margin = 0.03 * (to - from || Math.abs(to) || 1);
  const xAxis: Axis = isLogX
    ? logAxis(keyName(state.sweep), from, to)
    : { name: keyName(state.sweep), range: nice(from - (from ? margin : 0), to + margin, 12) };
  const values = pointsOf(scene).map(([, value]) => value);
  const [low = 1, high = 10] = extent(values);
  const isSigned = rowsOf(scene).some(({ figures }) => (figures?.[figure] ?? 0) < 0);
  const label = labelOf(figure);
  if (isLogY) return [xAxis, logAxis(isSigned ? `|${label}|` : label, low, high)];
  // A lone point, or a figure that does not change, needs no long digits.
  const isLevel = high - low <= 1e-6 * Math.abs(high) + 1e-9;
  const reach = Math.max(0.1 * Math.abs(high), 1e-3);
  return [
    xAxis,
    bandAxis(label, isLevel && values.length > 0 ? [low - reach, high + reach] : values),
  ];
}

function drawFit(plot: Plot, points: Point[], slope: number): void {
  // The best line passes through the points' geometric mean.
  const [x, y] = [0, 1].map((k) =>
    Math.exp(points.reduce((sum, point) => sum + Math.log(point[k]), 0) / points.length),
  );
  const ends = plot.xAxis.range.map((at) => plot.at(at, y * (at / x) ** slope));
  plot.pen.within(plot.box, () => plot.pen.line(FIT_STROKE, ends));
}

function excuseOf({ state, studies }: Scene): string {
  const { status, problem } = studies.of(SWEEP);
  return status === "impossible" ? problem : valuesOf(state).length === 0 ? INVITATION : "";
}

function draw(pen: Pen, scene: Scene): void {
  const isOnScreen = pen.context.canvas.isConnected;
  if (isOnScreen) drawnPoints.length = 0;
  if (excuseOf(scene)) {
    sayOnly(pen, excuseOf(scene));
    return;
  }
  const [{ state }, slope, [xAxis, yAxis]] = [scene, slopeOf(scene), axesOf(scene)];
  const [figure, ink] = [sweptFigureOf(state), startOf(state.spec)];
  const id = `sweep-${state.sweep}-${figure}`;
  const key: LegendEntry[] = slope === undefined ? [] : [[slopeText(slope), FIT_STROKE]];
  const plot = titledPlot(pen, key, notesOn(scene).join(" "), [
    xAxis,
    holdingOwnData(yAxis, scene, id),
  ]);
  const isWithin = (value: number): boolean => value >= xAxis.range[0] && value <= xAxis.range[1];
  if (yAxis.range[0] < 0 && yAxis.range[1] > 0) plot.rule("y", 0, { ink: "muted" });
  const own = parametersIn(state.spec).find(({ name }) => name === state.sweep)?.value;
  if (isOnScreen && typeof own === "number" && isWithin(own))
    plot.rule("x", own, { ink: "ink", opacity: 0.5 });
  if (slope !== undefined) drawFit(plot, pointsOf(scene), slope);

  const rows = [...rowsOf(scene)].sort((a, b) => a.value - b.value);
  const places = rows.map((row) => pointOf(row, state)).map((point) => point && plot.at(...point));
  pen.within(plot.box, () =>
    pen.stroke({ ink, width: 1.6 }, (path) => {
      places.forEach((place, n) => {
        if (place) path[places[n - 1] ? "lineTo" : "moveTo"](...place);
      });
    }),
  );
  rows.forEach((row, n) => {
    const foot: Point = [plot.x(row.value), plot.box.bottom - 0.7 * pen.em];
    const place = places[n] ?? foot;
    if (!isWithin(row.value) || place[1] > plot.box.bottom + 1) return;
    if (isOnScreen) drawnPoints.push({ value: row.value, place });
    if (row.error) pen.scaled(1.3).text("×", foot, { isBold: true });
    else if (places[n]) pen.dots(ink, 4.4, [place]);
    if (places[n] && isUnstable(row)) pen.dots("paper", 2.9, [place]);
  });
  drawOwnData(plot, scene, { id, title: "Sweep", variable: state.sweep, value: figure });
}

function describe(scene: Scene): string {
  const [{ state }, points, slope] = [scene, pointsOf(scene), slopeOf(scene)];
  const key = keyName(state.sweep);
  const at = ([value, figure]: Point): string =>
    `${short(figure, 4)} at ${key} = ${short(value, 6)}`;
  const course =
    points.length > 0 ? `: from ${at(points[0])} to ${at(points[points.length - 1])}` : "";
  const fit = slope === undefined ? "" : `, with a ${slopeText(slope)}`;
  const subject = `${labelOf(sweptFigureOf(state))} against ${key}, ${points.length} points${course}${fit}.`;
  return excuseOf(scene) || [subject, ...notesOn(scene)].join(" ");
}

/** Every figure, with the one on show first. */
function table(scene: Scene): Table {
  const [{ state }, rows] = [scene, rowsOf(scene)];
  const all = rows.flatMap(({ figures }) => Object.keys(figures ?? {}));
  const names = [...new Set([sweptFigureOf(state), ...all])].filter((it) => it !== state.sweep);
  const hasFailures = rows.some(({ error }) => error);
  return {
    headings: [state.sweep, ...names, ...(hasFailures ? ["error"] : [])],
    rows: rows.map(({ value, figures, error }) => [
      value,
      ...names.map((name) => figures?.[name] ?? ""),
      ...(hasFailures ? [error ?? ""] : []),
    ]),
  };
}

function caption({ state: { spec, sweep } }: Scene): Caption {
  const when = spec.steady ? "a steady flow" : "a whole run, at its last step";
  const keepsRatio = sweep === "re" && spec.re > 0 && !spec.steady;
  const ratio = keepsRatio ? `, with ReSt / Re = ${short(spec.re_st / spec.re, 5)}` : "";
  return {
    // A caption gives nx and ny as one item.
    varied: [sweep, ...(sweep === "re" ? ["re_st"] : sweep === "ny" ? ["nx"] : [])],
    method: `Each point is ${when}. Only ${keyName(sweep)} is varied${ratio}.`,
  };
}

export const sweep: Picture = { title: "Sweep", draw, describe, table, caption };
