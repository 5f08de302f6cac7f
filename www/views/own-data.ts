// Someone's own points and formulas, over any plot that calls `drawOwnData`.

import { extent, least, nice, range } from "d3-array";
import type { Scene } from "../runs/scene.ts";
import { curveOf } from "../solver/curve.ts";
import type { Case } from "../solver/types.ts";
import { messageOf } from "../state/notices.ts";
import type { OwnData } from "../state/own-data.ts";
import { LEGEND_ROW } from "./legend.ts";
import { type Pen, type Point, type Stroke, traceLine } from "./pen.ts";
import type { Axis, Plot } from "./plot.ts";

/** What a plot shows, as its data must know it. */
export interface Graph {
  /** Links hold it. It names the quantities, so that data never lie over others. */
  id: string;
  title: string;
  /** The names of the independent variable and of the value, as a formula would spell them. */
  variable: string;
  value: string;
  /** The variable runs up the plot, as in a profile. */
  isUpright?: boolean;
  /** The x, y and t that go with a value of the variable, as far as the plot has them. */
  placeAt?(along: number): { x?: number; y?: number; t?: number };
}

export interface DrawnGraph extends Graph {
  /** Of its variable. */
  axis: Axis;
  canvas: HTMLCanvasElement;
}

const SAMPLES = 240;

/** An axis grows to this many times its length at most: data in other units must not flatten the flow. */
const MOST_WIDENING = 3;

/** Each set on a plot has its own mark and dash. A mark is a polygon: its corners, and its turn. */
const MARKS = [
  [4, 0.5],
  [3, 0],
  [4, 0],
  [3, 0.5],
];
const DASHES = [[10, 3, 2, 3], [2, 3], [6, 6], []];

/** The plots that were drawn for a scene. */
export const drawnGraphs = new WeakMap<Scene, DrawnGraph[]>();

const setsOver = ({ state }: Scene, id: string): OwnData[] =>
  state.data.filter(({ plot }) => plot === id);

/** A formula's values all along an axis. Throws if it has none. */
export function sampled(
  formula: string,
  graph: Graph,
  { range: [from, to], isLog }: Axis,
  spec: Case,
): Point[] {
  const { variable, value, placeAt } = graph;
  const alongs = range(SAMPLES + 1).map((n) =>
    isLog ? from * (to / from) ** (n / SAMPLES) : from + ((to - from) * n) / SAMPLES,
  );
  const places = alongs.flatMap((along) => {
    const place = { x: Number.NaN, y: Number.NaN, t: Number.NaN, ...placeAt?.(along) };
    place[variable === "x" || variable === "y" ? variable : "t"] = along;
    return [place.x, place.y, place.t];
  });
  const values = curveOf(spec, formula, variable, value).at(Float64Array.from(places));
  if (!values.some(Number.isFinite))
    throw new Error(`It has no real value on this plot, whose variable is ${variable}.`);
  return alongs.map((along, n) => [along, values[n]]);
}

/** The axis of a plot's values, grown to hold the points that lie over it. */
export function holdingOwnData(axis: Axis, scene: Scene, id: string): Axis {
  const values = setsOver(scene, id).flatMap((set) =>
    "points" in set ? set.points.map(([, it]) => it) : [],
  );
  const warp = axis.isLog ? Math.log10 : (value: number): number => value;
  const [from, to] = axis.range.map(warp);
  const reach = ((MOST_WIDENING - 1) * (to - from)) / 2;
  const [low = from, high = to] = extent(
    values.map(warp).filter((it) => it > from - reach && it < to + reach),
  );
  if (low >= from && high <= to) return axis;
  const [start, end] = [Math.min(from, low), Math.max(to, high)];
  const ends: Point = axis.isLog
    ? [10 ** Math.floor(start), 10 ** Math.ceil(end)]
    : nice(start, end, 8);
  return { ...axis, range: ends, ticks: undefined };
}

/** With a gap wherever it has no value, or is far off the plot, as at a pole. */
function drawLine({ pen, box, height, width }: Plot, stroke: Stroke, places: Point[]): void {
  const isNear = ([x, y]: Point): boolean =>
    Math.abs(x - box.left) < 20 * width && Math.abs(y - box.top) < 20 * height;
  pen.stroke(stroke, (path) => {
    places.forEach((place, n) => {
      if (isNear(place)) path[n > 0 && isNear(places[n - 1]) ? "lineTo" : "moveTo"](...place);
    });
  });
}

function drawMarks(pen: Pen, n: number, places: Point[]): void {
  const [[corners, turn], radius] = [MARKS[n % MARKS.length], 4.6 * pen.theme.hairline];
  const angles = range(corners + 1).map((corner) => (2 * Math.PI * (corner + turn)) / corners);
  pen.stroke({ ink: "accent", width: 1.5 }, (path) => {
    for (const [x, y] of places)
      traceLine(
        path,
        angles.map((angle) => [x + radius * Math.sin(angle), y - radius * Math.cos(angle)]),
      );
  });
}

