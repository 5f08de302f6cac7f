// A body from points that were pasted or dropped.

import { extent } from "d3-array";
import { type PastedBody, type TypedBody, wallHeights } from "../../solver/bodies.ts";
import type { Case } from "../../solver/types.ts";
import type { Point } from "../../views/pen.ts";
import { argumentsForNew } from "./placing.ts";
import { snap, spelt } from "./text.ts";

/** Of a chord. It is what aerofoils' files give. */
const TABLE_STEP = 1e-5;
const CORNER_STEP = 1e-4;

function spansOf(points: Point[]): Point[] {
  return [0, 1].map((axis) => extent(points, (point) => point[axis]) as Point);
}

/** Whether the points may be meant in the channel's units: they overlap it, and do not dwarf it. */
export function isInPlace(spec: Case, { kind, points }: PastedBody): boolean {
  const [[left, right], [low, high]] = spansOf(points);
  const [[bottom, top]] = wallHeights(spec, [Math.min(spec.lx, Math.max(0, (left + right) / 2))]);
  const overlaps = left < spec.lx && right > 0 && low < top && high > bottom;
  return kind === "table" && overlaps && (low > bottom || high < top);
}

/** In its own proportions, within a circle. */
function fitted(points: Point[], [x, y, radius]: number[]): number[] {
  const spans = spansOf(points);
  const middle = spans.map(([from, to]) => (from + to) / 2);
  const scale = (2 * radius) / Math.hypot(...spans.map(([from, to]) => to - from));
  return points.flatMap((point) =>
    [x, y].map((centre, axis) => snap(centre + scale * (point[axis] - middle[axis]), CORNER_STEP)),
  );
}

/** The texts to try, best first. */
export function textsOfPasted(spec: Case, others: TypedBody[], pasted: PastedBody): string[] {
  const { kind, points } = pasted;
  if (isInPlace(spec, pasted)) return [spelt("polygon", points.flat())];
  if (kind !== "aerofoil")
    return argumentsForNew(spec, others, "circle").map((circle) =>
      spelt("polygon", fitted(points, circle)),
    );
  const table = points.map((point) => point.map((value) => snap(value, TABLE_STEP)).join(" "));
  return argumentsForNew(spec, others, "aerofoil").map(
    ([, ...place]) => `aerofoil(points(${table.join(", ")}), ${place.join(", ")})`,
  );
}
