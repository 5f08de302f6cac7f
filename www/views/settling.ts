// The convergence study of a flow with no exact solution: how its drag or its energy settles.

import { groups, pairs } from "d3-array";
import { CONVERGENCE, figureOf, goodRunsOf, isDone } from "../runs/convergence.ts";
import { factorOf, scaleOf } from "../runs/forces.ts";
import { ELEMENT_NAMES, type Scene } from "../runs/scene.ts";
import type { Case, Series, Settling } from "../solver/types.ts";
import type { State } from "../state/state.ts";
import { short } from "./format.ts";
import { bandAxis, decadesAxis, drawPanels, type Panel } from "./panels.ts";
import type { Pen, Point } from "./pen.ts";
import type { Picture, Table } from "./picture.ts";
import { alongAxis, alongOf, type SweepLine, strokeOf } from "./sweeps.ts";

/** The runs may differ only in their last digits. */
const TABLE_DIGITS = 10;

const VERDICTS: Record<Settling["trend"], string> = {
  "too-few": "An order needs three good runs in a row.",
  constant: "The last two runs agree to rounding.",
  swinging: "Not yet in the asymptotic range: the changes differ in sign.",
  unsettled: "Not yet in the asymptotic range: the changes hardly shrink.",
  unconfirmed: "Three runs give an order, but cannot confirm it.",
  drifting: "Not yet in the asymptotic range: the order still changes.",
  asymptotic: "The last two orders agree, so the limit (dashed) can be trusted.",
};

interface Line extends SweepLine {
  verdict: string;
}

/** The drag is shown as a coefficient, where it has one. */
export function dragOf(spec: Case): { name: string; factor: number } {
  const name = scaleOf(spec)?.coefficients ? "drag coefficient" : "drag";
  return { name, factor: factorOf(spec) };
}

function unitOf(state: State): { name: string; factor: number } {
  return figureOf(state) === "drag" ? dragOf(state.spec) : { name: "kinetic energy", factor: 1 };
}

const NOTHING_YET: Settling = { trend: "too-few", order: null, limit: null };

const timeOf = ({ studies }: Scene): number | null => studies.of(CONVERGENCE).result?.time ?? null;

/** The limit has one digit more than it shares with the last run. */
function findingOf({ trend, order, limit }: Settling, series: Series, values: number[]): string {
  const [before, last] = values.slice(-2);
  const change = Math.abs(last - before);
  if (limit === null && !isDone(series)) return "order to come";
  if (limit === null)
    return values.length > 1 ? `no order, last change ${short(change, 2)}` : "no order";
  if (order === null) return short(limit, 9);
  const digits = Math.min(Math.max(Math.ceil(Math.log10(Math.abs(limit / (limit - last)))), 2), 9);
  const doubt = trend === "asymptotic" ? "" : "perhaps ";
  return `${doubt}order ${order.toFixed(2)}, limit ${short(limit, digits + 1)}`;
}

function linesOf({ state, studies }: Scene): Line[] {
  const [figure, { factor }] = [figureOf(state), unitOf(state)];
  return (studies.of(CONVERGENCE).result?.series ?? []).map((series) => {
    const [runs, found] = [goodRunsOf(series), { ...(series.limits[figure] ?? NOTHING_YET) }];
    found.limit &&= factor * found.limit;
    const points = runs.map(
      (run): Point => [run[state.against], factor * (run.figures[figure] ?? 0)],
    );
    const { element, bdf } = series.case;
    return {
      series,
      name: series.refined === "time" ? `BDF${bdf}` : ELEMENT_NAMES[element],
      finding: findingOf(
        found,
        series,
        points.map(([, value]) => value),
      ),
      verdict: isDone(series)
        ? [VERDICTS[found.trend], series.note].join(" ").trim()
        : "More runs are on their way.",
      stroke: strokeOf(series, state),
      points,
      limit: found.limit ?? undefined,
    };
  });
}

function nameOf(scene: Scene): string {
  const time = timeOf(scene);
  const { name } = unitOf(scene.state);
  return time ? `${name} at t = ${short(time)}` : `steady ${name}`;
}

/** What a line's limit leaves out. */
function heldIn({ series }: Line, scene: Scene): string {
  if (!timeOf(scene)) return "";
  if (series.refined === "space") return ` All have dt = ${short(series.case.dt)}.`;
  const [first] = goodRunsOf(series);
  return first ? ` All have ${first.cells} cells.` : "";
}

function noteOn(lines: Line[], scene: Scene): string {
  const verdicts = new Set(lines.map(({ verdict }) => verdict));
  const each = lines.map(({ name, verdict }) => `${name}. ${verdict}`);
  return (verdicts.size > 1 ? each.join(" ") : lines[0].verdict) + heldIn(lines[0], scene);
}

/** On log–log axes, the order is their slope. */
function changesOf({ xAxis, lines }: Panel): Panel {
  const changes = lines.map(({ stroke, points, name }) => ({
    name,
    finding: "change from the last mesh",
    stroke,
    points: pairs(points, ([, before], [at, now]): Point => [at, Math.abs(now - before)]).filter(
      ([, change]) => change > 1e-12,
    ),
  }));
  const sizes = changes.flatMap(({ points }) => points.map(([, change]) => change));
  const note = "Each order is the slope between two of these points.";
  return { lines: changes, xAxis, yAxis: decadesAxis("size of the change", sizes), note };
}

function draw(pen: Pen, scene: Scene): void {
  const panels = groups(linesOf(scene), ({ series }) => series.refined).map(([, lines]): Panel => {
    const values = lines.flatMap(({ points, limit }) => [
      ...points.map(([, y]) => y),
      limit ?? NaN,
    ]);
    const [xAxis, yAxis] = [alongAxis(scene.state, lines), bandAxis(nameOf(scene), values)];
    return { lines, xAxis, yAxis, note: noteOn(lines, scene) };
  });
  drawPanels(pen, panels.length > 1 ? panels : [panels[0], changesOf(panels[0])]);
}

function describe(scene: Scene): string {
  const sentence = (line: Line): string =>
    `The ${nameOf(scene)} against ${alongOf(scene.state, line.series)}, ${line.name}: ${line.finding}. ${noteOn([line], scene)}`;
  return linesOf(scene).map(sentence).join(" ");
}

function table(scene: Scene): Table {
  return {
    headings: ["refined", "how", "h or dt", "cells", "unknowns", nameOf(scene)],
    rows: linesOf(scene).flatMap(({ series, name, points, limit }) => [
      ...goodRunsOf(series).map((run, n) => [
        series.refined,
        name,
        run.spacing,
        run.cells,
        run.unknowns,
        short(points[n][1], TABLE_DIGITS),
      ]),
      ...(limit === undefined
        ? []
        : [[series.refined, `${name}, extrapolated`, 0, "", "", short(limit, TABLE_DIGITS)]]),
    ]),
  };
}

export const settling: Omit<Picture, "title"> = { draw, describe, table };
