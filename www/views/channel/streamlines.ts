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

/** Below the weakest even level come so many more, each this much weaker than the last. */
const WEAK = { count: 6, besideWall: 3, ratio: 4 };

/** A weak eddy fills this share of the channel, at least and at most. The rest are left out. */
const EDDY_AREA = [0.0006, 0.14];

/** A chord may miss its curve by this many pixels, and stand for this many of its pieces. */
const SAG = 0.25;
const LONGEST_CHORD = 10;

function boundsOf(points: Point[]): [number, number][] {
  return [0, 1].map((axis) => extent(points, (point) => point[axis]) as [number, number]);
}

/**
 * The same flux passes between any two neighbours of `even`. `onSolids` has ψ on each body and wall
 * that the flow may leave, with an eddy behind it.
 */
export function streamlines(
  stream: Float32Array,
  grid: number[][],
  spacing: number,
  onSolids: number[] = [],
): { even: Contour[]; weak: Contour[] } {
  let [least, most] = [0, 0];
  for (let n = 0; n < stream.length; n++) {
    least = Math.min(least, stream[n]);
    most = Math.max(most, stream[n]);
  }
  const evenLevels = range(Math.round(least / spacing), Math.round(most / spacing)).map(
    (n) => (n + 0.5) * spacing,
  );
  // Weak eddies turn against the main flow, so they are on the side of 0 that has few lines.
  const weakLevels = (onSolids.length > 0 ? [] : [least, most])
    .filter((extreme) => extreme !== 0 && Math.abs(extreme) < 1.5 * spacing)
    .flatMap((extreme) =>
      range(1, WEAK.count + 1).map((n) => (0.5 * Math.sign(extreme) * spacing) / WEAK.ratio ** n),
    );
  for (const onSolid of new Set(onSolids.filter(Number.isFinite))) {
    const offsets = range(1, WEAK.besideWall + 1).map((n) => spacing / WEAK.ratio ** n);
    weakLevels.push(...offsets.flatMap((offset) => [onSolid - offset, onSolid + offset]));
  }
  const all = contours(
    stream,
    grid,
    [...evenLevels, ...weakLevels].sort((a, b) => a - b),
  );
  const isEddy = ({ points, isClosed }: Contour): boolean => {
    const [[left, right], [bottom, top]] = boundsOf(points);
    const area = ((right - left) * (top - bottom)) / grid[0][grid[0].length - 1];
    return isClosed && area > EDDY_AREA[0] && area < EDDY_AREA[1];
  };
  return {
    even: all.filter(({ level }) => evenLevels.includes(level)),
    weak: all.filter((line) => weakLevels.includes(line.level) && isEddy(line)),
  };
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
  const spacing = whole / (plot.height < 11 * pen.em ? 12 : 16);
  const [{ stream, body_stream }, walls] = [frame, wallsOf(layout, frame)];
  const isPlain = walls.arePlain && layout.bodies.length === 0;
  const onSolids =
    isPlain || frame.walls.length > 0 ? [] : [0, stream[stream.length - 1], ...body_stream];
  const { even, weak } = streamlines(stream, layout.stream_grid, spacing, onSolids);
  const placesOf = ({ points }: Contour): Point[] =>
    thinned(points.map(([x, share]) => plot.at(x, walls.y(x, share))));
  // One path for each line: a software canvas is slow to sort the edges of many at once.
  for (const line of weak) pen.line(EDDY_STROKE, placesOf(line));
  for (const line of even) {
    const places = placesOf(line);
    pen.line(STREAMLINE_STROKE, places);
    if (Math.floor(Math.abs(line.level) / spacing) % 2 === 0) continue;
    pen.fill("ink", 1, (path) => traceLine(path, headOf(places, 4.2 * pen.theme.hairline)));
  }
  return weak.length > 0;
}