interface Layer {
  label: string;
  isLine: boolean;
  places: Point[];
}

function isOn({ box }: Plot, [x, y]: Point): boolean {
  return x >= box.left - 1 && x <= box.right + 1 && y >= box.top - 1 && y <= box.bottom + 1;
}

/** Its label says what of it cannot be seen. */
function layerOf(set: OwnData, plot: Plot, graph: DrawnGraph, spec: Case): Layer {
  const isLine = "formula" in set || set.isJoined;
  try {
    const points = "points" in set ? set.points : sampled(set.formula, graph, graph.axis, spec);
    const places = points.map(([along, value]) =>
      graph.isUpright ? plot.at(value, along) : plot.at(along, value),
    );
    const off = places.filter((place) => !isOn(plot, place)).length;
    const remark =
      off === places.length
        ? " (off the plot)"
        : off > 0 && !isLine
          ? ` (${off} off the plot)`
          : "";
    return { label: set.label + remark, isLine, places };
  } catch (error) {
    return { label: `${set.label}: ${messageOf(error)}`, isLine, places: [] };
  }
}

function strokeOf(n: number): Stroke {
  return { ink: "accent", width: 1.8, dash: DASHES[n % DASHES.length] };
}

/** In the corner that hides least of the data, which are meant to lie near the plot's own curves. */
function drawKey(plot: Plot, layers: Layer[]): void {
  const [{ box }, pen] = [plot, plot.pen.scaled(0.92)];
  const { em } = pen;
  const rows = layers.flatMap(({ label }, n) =>
    pen
      .wrap(label, plot.width - 2.8 * em)
      .slice(0, 3)
      .map((text, row) => ({ text, n: row === 0 ? n : -1 })),
  );
  const width = Math.min(
    plot.width,
    2.8 * em + Math.max(...rows.map(({ text }) => pen.measure(text))),
  );
  const height = (rows.length * LEGEND_ROW + 0.4) * em;
  const corners = [box.top, box.bottom - height].flatMap((y) =>
    [box.right - width, box.left].map((x): Point => [x, y]),
  );
  const all = layers.flatMap(({ places }) => places);
  const hidden = ([left, top]: Point): number =>
    all.filter(
      ([x, y]) => x > left - em && x < left + width + em && y > top - em && y < top + height + em,
    ).length;
  const [left, top] = least(corners, hidden) ?? corners[0];
  pen.fill("paper", 0.75, (path) => path.rect(left + 1, top + 1, width - 2, height - 2));
  rows.forEach(({ text, n }, row) => {
    const y = top + (0.2 + (row + 0.5) * LEGEND_ROW) * em;
    if (layers[n]?.isLine)
      pen.line(strokeOf(n), [
        [left + 0.4 * em, y],
        [left + 2 * em, y],
      ]);
    else if (n >= 0) drawMarks(pen, n, [[left + 1.2 * em, y]]);
    const fitting = pen.scaled(Math.min(1, (width - 2.5 * em) / pen.measure(text)));
    fitting.text(text, [left + 2.3 * em, y], { align: "left", ink: "accent", hasHalo: true });
  });
}

/** Call it after a plot's own curves. It also offers the plot to whoever adds data. */
export function drawOwnData(plot: Plot, scene: Scene, graph: Graph): void {
  const { pen, box } = plot;
  const drawn = {
    ...graph,
    axis: graph.isUpright ? plot.yAxis : plot.xAxis,
    canvas: pen.context.canvas,
  };
  drawnGraphs.set(scene, [...(drawnGraphs.get(scene) ?? []), drawn]);
  const layers = setsOver(scene, graph.id).map((set) =>
    layerOf(set, plot, drawn, scene.state.spec),
  );
  if (layers.length === 0) return;
  layers.forEach(({ isLine, places }, n) => {
    if (isLine) pen.within(box, () => drawLine(plot, strokeOf(n), places));
    else
      drawMarks(
        pen,
        n,
        places.filter((place) => isOn(plot, place)),
      );
  });
  drawKey(plot, layers);
}

/** A sentence for the description of a canvas on which a scene has been drawn. */
export function ownDataWords(scene: Scene, canvas: HTMLCanvasElement): string {
  const graphs = drawnGraphs.get(scene)?.filter((graph) => graph.canvas === canvas) ?? [];
  const labels = graphs.flatMap(({ id }) => setsOver(scene, id).map(({ label }) => label));
  return labels.length > 0 ? ` Laid over it: ${labels.join("; ")}.` : "";
}
