// Lines of words above a chart's plot or figures.

import { LEGEND_ROW } from "./legend.ts";
import type { Pen } from "./pen.ts";

/** The size of a note, and the fewest pixels to which that may shrink it. */
const SMALL = { share: 0.86, least: 11.5 };

/** In ems: the first note keeps clear of the line under the chart's tab. */
const CLEARANCE = 0.35;

/** Gives the height below them. */
export function drawLines(pen: Pen, lines: string[], top: number, isBold = false): number {
  // Bold type is wider than `wrap` measures.
  const rows = lines.flatMap((line) => pen.wrap(line, pen.width * (isBold ? 0.92 : 1) - 2));
  rows.forEach((row, n) => {
    const place = top + (n + 0.5) * LEGEND_ROW * pen.em;
    pen.text(row, [1, place], { align: "left", isBold, ink: isBold ? "ink" : "muted" });
  });
  return top + rows.length * LEGEND_ROW * pen.em;
}

/** The same in smaller type, from the top unless they follow others. */
export function drawNotes(
  pen: Pen,
  lines: string[],
  top = CLEARANCE * pen.em,
  isBold = false,
): number {
  const share = Math.min(1, Math.max(SMALL.share, SMALL.least / pen.em));
  return drawLines(pen.scaled(share), lines, top, isBold);
}
