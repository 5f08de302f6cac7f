// Streamlines: evenly spaced levels of the stream function, and fainter ones in weak eddies.

import { extent, range } from "d3-array";
import type { Frame } from "../../runs/frame.ts";
import type { Layout } from "../../solver/types.ts";
import { type Contour, contours } from "../contours.ts";
import { type Point, type Stroke, traceLine } from "../pen.ts";
import type { Plot } from "../plot.ts";
import { wallsOf } from "./outline.ts";

export const STREAMLINE_STROKE: Stroke = { ink: "ink" };
export const EDDY_STROKE: Stroke = { ink: "compared" };

/** A weak eddy's lines, as shares of its own depth. */
const EDDY_LEVELS = [0.08, 0.35, 0.75];

/** A chord may miss its curve by this many pixels, and stand for this many of its pieces. */
const SAG = 0.25;
const LONGEST_CHORD = 10;

function boundsOf(points: Point[]): [number, number][] {
  return [0, 1].map((axis) => extent(points, (point) => point[axis]) as [number, number]);
}

/**
 * Levels half-way between `count` even steps over the `whole` range, so that none lies along a wall.
 * Round an axis the steps are of √ψ, which parts the lines evenly in a uniform stream.
 */
export function streamLevels(
  stream: Float32Array,
  whole: number,
  count: number,
  hasAxis: boolean,
): number[] {
  const power = hasAxis ? 2 : 1;
  const raised = (value: number, to: number): number => Math.sign(value) * Math.abs(value) ** to;
  const [least = 0, most = 0] = extent(stream);
  const [first, last] = [least, most].map((psi) =>
    Math.round(count * raised(psi / whole, 1 / power)),
  );
  return range(first, last).map((n) => whole * raised((n + 0.5) / count, power));
}

export function weakEddies({ stream_grid }: Layout, { eddies }: Frame): Contour[] {
  return contours(eddies, stream_grid, EDDY_LEVELS);
}

/** Keeps only as many places as the line needs to look smooth. Each one costs time to stroke. */
function thinned(places: Point[]): Point[] {
  let [x0, y0] = places[0];
  let from = 0;
  return places.filter((place, n) => {
    if (n === 0 || n === places.length - 1) return true;
    const [[x1, y1], [x2, y2]] = [places[(from + n + 1) >> 1], places[n + 1]];
    const area = (x1 - x0) * (y2 - y0) - (y1 - y0) * (x2 - x0);
    const chordSquared = (x2 - x0) ** 2 + (y2 - y0) ** 2;
    if (area * area < SAG * SAG * chordSquared && n - from < LONGEST_CHORD) return false;
    [[x0, y0], from] = [place, n];
    return true;
  });
}

/** A contour of the straightened channel, on the canvas. */
export function placesAlong(
  plot: Plot,
  layout: Layout,
  frame: Frame,
  { points }: Contour,
): Point[] {
  const walls = wallsOf(layout, frame);
  return thinned(points.map(([x, share]) => plot.at(x, walls.y(x, share))));
}

/** An arrowhead where a line passes over the middle of its width. */
function headOf(places: Point[], size: number): Point[] {
  const [[left, right]] = boundsOf(places);
  if (right - left < 5 * size) return [];
  const middle = (left + right) / 2;
  let head: Point[] = [];
  for (let n = 1; n < places.length; n++) {
    const [[x0, y0], [x1, y1]] = [places[n - 1], places[n]];
    if (x0 < middle === x1 < middle) continue;
    const y = y0 + ((middle - x0) / (x1 - x0)) * (y1 - y0);
    if (head.length > 0 && head[0][1] < y) continue;
    const share = size / Math.hypot(x1 - x0, y1 - y0);
    const [dx, dy] = [share * (x1 - x0), share * (y1 - y0)];
    head = [
      [middle + dx, y + dy],
      [middle - dx - 0.7 * dy, y - dy + 0.7 * dx],
      [middle - dx + 0.7 * dy, y - dy - 0.7 * dx],
    ];
  }
  return head;
}

/** `whole` is the stream function's range over the run. Tells whether there are weak eddies. */
export function drawStreamlines(plot: Plot, layout: Layout, frame: Frame, whole: number): boolean {
  if (whole === 0) return false;
  const { pen } = plot;
  const hasAxis = layout.sides[0] === "axis";
  const count = Math.round(
    (plot.height < 11 * pen.em ? 12 : 16) * (layout.is_axisymmetric ? 0.75 : 1),
  );
  const levels = streamLevels(frame.stream, whole, count, hasAxis);
  const even = contours(frame.stream, layout.stream_grid, levels);
  const firstForward = levels.filter((level) => level < 0).length;
  const weak = weakEddies(layout, frame);
  const placesOf = (line: Contour): Point[] => placesAlong(plot, layout, frame, line);
  // One path for each line: a software canvas is slow to sort the edges of many at once.
  for (const line of weak) pen.line(EDDY_STROKE, placesOf(line));
  for (const line of even) {
    const places = placesOf(line);
    pen.line(STREAMLINE_STROKE, places);
    if (Math.floor(Math.abs(levels.indexOf(line.level) - firstForward + 0.5)) % 2 === 0) continue;
    pen.fill("ink", 1, (path) => traceLine(path, headOf(places, 4.2 * pen.theme.hairline)));
  }
  return weak.length > 0;
}
