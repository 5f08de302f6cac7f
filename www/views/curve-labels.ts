// Names each curve beside itself, at the first place that is clear of curves and other names.

import { extent, least } from "d3-array";
import type { Box, Pen, Point, Stroke } from "./pen.ts";
import type { Plot } from "./plot.ts";

/** Places along the x axis, in order of preference. */
const SHARES = [0.3, 0.5, 0.7, 0.15, 0.85, 0.4, 0.6, 0, 1];

/** With more names than this, it is hard to tell which curve each one is beside. */
const MOST_LABELS = 3;

export interface NamedCurve {
  name: string;
  stroke: Stroke;
  places: Point[];
}

export interface Label extends Box {
  curve: NamedCurve;
}

const overlap = (a: Box, b: Box): boolean =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

/** Just above and just below a curve, inside the plot. */
function candidatesFor({ pen, box, width }: Plot, curve: NamedCurve): Label[] {
  const { em } = pen;
  const half = pen.measure(curve.name, true) / 2 + 0.3 * em;
  if (2 * half > width) return [];
  return SHARES.flatMap((share) => {
    const x = Math.max(box.left + half, Math.min(box.right - half, box.left + share * width));
    const [top, bottom] = extent(
      curve.places.filter(([along]) => Math.abs(along - x) <= half),
      ([, y]) => y,
    );
    const heights = top === undefined ? [] : [top - 0.8 * em, bottom + 0.9 * em];
    return heights.map((height) => {
      const y = Math.max(box.top + 0.7 * em, Math.min(box.bottom - 0.7 * em, height));
      return { curve, left: x - half, right: x + half, top: y - 0.6 * em, bottom: y + 0.6 * em };
    });
  });
}

/** Undefined if there are too many names, or one has no place that is clear of the others. */
export function placeLabels(plot: Plot, curves: NamedCurve[]): Label[] | undefined {
  const points = curves.flatMap(({ places }) => places);
  const crowding = ({ left, right, top, bottom }: Box): number =>
    points.filter(([x, y]) => x > left && x < right && y > top - 1 && y < bottom + 1).length;
  const named = curves.filter(({ name, places }) => name && places.length > 1);
  if (named.length > MOST_LABELS) return undefined;
  const labels: Label[] = [];
  for (const curve of named) {
    const candidates = candidatesFor(plot, curve);
    const free = candidates.filter((place) => !labels.some((label) => overlap(place, label)));
    const label = least(free, crowding);
    if (!label) return undefined;
    labels.push(label);
  }
  return labels;
}

export function drawLabels(pen: Pen, labels: Label[]): void {
  for (const { curve, left, right, top, bottom } of labels) {
    const middle: Point = [(left + right) / 2, (top + bottom) / 2];
    pen.text(curve.name, middle, { ink: curve.stroke.ink, isBold: true, hasHalo: true });
  }
}
