// The convergence study: error against element height and against time step, or against the
// count of unknowns, on log–log axes.

import { extent, groups } from "d3-array";
import { quantityOf } from "../runs/quantity.ts";
import { ELEMENT_NAMES, type Scene } from "../runs/scene.ts";
import { isHeldExactly, pointsOf, type Series, type Studied, slopeOf } from "../runs/study.ts";
import type { Refined } from "../solver/types.ts";
import type { State } from "../state/state.ts";
import { short } from "./format.ts";
import { drawLegend, LEGEND_ROW, type LegendEntry, RUN_STROKES } from "./legend.ts";
import type { Box, Pen, Stroke } from "./pen.ts";
import type { Picture } from "./picture.ts";
import { type Axis, Plot, X_AXIS_ROOM } from "./plot.ts";
import { logTicks } from "./ranges.ts";
import { CHART_LEFT } from "./time-chart.ts";

/** Errors that are only rounding are drawn at this height, instead of as a pattern. */
const ROUNDING = 1e-13;

/** A sweep in time with less slope than this has nothing left but the mesh's error. */
const LEVEL = 0.3;

const HELD_EXACTLY = "exact to rounding";

const SPACINGS: Record<Refined, string> = { space: "element height h", time: "time step dt" };
const ERRORS: Record<Studied, string> = { velocity: "L2 error", pressure: "pressure error" };

/** One sweep, as it is drawn and described. */
interface Line {
  series: Series;
  name: string;
  finding: string;
  stroke: Stroke;
  points: [along: number, error: number][];
}

function studiedIn(state: State): Studied {
  return quantityOf(state) === "pressure" ? "pressure" : "velocity";
}

function alongOf({ against }: State, { refined }: Series): string {
  return against === "unknowns" ? "unknowns" : SPACINGS[refined];
}

function nameOf({ refined, has_floor, cases: [spec] }: Series, { study, state }: Scene): string {
  const { dt, nx, ny, bdf, element } = spec;
  if (study.series.length < 3) return ELEMENT_NAMES[element];
  if (refined === "space")
    return has_floor ? `your BDF${bdf}, dt = ${short(dt)}` : "tiny time steps";
  const isParallel = study.plan?.is_parallel;
  const whose = ny === state.spec.ny ? "your" : "a";
  if (has_floor) return isParallel ? `your ${ny} rows` : `${whose} ${nx} × ${ny} mesh`;
  return `BDF${bdf}, ${isParallel ? "fine" : `${nx} × ${ny}`} mesh`;
}

function findingOf(series: Series, state: State): string {
  const studied = studiedIn(state);
  if (isHeldExactly(series, studied)) return HELD_EXACTLY;
  const slope = slopeOf(series, studied, state.against);
  if (slope === undefined) {
    if (series.results.length < series.cases.length) return "slope to come";
    return pointsOf(series, studied).length < 2 ? "the runs failed" : "down to rounding";
  }
  if (series.refined === "time" && !series.has_floor && Math.abs(slope) < LEVEL)
    return "only the mesh's error";
  return `slope ${slope.toFixed(2).replace("-0.00", "0.00").replace("-", "−")}`;
}

function strokeOf({ has_floor, cases: [{ start, element }] }: Series, { spec }: State): Stroke {
  if (element !== spec.element) return RUN_STROKES.compared;
  return has_floor ? { ink: "muted", width: 1.6, dash: [5, 4] } : { ink: start, width: 2.2 };
}

function linesOf(scene: Scene): Line[] {
  const { state, study } = scene;
  const studied = studiedIn(state);
  return study.series.map((series) => ({
    series,
    name: nameOf(series, scene),
    finding: findingOf(series, state),
    stroke: strokeOf(series, state),
    points: pointsOf(series, studied).map((point) => [
      point[state.against],
      isHeldExactly(series, studied) ? ROUNDING : Math.max(point.error, ROUNDING),
    ]),
  }));
}

/** Whole powers of ten, and at least two of them. */
function decadesRound(values: number[]): [number, number] {
  const [low = 1e-4, high = 1e-2] = extent(values);
  const bottom = Math.floor(Math.log10(low));
  return [10 ** bottom, 10 ** Math.max(bottom + 2, Math.ceil(Math.log10(high)))];
}

