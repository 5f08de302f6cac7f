// One plot that fills its canvas, under a key and a few words.

import { drawLegend, LEGEND_ROW, type LegendEntry, legendHeight } from "./legend.ts";
import { roomLeftOf } from "./panels.ts";
import type { Pen } from "./pen.ts";
import { type Axis, Plot, X_AXIS_ROOM } from "./plot.ts";

/** The words give way before the plot becomes lower than this, in ems. */
const LEAST_HEIGHT = 6;

export function titledPlot(
  pen: Pen,
  key: LegendEntry[],
  words: string,
  [xAxis, yAxis]: [Axis, Axis],
): Plot {
  const { em } = pen;
  const [left, right] = [roomLeftOf(pen, yAxis), pen.width - 0.7 * em];
  const [start, bottom] = [0.7 * em, pen.height - X_AXIS_ROOM * em];
  // A name that is longer than its axis stands over it instead.
  const isLong = pen.measure(yAxis.name) > bottom - (words ? 2.6 : 1.3) * em;
  const keyLeft = start + (isLong ? pen.measure(yAxis.name) + em : 0);
  if (isLong) pen.text(yAxis.name, [start, (0.2 + 0.5 * LEGEND_ROW) * em], { align: "left" });
  drawLegend(pen, key, [keyLeft, 0.2 * em], right - keyLeft);
  const keyBottom =
    0.2 * em + Math.max(legendHeight(pen, key, right - keyLeft), isLong ? LEGEND_ROW * em : 0);
  const room = Math.max(
    1,
    Math.floor((bottom - keyBottom - LEAST_HEIGHT * em) / (LEGEND_ROW * em)),
  );
  const all = words ? pen.wrap(words, right - start - em) : [];
  const rows = all.slice(0, room);
  rows.forEach((row, n) => {
    const text = n === room - 1 && all.length > room ? `${row} …` : row;
    pen.text(text, [start, keyBottom + (n + 0.5) * LEGEND_ROW * em], {
      align: "left",
      ink: "muted",
    });
  });
  const top = keyBottom + (rows.length * LEGEND_ROW + 0.6) * em;
  const plot = new Plot(
    pen,
    { left, right, top, bottom },
    xAxis,
    isLong ? { ...yAxis, name: "" } : yAxis,
  );
  plot.drawAxes();
  return plot;
}
