// Names each curve beside itself, at the first place that is clear of curves and other names.

import { extent, least } from "d3-array";
import type { Point, Stroke } from "./pen.ts";
import type { Plot } from "./plot.ts";

/** Places along the x axis, in order of preference. */
const SHARES = [0.3, 0.5, 0.7, 0.15, 0.85, 0.4, 0.6, 0, 1];

/** Covering another name is worse than covering any number of a curve's points. */
const NAME_PENALTY = 1e6;

export function labelCurves(
  plot: Plot,
  curves: { label: string; stroke: Stroke }[],
  places: Point[][],
): void {
  const { pen, box } = plot;
  const { em } = pen;
  const points = places.flat();
  const names: { middle: Point; half: number }[] = [];

  curves.forEach(({ label, stroke }, index) => {
    const half = pen.measure(label, true) / 2 + 0.3 * em;
    const candidates = SHARES.flatMap((share) => {
      const x = Math.max(
        box.left + half,
        Math.min(box.right - half, box.left + share * plot.width),
      );
      const [top, bottom] = extent(
        places[index].filter(([along]) => Math.abs(along - x) <= half),
        ([, y]) => y,
      );
      const heights = top === undefined ? [] : [top - 0.8 * em, bottom + 0.9 * em];
      return heights.map(
        (y): Point => [x, Math.max(box.top + 0.7 * em, Math.min(box.bottom - 0.7 * em, y))],
      );
    });
    const crowding = ([x, y]: Point): number => {
      const isWithin = ([otherX, otherY]: Point, along: number, across: number): boolean =>
        Math.abs(otherX - x) < along && Math.abs(otherY - y) < across;
      const coversName = names.some((name) => isWithin(name.middle, half + name.half, 1.15 * em));
      return (
        points.filter((point) => isWithin(point, half, 0.7 * em)).length +
        (coversName ? NAME_PENALTY : 0)
      );
    };
    const middle = least(candidates, crowding);
    if (!middle) return;
    pen.text(label, middle, { ink: stroke.ink, isBold: true, hasHalo: true });
    names.push({ middle, half });
  });
}
