// Plots of a few marked points, side by side or one above another, each under its own key.

import { extent, nice, ticks } from "d3-array";
import { short } from "./format.ts";
import { drawLegend, EXACT_STROKE, LEGEND_ROW, type LegendEntry, legendHeight } from "./legend.ts";
import type { Box, Pen, Point, Stroke } from "./pen.ts";
import { type Axis, Plot, X_AXIS_ROOM } from "./plot.ts";
import { CHART_LEFT } from "./time-chart.ts";

/** In ems, with its axis. A note that would leave a plot less is left out. */
const LEAST_PLOT = 8;

export interface MarkedLine {
  name: string;
  finding: string;
  stroke: Stroke;
  points: Point[];
  /** The level that it tends to. */
  limit?: number;
  /** Unless it says otherwise, a panel's first line has discs, and any other has rings. */
  hasRings?: boolean;
}

export interface Panel {
  lines: MarkedLine[];
  xAxis: Axis;
  yAxis: Axis;
  /** A sentence under the key. */
  note?: string;
  /** A sentence across the plot. */
  words?: string;
  /** An upright line, and its name. */
  mark?: { at: number; name: string };
  /** A key's entries share rows, instead of having one each. */
  hasKeyInRows?: boolean;
}

/** Whole powers of ten, and at least two of them. */
export function decadesAxis(name: string, values: number[]): Axis {
  const [low = 1e-4, high = 1e-2] = extent(values);
  const bottom = Math.floor(Math.log10(low));
  const top = Math.max(bottom + 2, Math.ceil(Math.log10(high)));
  return { name, range: [10 ** bottom, 10 ** top], isLog: true };
}

/** A linear axis close round its values, but not so close that rounding would show. */
export function bandAxis(name: string, values: number[]): Axis {
  const [low = 0, high = 1] = extent(values);
  const margin = Math.max(0.08 * (high - low), 1e-7 * Math.abs(high), 1e-9);
  return { name, range: nice(low - margin, high + margin, 5) };
}

/** A figure that settles differs only in its last digits, so its axis has long numbers. */
export function roomLeftOf(pen: Pen, { range, isLog }: Axis): number {
  const widths = isLog ? [] : ticks(...range, 7).map((tick) => pen.measure(short(tick, 10)));
  return Math.max(CHART_LEFT * pen.em, Math.max(...widths) + 2.1 * pen.em);
}

function drawMark(plot: Plot, { at, name }: NonNullable<Panel["mark"]>): void {
  const { pen, box } = plot;
  plot.rule("x", at, { ink: "ink" });
  const isLeft = plot.x(at) + pen.measure(name) + pen.em > box.right;
  const place: Point = [plot.x(at) + (isLeft ? -0.4 : 0.4) * pen.em, box.top + 0.8 * pen.em];
  pen.text(name, place, { align: isLeft ? "right" : "left", hasHalo: true });
}

function keyOf({ lines }: Panel, isNarrow = false): LegendEntry[] {
  return lines.flatMap(({ name, finding, stroke }): LegendEntry[] => {
    if (!finding) return [[name, stroke]];
    return isNarrow ? [[name, stroke], [finding]] : [[`${name}: ${finding}`, stroke]];
  });
}

function widestOf(pen: Pen, entries: LegendEntry[]): number {
  return Math.max(...entries.map(([label]) => pen.measure(label))) + 2 * pen.em;
}

/** Draws a panel's key and its note, and gives the height at which they end. */
function drawHead(pen: Pen, area: Box, panel: Panel, entries: LegendEntry[]): number {
  const { yAxis, note, hasKeyInRows } = panel;
  const { em } = pen;
  const [left, right] = [area.left + roomLeftOf(pen, yAxis), area.right - 0.7 * em];
  const keyLeft = Math.max(area.left, Math.min(left, area.right - widestOf(pen, entries)));
  const keyWidth = hasKeyInRows ? area.right - keyLeft : 0;
  drawLegend(pen, entries, [keyLeft, area.top], keyWidth, area.right);
  const keyBottom = area.top + legendHeight(pen, entries, keyWidth);
  const below = (rows: number): number => keyBottom + rows * LEGEND_ROW * em;
  const wrapped = note ? pen.wrap(note, right - keyLeft) : [];
  const noteRows = area.bottom - below(wrapped.length) < LEAST_PLOT * em ? [] : wrapped;
  noteRows.forEach((row, n) => {
    pen.text(row, [keyLeft, below(n + 0.5)], { align: "left", ink: "muted" });
  });
  return below(noteRows.length);
}

function drawPanel(pen: Pen, area: Box, { lines, xAxis, yAxis, words, mark }: Panel): void {
  const { em } = pen;
  const [left, right] = [area.left + roomLeftOf(pen, yAxis), area.right - 0.7 * em];
  const [top, bottom] = [area.top + 0.6 * em, area.bottom - X_AXIS_ROOM * em];
  const plot = new Plot(pen, { left, right, top, bottom }, xAxis, yAxis);
  plot.drawAxes();
  if (mark) drawMark(plot, mark);
  lines.forEach(({ points, stroke, limit, hasRings }, n) => {
    const places = points.map((point) => plot.at(...point));
    if (limit !== undefined) plot.rule("y", limit, { ...EXACT_STROKE, ink: stroke.ink });
    pen.line(stroke, places);
    if (hasRings ?? n > 0) pen.rings({ ink: stroke.ink, width: 1.6 }, 5.5, places);
    else pen.dots(stroke.ink, 4, places);
  });
  if (words) plot.say(words);
}

export function drawPanels(pen: Pen, panels: Panel[]): void {
  const isLow = pen.height < 24 * pen.em;
  const isWide = (isLow || pen.width > 40 * pen.em) && pen.width > pen.height;
  const [width, height] = isWide
    ? [pen.width / panels.length, pen.height]
    : [pen.width, pen.height / panels.length];
  // Keys side by side break their lines together, so that the plots stay level.
  const isNarrow = width < pen.width && panels.some((panel) => widestOf(pen, keyOf(panel)) > width);
  const areas = panels.map((panel, n): Box => {
    const [left, top] = isWide ? [n * width, 0] : [0, n * height];
    // A lower panel's key keeps clear of the axis above it.
    const gap = top > 0 ? 0.5 * pen.em : 0;
    const area = { left, top: top + gap, right: left + width, bottom: top + height };
    return { ...area, top: drawHead(pen, area, panel, keyOf(panel, isNarrow)) };
  });
  const level = Math.max(...areas.map(({ top }) => top));
  panels.forEach((panel, n) => {
    drawPanel(pen, isWide ? { ...areas[n], top: level } : areas[n], panel);
  });
}

export function sayOnly(pen: Pen, text: string): void {
  const box = { left: 0, top: 0, right: pen.width, bottom: pen.height };
  const blank: Axis = { name: "", range: [0, 1] };
  new Plot(pen, box, blank, blank).say(text);
}
