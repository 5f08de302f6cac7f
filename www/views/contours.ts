// The level lines of values on a grid, by marching squares.

import { bisectRight } from "d3-array";
import type { Point } from "./pen.ts";

export interface Contour {
  level: number;
  /** In the order that keeps higher values on the left, when y points up. */
  points: Point[];
  isClosed: boolean;
}

/** `values` has x running fastest, and `levels` rise. */
export function contours(values: Float32Array, [xs, ys]: number[][], levels: number[]): Contour[] {
  const columns = xs.length;
  const bands = new Uint8Array(values.length);
  for (let n = 0, band = 0; n < values.length; n++) {
    if (values[n] < levels[band - 1] || values[n] >= levels[band])
      band = bisectRight(levels, values[n]);
    bands[n] = band;
  }

  // Edge 2n leads from point n along x, and edge 2n + 1 along y. Cells are read anticlockwise.
  const corners = [0, 1, columns + 1, columns];
  const edges = [0, 3, 2 * columns, 1];
  const onward = levels.map(() => new Map<number, number>());
  for (let n = 0; n < values.length - columns; n++) {
    const band = bands[n];
    if (band === bands[n + 1] && band === bands[n + columns] && band === bands[n + columns + 1])
      continue;
    if (n % columns === columns - 1) continue;
    const lowest = Math.min(bands[n], bands[n + 1], bands[n + columns], bands[n + columns + 1]);
    const highest = Math.max(bands[n], bands[n + 1], bands[n + columns], bands[n + columns + 1]);
    for (let level = lowest; level < highest; level++) {
      for (let entry = 0; entry < 4; entry++) {
        if (bands[n + corners[entry]] <= level || bands[n + corners[(entry + 1) % 4]] > level)
          continue;
        let exit = entry + 1;
        while (bands[n + corners[(exit + 1) % 4]] <= level) exit++;
        onward[level].set(2 * n + edges[entry], 2 * n + edges[exit % 4]);
      }
    }
  }

  return levels.flatMap((level, index) => {
    const crossing = (edge: number): Point => {
      const [n, isUpright] = [edge >> 1, edge & 1];
      const [i, j] = [n % columns, Math.floor(n / columns)];
      const share = (level - values[n]) / (values[n + (isUpright ? columns : 1)] - values[n]);
      return isUpright
        ? [xs[i], ys[j] + share * (ys[j + 1] - ys[j])]
        : [xs[i] + share * (xs[i + 1] - xs[i]), ys[j]];
    };
    const next = onward[index];
    const follow = (start: number, isClosed: boolean): Contour => {
      const points: Point[] = [];
      for (let edge: number | undefined = start; edge !== undefined; ) {
        points.push(crossing(edge));
        const left: number = edge;
        edge = next.get(left);
        next.delete(left);
      }
      return { level, points, isClosed };
    };
    const reached = new Set(next.values());
    const lines = [...next.keys()]
      .filter((edge) => !reached.has(edge))
      .map((edge) => follow(edge, false));
    for (const edge of next.keys()) lines.push(follow(edge, true));
    return lines;
  });
}
