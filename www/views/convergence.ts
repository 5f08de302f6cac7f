// The convergence study: error against element height and against time step, on log–log axes.

import { extent } from "d3-array";
import type { Scene } from "../runs/scene.ts";
import type { Series } from "../runs/study.ts";
import type { Refined } from "../solver/types.ts";
import { short } from "./format.ts";
import { drawLegend, LEGEND_ROW, type LegendEntry } from "./legend.ts";
import type { Box, Pen, Stroke } from "./pen.ts";
import type { Picture } from "./picture.ts";
import { Plot, X_AXIS_ROOM } from "./plot.ts";
import { CHART_LEFT } from "./time-chart.ts";

const ROUNDING = 1e-13;

const SPACINGS: Record<Refined, string> = { space: "element height h", time: "time step dt" };

function nameOf({ refined, has_floor, cases: [{ dt, ny, bdf }] }: Series): string {
  if (refined === "space")
    return has_floor ? `your BDF${bdf}, dt = ${short(dt)}` : "tiny time steps";
  return has_floor ? `your ${ny} rows` : `BDF${bdf}, fine mesh`;
}

function slopeOf({ order, errors }: Series): string {
  if (order !== undefined)
    return `slope ${order.toFixed(2).replace("-0.00", "0.00").replace("-", "−")}`;
  return errors.some((error) => error < ROUNDING) ? "exact to rounding" : "slope to come";
}

function strokeOf({ has_floor, cases: [{ start }] }: Series): Stroke {
  return has_floor ? { ink: "muted", width: 1.6, dash: [5, 4] } : { ink: start, width: 2.2 };
}

function drawPanel(pen: Pen, area: Box, sweeps: Series[], errorRange: [number, number]): void {
  const { em } = pen;
  const [{ refined, spacings }] = sweeps;
  const entries = sweeps.map(
    (series): LegendEntry => [`${nameOf(series)}: ${slopeOf(series)}`, strokeOf(series)],
  );
  const left = area.left + CHART_LEFT * em;
  const widest = Math.max(...entries.map(([label]) => pen.measure(label))) + 2 * em;
  drawLegend(pen, entries, [Math.max(area.left, Math.min(left, area.right - widest)), area.top], 0);

  const box = {
    left,
    right: area.right - 0.7 * em,
    top: area.top + (2 * LEGEND_ROW + 0.6) * em,
    bottom: area.bottom - X_AXIS_ROOM * em,
  };
  const [finest, coarsest] = [spacings[spacings.length - 1] / 1.4, spacings[0] * 1.4];
  const decade = 10 ** Math.floor(Math.log10(finest));
  const ticks = [1, 2, 5, 10, 20, 50, 100, 200]
    .map((round) => round * decade)
    .filter((tick) => tick >= finest && tick <= coarsest);
  const plot = new Plot(
    pen,
    box,
    { name: SPACINGS[refined], range: [finest, coarsest], isLog: true, ticks },
    { name: "L2 error", range: errorRange, isLog: true },
  );
  plot.drawAxes();
  for (const series of sweeps) {
    const stroke = strokeOf(series);
    const places = series.errors.map((error, n) =>
      plot.at(series.spacings[n], Math.max(error, errorRange[0])),
    );
    pen.line(stroke, places);
    if (series.has_floor) pen.rings({ ink: stroke.ink, width: 1.6 }, 5.5, places);
    else pen.dots(stroke.ink, 4, places);
  }
}

function draw(pen: Pen, { study: { series } }: Scene): void {
  const [low = 1e-6, high = 1e-2] = extent(
    series.flatMap(({ errors }) => errors),
    (error) => Math.max(error, ROUNDING),
  );
  const bottom = Math.floor(Math.log10(low));
  const errorRange: [number, number] = [
    10 ** bottom,
    10 ** Math.max(bottom + 2, Math.ceil(Math.log10(high))),
  ];
  const isWide = pen.width > 40 * pen.em && pen.width > pen.height;
  (["space", "time"] as const).forEach((refined, n) => {
    const sweeps = series.filter((sweep) => sweep.refined === refined);
    const [width, height] = isWide ? [pen.width / 2, pen.height] : [pen.width, pen.height / 2];
    const [left, top] = isWide ? [n * width, 0] : [0, n * height];
    if (sweeps.length > 0)
      drawPanel(pen, { left, top, right: left + width, bottom: top + height }, sweeps, errorRange);
  });
}

export const convergence: Picture = {
  title: "Convergence",
  draw,
  describe: ({ study }) =>
    study.series
      .map(
        (series) =>
          `Error against ${SPACINGS[series.refined]}, ${nameOf(series)}: ${slopeOf(series)}.`,
      )
      .join(" "),
  table: ({ study }) => ({
    headings: ["refined", "how", "h or dt", "L2 error"],
    rows: study.series.flatMap((series) =>
      series.errors.map((error, n) => [series.refined, nameOf(series), series.spacings[n], error]),
    ),
  }),
};
