// A box with two named axes, which turns values into places on the canvas.

import { range, ticks } from "d3-array";
import { powerOfTen, short } from "./format.ts";
import type { Box, Pen, Point, Stroke } from "./pen.ts";

export interface Axis {
  name: string;
  range: [number, number];
  isLog?: boolean;
  /** Round ones are chosen if none are given. */
  ticks?: number[];
  /** A neighbouring plot already shows this axis's name and numbers. */
  isShared?: boolean;
  /** It is the distance from a pipe's axis, on both sides. */
  isRadius?: boolean;
}

/** The room that an axis's numbers and name take, in ems. */
export const X_AXIS_ROOM = 2.9;

function scale(
  { range: [low, high], isLog }: Axis,
  from: number,
  to: number,
): (value: number) => number {
  const warp = isLog ? Math.log10 : (value: number): number => value;
  const slope = (to - from) / (warp(high) - warp(low));
  const origin = warp(low);
  return (value) => from + slope * (warp(value) - origin);
}

function labelledTicks(axis: Axis, room: number): [number, string][] {
  const [low, high] = axis.range;
  if (axis.isLog && !axis.ticks) {
    const [first, last] = [Math.ceil(Math.log10(low) - 1e-9), Math.floor(Math.log10(high) + 1e-9)];
    const stride = Math.ceil((last - first + 1) / Math.max(2, 2.2 * room));
    return range(last, first - 1, -stride).map((exponent) => [
      10 ** exponent,
      powerOfTen(exponent),
    ]);
  }
  const values = axis.ticks ?? ticks(low, high, Math.max(2, Math.min(room, 7)));
  return values.map((value) => [value, short(axis.isRadius ? Math.abs(value) : value, 10)]);
}

export class Plot {
  readonly box: Box;
  readonly x: (value: number) => number;
  readonly y: (value: number) => number;

  constructor(
    readonly pen: Pen,
    { left, top, right, bottom }: Box,
    readonly xAxis: Axis,
    readonly yAxis: Axis,
  ) {
    // On whole pixels, images and clips need no blending at their edges.
    const { round } = Math;
    const box = { left: round(left), top: round(top), right: round(right), bottom: round(bottom) };
    this.box = box;
    this.x = scale(xAxis, box.left, box.right);
    this.y = scale(yAxis, box.bottom, box.top);
  }

  get width(): number {
    return this.box.right - this.box.left;
  }

  get height(): number {
    return this.box.bottom - this.box.top;
  }

  at(x: number, y: number): Point {
    return [this.x(x), this.y(y)];
  }

  /** `drop` and `shift` move the numbers down and left, to clear what is drawn round the box. */
  drawAxes({ hasGrid = true, hasFrame = true, drop = 0, shift = 0 } = {}): void {
    const { pen, box, xAxis, yAxis } = this;
    const { em } = pen;
    const xTicks = labelledTicks(xAxis, this.width / (5.5 * em));
    const yTicks = labelledTicks(yAxis, this.height / (3.6 * em));
    const [floor, edge] = [box.bottom + drop, box.left - shift];
    if (hasGrid) {
      for (const [value] of xTicks) this.rule("x", value, { ink: "rule", opacity: 0.6 });
      for (const [value] of yTicks) this.rule("y", value, { ink: "rule", opacity: 0.6 });
    }
    const frame: Stroke = { ink: "muted" };
    for (const value of hasFrame ? xAxis.range : []) this.rule("x", value, frame);
    for (const value of hasFrame ? yAxis.range : []) this.rule("y", value, frame);
    if (!hasFrame) {
      pen.rule(frame, [box.left, floor], [box.right, floor]);
      pen.rule(frame, [edge, box.top], [edge, box.bottom]);
    }
    for (const [value] of xTicks)
      pen.rule(frame, [this.x(value), floor], [this.x(value), floor + 0.3 * em]);
    for (const [value] of yTicks)
      pen.rule(frame, [edge - 0.3 * em, this.y(value)], [edge, this.y(value)]);

    let taken = Number.NEGATIVE_INFINITY;
    for (const [value, text] of xTicks.sort(([a], [b]) => a - b)) {
      const half = pen.measure(text) / 2;
      const middle = Math.min(this.x(value), pen.width - half);
      if (middle - half < taken + 0.4 * em) continue;
      pen.text(text, [middle, floor + em], { ink: "muted" });
      taken = middle + half;
    }
    const centre = Math.min((box.left + box.right) / 2, pen.width - pen.measure(xAxis.name) / 2);
    pen.text(xAxis.name, [centre, floor + 2.15 * em]);

    if (yAxis.isShared) return;
    let last = Number.POSITIVE_INFINITY;
    for (const [value, text] of yTicks) {
      if (Math.abs(this.y(value) - last) < 0.95 * em) continue;
      last = this.y(value);
      pen.text(text, [edge - 0.5 * em, this.y(value)], { ink: "muted", align: "right" });
    }
    const widest = Math.max(...yTicks.map(([, text]) => pen.measure(text)));
    const place: Point = [Math.max(0.6 * em, edge - widest - 1.3 * em), (box.top + box.bottom) / 2];
    pen.text(yAxis.name, place, { isUpright: yAxis.name.length > 1 });
  }

  /** A line across the box at one value of an axis. */
  rule(axis: "x" | "y", value: number, stroke: Stroke): void {
    const { left, top, right, bottom } = this.box;
    const at = this[axis](value);
    const from: Point = axis === "x" ? [at, top] : [left, at];
    const to: Point = axis === "x" ? [at, bottom] : [right, at];
    if (stroke.dash) this.pen.line(stroke, [from, to]);
    else this.pen.rule(stroke, from, to);
  }

  /** A few words in the middle of the box. */
  say(text: string): void {
    const { pen, box } = this;
    const lines = pen.wrap(text, this.width - pen.em);
    lines.forEach((line, n) => {
      const y = (box.top + box.bottom) / 2 + 1.3 * pen.em * (n - (lines.length - 1) / 2);
      pen.text(line, [(box.left + box.right) / 2, y], { hasHalo: true });
    });
  }
}
