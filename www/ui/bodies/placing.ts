// Where a new body goes: clear of the walls and of the others, and with room for its wake.

import { cross, min, range, sort } from "d3-array";
import { type TypedBody, wallHeights } from "../../solver/bodies.ts";
import type { Case } from "../../solver/types.ts";
import type { Point } from "../../views/pen.ts";
import { boundsOf, stepFor } from "./grips.ts";
import { snap, spelt } from "./text.ts";

/** Each shape's arguments for a place and a radius, and how many radii it reaches from there. */
const SHAPES = {
  circle: { reach: 1, lengths: ([x, y]: Point, r: number) => [x, y, r] },
  ellipse: { reach: 1.4, lengths: ([x, y]: Point, r: number) => [x, y, 1.4 * r, 0.7 * r, 30] },
  box: { reach: 1.2, lengths: (at: Point, r: number) => square(at, snap(0.8 * r, stepFor(r))) },
  aerofoil: {
    reach: 1.7,
    lengths: ([x, y]: Point, r: number) => [2412, x - 1.65 * r, y + 0.3 * r, 3.33 * r, 10],
  },
};

export type NewShape = keyof typeof SHAPES;
export const NEW_SHAPES = Object.keys(SHAPES) as NewShape[];

/** Radii to try, as shares of the gap. */
const RADII = [0.15, 0.1, 0.06, 0.03];
const [COLUMNS, ROWS] = [80, 20];

/** The fluid that is left round a new body, as a share of its reach. */
const MARGIN = 0.5;

/** A body in the very middle of a stream would wait long for its wake to tip. */
const OFF_CENTRE = 0.02;

function square([x, y]: Point, half: number): number[] {
  return [x - half, y - half, x + half, y + half];
}

/** Negative inside the outline. */
function distanceTo(outline: Point[], [x, y]: Point): number {
  let [nearest, isInside] = [Number.POSITIVE_INFINITY, false];
  outline.forEach(([x0, y0], n) => {
    const [x1, y1] = outline[(n + 1) % outline.length];
    const [dx, dy] = [x1 - x0, y1 - y0];
    const share = Math.min(
      1,
      Math.max(0, ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy) || 0),
    );
    nearest = Math.min(nearest, Math.hypot(x - x0 - share * dx, y - y0 - share * dy));
    if (y0 > y !== y1 > y && x < x0 + (dx * (y - y0)) / dy) isInside = !isInside;
  });
  return isInside ? -nearest : nearest;
}

function isClearOf(body: TypedBody, bounds: Point[], point: Point, room: number): boolean {
  const [low, high] = bounds;
  const isFar = point.some((value, axis) => value < low[axis] - room || value > high[axis] + room);
  return isFar || distanceTo(body.outline, point) >= room;
}

export function placings(spec: Case, others: TypedBody[], shape: NewShape): string[] {
  return argumentsForNew(spec, others, shape).map((values) => spelt(shape, values));
}

/** The arguments of a new body at the best place for each size, largest first. */
export function argumentsForNew(spec: Case, others: TypedBody[], shape: NewShape): number[][] {
  const { lx } = spec;
  const hasStream = spec.sides === "open" && lx > 2;
  const wantedX = hasStream ? Math.min(lx / 4, 1) : lx / 2;
  const x = [wantedX, ...range(1, COLUMNS).map((n) => (n * lx) / COLUMNS)];
  const walls = wallHeights(spec, x);
  const gap = walls[0][1] - walls[0][0];
  const wantedY = walls[0][0] + gap * (hasStream ? 0.5 - OFF_CENTRE : 0.5);
  const y = range(-ROWS, ROWS + 1).map((n) => wantedY + (n * gap) / ROWS);
  const places = sort(
    cross(x, y) as Point[],
    // Behind another body is better than beside it, and far better than before it.
    ([a, b]) => Math.hypot((a - wantedX) * (a < wantedX && hasStream ? 3 : 1), 3 * (b - wantedY)),
  );
  const bounds = others.map(boundsOf);

  return RADII.flatMap((share) => {
    const radius = share * Math.min(gap, lx);
    const room = (1 + MARGIN) * SHAPES[shape].reach * radius;
    const fromWalls = ([a, b]: Point): number =>
      min(walls, ([bottom, top], n) =>
        Math.hypot(x[n] - a, Math.max(0, Math.min(b - bottom, top - b))),
      ) ?? 0;
    const place = places.find(
      (point) =>
        Math.min(point[0], lx - point[0], fromWalls(point)) >= room &&
        others.every((body, n) => isClearOf(body, bounds[n], point, room)),
    );
    if (!place) return [];
    const step = stepFor(radius);
    const round = (values: number[]): number[] => values.map((value) => snap(value, step));
    return [round(SHAPES[shape].lengths(round(place) as Point, radius))];
  });
}
