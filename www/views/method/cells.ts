// A mesh that a study sent, drawn to scale in a box: the x and y of each cell's nine nodes.

import { extent, range } from "d3-array";
import { CellMap } from "../channel/cells.ts";
import { type Box, type Pen, type Point, type Stroke, traceLine } from "../pen.ts";

/** A cell's nodes, round its edge. */
const RING = [0, 1, 2, 5, 8, 7, 6, 3, 0];

export interface Size {
  width: number;
  height: number;
  em: number;
}

const knownSpans = new WeakMap<number[], Point[]>();

function spansOf(points: number[]): Point[] {
  const along = (axis: number): Point =>
    extent(points, (value, n) => (n % 2 === axis ? value : undefined)) as Point;
  const spans = knownSpans.get(points) ?? [along(0), along(1)];
  knownSpans.set(points, spans);
  return spans;
}

export class CellPlan {
  readonly count: number;
  /** The part of the room that the mesh takes: at its top, and in the middle. */
  readonly box: Box;
  /** Pixels to a unit of length. */
  readonly scale: number;
  private readonly origin: Point;

  constructor(
    readonly points: number[],
    room: Box,
  ) {
    const [[x0, x1], [y0, y1]] = spansOf(points);
    this.count = points.length / 18;
    this.scale = Math.min(
      (room.right - room.left) / (x1 - x0),
      (room.bottom - room.top) / (y1 - y0),
    );
    const [width, height] = [this.scale * (x1 - x0), this.scale * (y1 - y0)];
    const left = (room.left + room.right - width) / 2;
    this.box = { left, right: left + width, top: room.top, bottom: room.top + height };
    this.origin = [left - this.scale * x0, room.top + this.scale * y1];
  }

  at(x: number, y: number): Point {
    return [this.origin[0] + this.scale * x, this.origin[1] - this.scale * y];
  }

  node(cell: number, n: number): Point {
    return this.at(this.points[18 * cell + 2 * n], this.points[18 * cell + 2 * n + 1]);
  }

  outline(cell: number): Point[] {
    return RING.map((n) => this.node(cell, n));
  }

  /** From a cell's local coordinates to the canvas. */
  mapOf(cell: number): (a: number, b: number) => Point {
    const map = new CellMap(this.points.slice(18 * cell, 18 * cell + 18), range(9)).of(0);
    return (a, b) => this.at(...map.at(a, b));
  }

  cellAt([x, y]: Point): number | undefined {
    if (!isWithin(this.box, [x, y])) return undefined;
    const holds = (cell: number): boolean => {
      const ring = this.outline(cell);
      const crossings = ring.slice(1).filter(([x1, y1], n) => {
        const [x0, y0] = ring[n];
        return y0 > y !== y1 > y && x < x0 + ((x1 - x0) * (y - y0)) / (y1 - y0);
      });
      return crossings.length % 2 === 1;
    };
    return range(this.count).find(holds);
  }

  /** Lines that would crowd into a smear give way to an even tint. */
  drawEdges(pen: Pen, stroke: Stroke): void {
    const { left, right, top, bottom } = this.box;
    if (((right - left) * (bottom - top)) / this.count < 16 || this.count > 2500) {
      const outline = (path: CanvasPath): void => path.rect(left, top, right - left, bottom - top);
      pen.fill(stroke.ink, 0.15 * (stroke.opacity ?? 1), outline);
      pen.stroke(stroke, outline);
      return;
    }
    for (const first of range(0, this.count, 16))
      pen.stroke(stroke, (path) => {
        for (const cell of range(first, Math.min(first + 16, this.count)))
          traceLine(path, this.outline(cell));
      });
  }
}

export function isWithin({ left, top, right, bottom }: Box, [x, y]: Point): boolean {
  return x >= left && x <= right && y >= top && y <= bottom;
}

/** Lines of text from the top left of a box. It gives the y below them. */
export function drawWords(
  pen: Pen,
  sentences: string[],
  { left, top, right, bottom }: Box,
): number {
  let y = top;
  sentences.filter(Boolean).forEach((sentence, n) => {
    const lines = pen.wrap(sentence, right - left - (n === 0 ? 2 * pen.em : 0));
    // Better no sentence than half of one.
    if (y + lines.length * 1.3 * pen.em > bottom) return;
    for (const line of lines) {
      pen.text(line, [left, y + 0.65 * pen.em], { align: "left", isBold: n === 0 });
      y += 1.3 * pen.em;
    }
    y += 0.25 * pen.em;
  });
  return y;
}
