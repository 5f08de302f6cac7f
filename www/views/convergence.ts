// The convergence study: error against element height and against time step, or against the
// count of unknowns, on log–log axes. A flow with no exact solution has `settling.ts` instead.

import { groups } from "d3-array";
import {
  CONVERGENCE,
  errorOf,
  goodRunsOf,
  isDone,
  orderOf,
  showsError,
  studiedIn,
} from "../runs/convergence.ts";
import { flawsOf, isMisstated } from "../runs/reference.ts";
import { ELEMENT_NAMES, type Scene } from "../runs/scene.ts";
import type { Convergence, Series } from "../solver/types.ts";
import type { State } from "../state/state.ts";
import { short } from "./format.ts";
import { decadesAxis, drawPanels, sayOnly } from "./panels.ts";
import type { Pen } from "./pen.ts";
import { COMPUTING, type Picture, type Table } from "./picture.ts";
import { settling } from "./settling.ts";
import { alongAxis, alongOf, type SweepLine, strokeOf } from "./sweeps.ts";

/** Errors that are only rounding are drawn at this height, instead of as a pattern. */
const ROUNDING = 1e-13;

const HELD_EXACTLY = "exact to rounding";

const ERRORS = {
  velocity: "L2 error",
  pressure: "pressure error",
  temperature: "temperature error",
};

/** Only the distance from a true solution is an error. */
function errorName(state: State): string {
  return doubtOf(state) ? "L2 distance" : ERRORS[studiedIn(state)];
}

function doubtOf(state: State): string {
  if (!isMisstated(state.spec, studiedIn(state))) return "";
  return `The typed solution is wrong: it fails ${flawsOf(state.spec)}. So this distance need not fall.`;
}

function nameOf({ refined, has_floor, case: spec }: Series, study: Convergence): string {
  const { dt, nx, ny, bdf, element } = spec;
  if (study.series.every(({ refined }) => refined === "space")) return ELEMENT_NAMES[element];
  if (study.splits_cells && refined === "time") return `BDF${bdf}, one mesh`;
  if (refined === "space")
    return has_floor ? `your BDF${bdf}, dt = ${short(dt)}` : "tiny time steps";
  const whose = ny === study.case.ny ? "your" : "a";
  if (has_floor) return study.is_parallel ? `your ${ny} rows` : `${whose} ${nx} × ${ny} mesh`;
  return `BDF${bdf}, ${study.is_parallel ? "fine" : `${nx} × ${ny}`} mesh`;
}

function findingOf(series: Series, state: State): string {
  const order = orderOf(series, state);
  const slope = state.against === "unknowns" ? order?.slope_by_unknowns : order?.slope;
  if (order?.finding === "exact") return HELD_EXACTLY;
  if (typeof slope === "number")
    return `slope ${slope.toFixed(2).replace("-0.00", "0.00").replace("-", "−")}`;
  if (!isDone(series)) return series.has_floor ? "floor to come" : "slope to come";
  if (!order || order.finding === "too-few") return "too many runs failed";
  if (order.finding === "rounding") return "down to rounding";
  if (!series.has_floor) return "no slope";
  return order.floor === null ? "not yet level" : `floor ${short(order.floor, 2)}`;
}

/** What a solid line's slope needs said beside it. */
function remarksOn(lines: SweepLine[], state: State): string {
  const remarks = lines.flatMap(({ series }) => {
    const order = orderOf(series, state);
    const isPlain = series.has_floor || !isDone(series) || order?.finding === "exact";
    return isPlain ? [] : [order?.reason, series.note];
  });
  return [...new Set(remarks)].filter(Boolean).join(" ");
}

function linesOf({ state, studies }: Scene): SweepLine[] {
  const study = studies.of(CONVERGENCE).result;
  if (!study) return [];
  return study.series.map((series) => ({
    series,
    name: nameOf(series, study),
    finding: findingOf(series, state),
    stroke: strokeOf(series, state),
    points: goodRunsOf(series).map((run) => [
      run[state.against],
      orderOf(series, state)?.finding === "exact"
        ? ROUNDING
        : Math.max(run.figures[errorOf(state)], ROUNDING),
    ]),
  }));
}

function draw(pen: Pen, scene: Scene): void {
  const { state } = scene;
  const lines = linesOf(scene);
  const errors = lines.flatMap(({ points }) => points.map(([, error]) => error));
  const yAxis = decadesAxis(errorName(state), errors);
  const panels = groups(lines, ({ series }) => series.refined).map(([, own]) => ({
    lines: own,
    xAxis: alongAxis(state, own),
    yAxis,
    note: doubtOf(state) || remarksOn(own, state),
    words: own.every(({ finding }) => finding === HELD_EXACTLY)
      ? "The elements hold this solution exactly."
      : "",
  }));
  drawPanels(pen, panels);
}

function describe(scene: Scene): string {
  const { state } = scene;
  const own = studiedIn(state) === "velocity" ? "Error" : `The ${studiedIn(state)}'s error`;
  const error = doubtOf(state) ? `Distance from the typed ${studiedIn(state)}` : own;
  const lines = linesOf(scene);
  const sentences = lines.map(
    ({ series, name, finding }) =>
      `${error} against ${alongOf(state, series)}, ${name}: ${finding}.`,
  );
  return [...sentences, doubtOf(state) || remarksOn(lines, state)].join(" ").trim();
}

function table(scene: Scene): Table {
  return {
    headings: ["refined", "how", "h or dt", "unknowns", errorName(scene.state)],
    rows: linesOf(scene).flatMap(({ series, name }) =>
      goodRunsOf(series).map(({ spacing, unknowns, figures }) => [
        series.refined,
        name,
        spacing,
        unknowns,
        figures[errorOf(scene.state)],
      ]),
    ),
  };
}

const contentOf = ({ state }: Scene): Omit<Picture, "title"> =>
  showsError(state) ? { draw, describe, table } : settling;

/** What stands in for the chart until the study is planned, or if it cannot be. */
function excuseOf({ studies }: Scene): string {
  const { result, problem } = studies.of(CONVERGENCE);
  return result ? "" : problem || COMPUTING;
}

export const convergence: Picture = {
  title: "Convergence",
  draw: (pen, scene) =>
    excuseOf(scene) ? sayOnly(pen, excuseOf(scene)) : contentOf(scene).draw(pen, scene),
  describe: (scene) => excuseOf(scene) || contentOf(scene).describe(scene),
  table: (scene) => contentOf(scene).table(scene),
};
