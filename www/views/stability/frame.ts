// What the three stability plots share: a finding beside the plot, and the shade of instability.

import { LEGEND_ROW } from "../legend.ts";
import { roomLeftOf } from "../panels.ts";
import type { Box, Pen } from "../pen.ts";
import { type Axis, Plot, X_AXIS_ROOM } from "../plot.ts";

/** In a wide chart, the words and the controls have a column on the right. This is its width. */
export function columnWidth(width: number, em: number): number {
  return width >= 50 * em ? 24 * em : 0;
}

/** Writes a finding in bold and a remark, and gives the room that is left. */
function drawWords(pen: Pen, [finding, remark]: string[]): Box {
  const { em, width, height } = pen;
  const column = columnWidth(width, em);
  const room = (column || width) - 0.6 * em;
  // Bold type is wider than `wrap` reckons.
  const bold = finding ? pen.wrap(finding, 0.88 * room) : [];
  const lines = [...bold, ...(remark ? pen.wrap(remark, room) : [])];
  lines.forEach((line, n) => {
    const isBold = n < bold.length;
    const lettering = { align: "left", isBold, ink: isBold ? "ink" : "muted" } as const;
    pen.text(line, [width - room - 0.3 * em, (n + 0.6) * LEGEND_ROW * em], lettering);
  });
  const top = column ? 0 : lines.length * LEGEND_ROW * em;
  return { left: 0, top, right: width - column, bottom: height };
}

export function plotWithWords(pen: Pen, words: string[], xAxis: Axis, yAxis: Axis): Plot {
  const [{ top, right, bottom }, { em }] = [drawWords(pen, words), pen];
  const box = {
    left: roomLeftOf(pen, yAxis),
    top: top + 0.6 * em,
    right: right - 1.1 * em,
    bottom: bottom - X_AXIS_ROOM * em,
  };
  return new Plot(pen, box, xAxis, yAxis);
}

/** Words in the plot's place. */
export function sayInstead(pen: Pen, text: string): void {
  const blank: Axis = { name: "", range: [0, 1] };
  new Plot(pen, drawWords(pen, []), blank, blank).say(text);
}

/** Shades the part of the plot where the growth, on this axis, is positive, and names it. */
export function shadeUnstable(plot: Plot, axis: "x" | "y"): void {
  const { pen, box } = plot;
  const zero = plot[axis](0);
  const shaded: Box = axis === "x" ? { ...box, left: zero } : { ...box, bottom: zero };
  const { left, top, right, bottom } = shaded;
  pen.fill("compared", 0.13, (path) => path.rect(left, top, right - left, bottom - top));
  plot.rule(axis, 0, { ink: "ink" });
  const [margin, y] = [0.4 * pen.em, top + 0.8 * pen.em];
  if (plot.height < 5 * pen.em) return;
  if (axis === "x") pen.text("grows", [right - margin, y], { align: "right", ink: "muted" });
  else pen.text("unstable", [left + margin, y], { align: "left", ink: "muted" });
}
