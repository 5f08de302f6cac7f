// Finding the mesh's points, and those that constrain them.

import { greatest, leastIndex, range } from "d3-array";
import type { Layout } from "../../solver/types.ts";
import type { Point } from "../pen.ts";
import { pointAt } from "./outline.ts";

/** The point at the other end of a periodic channel that shares this one's values. */
export function partnerOf({ node_numbers }: Layout, point: number): number | undefined {
  const number = node_numbers[point];
  return [node_numbers.indexOf(number), node_numbers.lastIndexOf(number)].find(
    (other) => other !== point,
  );
}

/** A bilinear velocity is not stored at a cell's centre. */
const isBilinear = ({ cells, node_numbers, stores_velocity }: Layout): boolean =>
  !stores_velocity[node_numbers[cells[4]]];

/** The points whose velocities hang: half-way along a coarse edge, or else a quarter of the way. */
export function hangingPoints(layout: Layout): number[] {
  const place = isBilinear(layout) ? 2 : 0;
  return [...new Set(layout.hanging.map((points) => points[place]))];
}

/** If it is the middle of a coarse edge: the ends of that edge. */
function endsAround({ hanging, node_numbers }: Layout, point: number): number[] | undefined {
  const edge = hanging.find(([, , middle]) => node_numbers[middle] === node_numbers[point]);
  return edge && [edge[1], edge[3]];
}

/** If it hangs: the nodes of the coarse edge that it follows, from the near end to the far. */
export function mastersOf(layout: Layout, point: number): number[] | undefined {
  if (isBilinear(layout)) return endsAround(layout, point);
  return layout.hanging.find(([constrained]) => constrained === point)?.slice(1);
}

/** If it has a bilinear pressure that hangs: the ends of its coarse edge. */
export function pressureMastersOf(layout: Layout, point: number): number[] | undefined {
  const { cells, node_numbers, pressure_counts } = layout;
  const [own, atCentre] = [point, cells[4]].map((each) => pressure_counts[node_numbers[each]] > 0);
  return own && !atCentre ? endsAround(layout, point) : undefined;
}

export function nearestPoint(points: ArrayLike<number>, [x, y]: Point): number {
  const distance = (n: number): number => (points[2 * n] - x) ** 2 + (points[2 * n + 1] - y) ** 2;
  return leastIndex(range(points.length / 2).map(distance)) ?? 0;
}

/** The next point along a mesh line that lies most nearly that way, or the same if none does. */
export function nextPoint({ cells, points }: Layout, point: number, [dx, dy]: Point): number {
  const neighbours = cells.flatMap((each, n) => {
    if (each !== point) return [];
    const [column, row] = [n % 3, Math.floor(n / 3) % 3];
    const steps = [column > 0 && -1, column < 2 && 1, row > 0 && -3, row < 2 && 3];
    return steps.flatMap((step) => (step ? [cells[n + step]] : []));
  });
  const [x, y] = pointAt(points, point);
  const heading = (other: number): number => {
    const [toX, toY] = [points[2 * other] - x, points[2 * other + 1] - y];
    const distance = Math.hypot(toX, toY);
    // Of two that lie the same way, a hanging node is the nearer.
    return (toX * dx + toY * dy) / distance - 0.02 * Math.log(distance);
  };
  const isAhead = (other: number): boolean =>
    (points[2 * other] - x) * dx + (points[2 * other + 1] - y) * dy > 1e-9;
  return greatest(neighbours.filter(isAhead), heading) ?? point;
}