function alongAxis(lines: Line[], state: State): Axis {
  const [{ series }] = lines;
  const name = alongOf(state, series);
  if (state.against === "unknowns") {
    const counts = lines.flatMap(({ points }) => points.map(([count]) => count));
    // Each run to come has two or four times the unknowns of the last.
    const [fewest = 10, most = 1000] = extent(counts);
    return { name, range: [fewest / 1.5, 1.5 * Math.max(most, 16 * fewest)], isLog: true };
  }
  const range: Axis["range"] = [Math.min(...series.spacings) / 1.4, series.spacings[0] * 1.4];
  return { name, range, isLog: true, ticks: logTicks(...range) };
}

function drawPanel(pen: Pen, area: Box, lines: Line[], axes: [Axis, Axis]): void {
  const { em } = pen;
  const entries = lines.map(
    ({ name, finding, stroke }): LegendEntry => [`${name}: ${finding}`, stroke],
  );
  const left = area.left + CHART_LEFT * em;
  const widest = Math.max(...entries.map(([label]) => pen.measure(label))) + 2 * em;
  drawLegend(pen, entries, [Math.max(area.left, Math.min(left, area.right - widest)), area.top], 0);

  const box = {
    left,
    right: area.right - 0.7 * em,
    top: area.top + (lines.length * LEGEND_ROW + 0.6) * em,
    bottom: area.bottom - X_AXIS_ROOM * em,
  };
  const plot = new Plot(pen, box, ...axes);
  plot.drawAxes();
  if (lines.every(({ finding }) => finding === HELD_EXACTLY))
    plot.say("The elements hold this solution exactly.");
  lines.forEach(({ points, stroke }, n) => {
    const places = points.map((point) => plot.at(...point));
    pen.line(stroke, places);
    if (n > 0) pen.rings({ ink: stroke.ink, width: 1.6 }, 5.5, places);
    else pen.dots(stroke.ink, 4, places);
  });
}

function drawRefusal(pen: Pen, text: string): void {
  const box = { left: 0, top: 0, right: pen.width, bottom: pen.height };
  const blank: Axis = { name: "", range: [0, 1] };
  new Plot(pen, box, blank, blank).say(text);
}

function draw(pen: Pen, scene: Scene): void {
  const { state, study } = scene;
  if (study.status === "impossible") drawRefusal(pen, study.problem);
  const lines = linesOf(scene);
  const errors = lines.flatMap(({ points }) => points.map(([, error]) => error));
  const range = decadesRound(errors);
  const errorAxis = { name: ERRORS[studiedIn(state)], range, isLog: true };
  const panels = groups(lines, ({ series }) => series.refined);
  const isWide = pen.width > 40 * pen.em && pen.width > pen.height;
  const [width, height] = isWide
    ? [pen.width / panels.length, pen.height]
    : [pen.width, pen.height / panels.length];
  panels.forEach(([, own], n) => {
    const [left, top] = isWide ? [n * width, 0] : [0, n * height];
    // A lower panel's key keeps clear of the axis above it.
    const gap = top > 0 ? 0.5 * pen.em : 0;
    const area = { left, top: top + gap, right: left + width, bottom: top + height };
    drawPanel(pen, area, own, [alongAxis(own, state), errorAxis]);
  });
}

function describe(scene: Scene): string {
  const { state, study } = scene;
  const error = studiedIn(state) === "pressure" ? "The pressure's error" : "Error";
  const sentences = linesOf(scene).map(
    ({ series, name, finding }) =>
      `${error} against ${alongOf(state, series)}, ${name}: ${finding}.`,
  );
  return sentences.join(" ") || study.problem;
}

export const convergence: Picture = {
  title: "Convergence",
  draw,
  describe,
  table: (scene) => {
    const studied = studiedIn(scene.state);
    return {
      headings: ["refined", "how", "h or dt", "unknowns", ERRORS[studied]],
      rows: linesOf(scene).flatMap(({ series, name }) =>
        pointsOf(series, studied).map(({ spacing, unknowns, error }) => [
          series.refined,
          name,
          spacing,
          unknowns,
          error,
        ]),
      ),
    };
  },
};
