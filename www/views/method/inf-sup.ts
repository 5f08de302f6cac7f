// The inf-sup constant of each pair against the cells' size, beside one pressure mode.

import { extent, least, sort } from "d3-array";
import { INF_SUP_SERIES, PRESSURE_MODES } from "../../runs/method.ts";
import { ELEMENT_NAMES, type Scene } from "../../runs/scene.ts";
import type { Case, InfSup } from "../../solver/types.ts";
import { drawColourBar } from "../colour-bar.ts";
import { short } from "../format.ts";
import { sayOnly } from "../panels.ts";
import type { Box, Pen, Point, Stroke } from "../pen.ts";
import { COMPUTING, type Picture } from "../picture.ts";
import { type Axis, Plot, X_AXIS_ROOM } from "../plot.ts";
import { logTicks } from "../ranges.ts";
import { CellPlan, drawWords, type Size } from "./cells.ts";
import { drawPressure } from "./pressure.ts";

const STROKES: Record<Case["element"], Stroke> = {
  "taylor-hood": { ink: "ink", width: 2 },
  "crouzeix-raviart": { ink: "ink", width: 2, dash: [7, 4] },
  "q1-p0": { ink: "compared", width: 2 },
  "q1-q1": { ink: "compared", width: 2, dash: [7, 4] },
  "q2-q2": { ink: "compared", width: 2, dash: [2, 3] },
};

const pointsOf = ({ studies }: Scene): InfSup[] =>
  studies.of(INF_SUP_SERIES).result?.points.filter(({ constant }) => constant) ?? [];

function roomsOf({ width, height, em }: Size): Record<"chart" | "mode", Box> {
  const [right, bottom] = [width - 0.5 * em, height];
  // On a phone, the chart and the words each need the whole width.
  if (width > height && (width > 36 * em || height < 25 * em)) {
    const middle = 0.6 * width;
    return {
      chart: { left: 3.8 * em, right: middle, top: 1.8 * em, bottom: bottom - X_AXIS_ROOM * em },
      mode: { left: middle + 1.5 * em, right, top: 0.3 * em, bottom },
    };
  }
  const middle = 0.52 * height;
  return {
    chart: { left: 3.8 * em, right, top: 1.8 * em, bottom: middle - X_AXIS_ROOM * em },
    mode: { left: 0.5 * em, right, top: middle, bottom },
  };
}

function plotOf(pen: Pen, points: InfSup[]): Plot {
  const [finest, coarsest] = extent(points, ({ spacing }) => spacing) as Point;
  const [lowest = 0.1] = extent(points, ({ constant }) => constant);
  const logAxis = (name: string, range: Point): Axis => {
    const isWide = range[1] / range[0] > 300;
    return { name, range, isLog: true, ticks: isWide ? undefined : logTicks(...range) };
  };
  const { chart } = roomsOf(pen);
  // The pairs' names stand to the left of their finest points.
  const share = Math.min(0.55, (10 * pen.em) / (chart.right - chart.left));
  const span = Math.max(2, (1.2 * coarsest) / finest);
  const xRange: Point = [finest / span ** (share / (1 - share)), finest * span];
  return new Plot(
    pen,
    chart,
    logAxis("cell size h", xRange),
    logAxis("inf-sup constant", [lowest / 1.5, 1.3]),
  );
}

const placeOf = (plot: Plot, { spacing, constant }: InfSup): Point =>
  plot.at(spacing, constant ?? 1);

/** The point of the chart that is under a place of the canvas. */
export function pointAt(pen: Pen, scene: Scene, [x, y]: Point): InfSup | undefined {
  const points = pointsOf(scene);
  if (points.length === 0) return undefined;
  const plot = plotOf(pen, points);
  const distance = (point: InfSup): number => {
    const place = placeOf(plot, point);
    return Math.hypot(place[0] - x, place[1] - y);
  };
  return least(
    points.filter((point) => distance(point) < 2 * pen.em),
    distance,
  );
}

function drawChart(pen: Pen, scene: Scene, points: InfSup[]): void {
  const [plot, chosen] = [plotOf(pen, points), scene.state.pressure_mode];
  plot.drawAxes();
  const lines = scene.state.pairs.map((pair) => points.filter((it) => it.case.element === pair));
  const drawn = sort(
    lines.filter((line) => line.length > 0),
    (line) => -(line.at(-1)?.constant ?? 0),
  );
  const counted: Point[] = [];
  let taken = Number.NEGATIVE_INFINITY;
  for (const line of drawn) {
    const { element } = line[0].case;
    const [stroke, places] = [STROKES[element], line.map((point) => placeOf(plot, point))];
    pen.line(stroke, places);
    pen.dots(stroke.ink, 4, places);
    line.forEach(({ spurious, case: { nx, ny } }, n) => {
      const [x, y] = places[n];
      if (spurious > 0) {
        // Two pairs may have one constant on the coarsest mesh.
        const isShared = counted.some((other) => Math.hypot(other[0] - x, other[1] - y) < pen.em);
        const way = (isShared ? 1 : -1) * pen.em;
        pen.text(String(spurious), [x + 0.3 * way, y + 1.1 * way], {
          ink: stroke.ink,
          hasHalo: true,
        });
        counted.push([x, y]);
      }
      if (element === chosen.element && nx === chosen.nx && ny === chosen.ny)
        pen.rings({ ink: stroke.ink, width: 1.6 }, 8, [[x, y]]);
    });
    const [x, y] = places[places.length - 1];
    taken = Math.max(y - (taken < 0 ? 0.4 * pen.em : 0), taken + 1.15 * pen.em);
    const name = ELEMENT_NAMES[element];
    pen.text(name, [Math.max(x - 0.8 * pen.em, plot.box.left + pen.measure(name)), taken], {
      ink: stroke.ink,
      align: "right",
      hasHalo: true,
    });
  }
  if (points.some(({ spurious }) => spurious > 0)) {
    const place: Point = [plot.box.right, 0.65 * pen.em];
    pen.text("numbers: spurious modes", place, { ink: "compared", align: "right" });
  }
}

/** The mode's number, or 0 if there is no such spurious one. */
export function modeNumberOf({ state, studies }: Scene): number {
  const { number } = state.pressure_mode;
  return number <= (studies.of(PRESSURE_MODES).result?.modes?.spurious.length ?? 0) ? number : 0;
}

function modeWords(scene: Scene): string[] {
  const { result, problem } = scene.studies.of(PRESSURE_MODES);
  if (!result) return [problem || COMPUTING];
  const [{ cells, spurious, constant }, number] = [result, modeNumberOf(scene)];
  const title = `${ELEMENT_NAMES[result.case.element]}, ${cells} cells`;
  if (number > 0)
    return [
      title,
      `Spurious mode ${number} of ${spurious}. No velocity feels this pressure, so any amount of it can enter a solution.`,
    ];
  if (constant === null) return [title, "No velocity is free, so every pressure is spurious."];
  return [
    title,
    `The worst true mode: the pressure that the velocity feels least. It sets the constant, ${short(constant, 4)}.`,
  ];
}

function drawMode(pen: Pen, scene: Scene): void {
  const { mode: room } = roomsOf(pen);
  const isNarrow = room.right - room.left < 12 * pen.em;
  const top = drawWords(isNarrow ? pen.scaled(0.8) : pen, modeWords(scene), room);
  const [modes, number] = [scene.studies.of(PRESSURE_MODES).result?.modes, modeNumberOf(scene)];
  const values = number > 0 ? modes?.spurious[number - 1] : modes?.worst;
  if (!modes || !values?.length || room.bottom - top < 2 * pen.em) return;
  const plan = new CellPlan(modes.cell_points, {
    ...room,
    top,
    bottom: room.bottom - 1.6 * pen.em,
  });
  drawPressure(pen, plan, values);
  const scale = { name: "p", limit: 1, isSigned: true };
  drawColourBar(pen, scale, [room.left, plan.box.right], plan.box.bottom + 0.9 * pen.em);
}

const waitingWords = ({ studies }: Scene): string =>
  studies.of(INF_SUP_SERIES).problem || COMPUTING;

function describe(scene: Scene): string {
  const points = pointsOf(scene);
  if (points.length === 0) return waitingWords(scene);
  const sentences = scene.state.pairs.flatMap((pair) => {
    const line = points.filter((point) => point.case.element === pair);
    const figures = line.map(({ constant, cells }) => `${short(constant ?? 0)} on ${cells} cells`);
    const count = line.at(-1)?.spurious;
    return line.length > 0
      ? `${ELEMENT_NAMES[pair]}: ${figures.join(", ")}; ${count} spurious ${count === 1 ? "mode" : "modes"}.`
      : [];
  });
  return [...sentences, modeWords(scene).join(". ")].join(" ");
}

export const infSup: Picture = {
  title: "Inf-sup constant",
  draw(pen, scene) {
    const points = pointsOf(scene);
    if (points.length === 0) {
      sayOnly(pen, waitingWords(scene));
      return;
    }
    drawChart(pen, scene, points);
    drawMode(pen, scene);
  },
  describe,
  table: ({ studies }) => ({
    headings: ["element", "cells", "h", "constant", "spurious"],
    rows: (studies.of(INF_SUP_SERIES).result?.points ?? []).map((point) => [
      ELEMENT_NAMES[point.case.element],
      point.cells,
      point.spacing,
      point.constant ?? "",
      point.spurious,
    ]),
  }),
  caption: ({ state }) => ({
    varied: ["element", "nx", "ny"],
    method: `On ${state.meshes === "square" ? "the unit square" : "this channel"}, with the velocity held at 0 all round.`,
  }),
};
