// The mesh inspector: every node, what it stores, what is pinned, and what constrains it.

import { group, range } from "d3-array";
import type { Frame } from "../../runs/frame.ts";
import { isPinned } from "../../solver/fields.ts";
import type { Field, Layout, ShapeFunction } from "../../solver/types.ts";
import { type Pen, type Point, traceLine } from "../pen.ts";
import type { Plot } from "../plot.ts";
import { cellCount } from "./cells.ts";
import { hangingPoints, mastersOf, partnerOf } from "./nodes.ts";
import { pointAt, pointsOf, wallsOf } from "./outline.ts";

/** Marks closer than this many hairlines would merge into a smear. */
const CLOSEST = 4.5;

type Mark = (pen: Pen, places: Point[], size: number) => void;

function pinMark(corners: (size: number) => Point[]): Mark {
  return (pen, places, size) =>
    pen.stroke({ ink: "compared", width: Math.min(2, size) }, (path) => {
      const offsets = corners(size * pen.theme.hairline);
      for (const [x, y] of places)
        traceLine(
          path,
          offsets.map(([dx, dy]) => [x + dx, y + dy]),
        );
    });
}

const hangingMark: Mark = (pen, places, size) =>
  pen.fill("compared", 1, (path) => {
    const reach = (1.2 + 1.8 * size) * pen.theme.hairline;
    for (const [x, y] of places)
      traceLine(path, [
        [x - reach, y],
        [x, y - reach],
        [x + reach, y],
        [x, y + reach],
      ]);
  });

const pinned =
  (field: Field) =>
  (layout: Layout, node: number): boolean =>
    isPinned(layout, node, field);

/** Each kind of mark: its name, which nodes get it, how it looks, and the field that it needs. */
const MARKS: [string, (layout: Layout, node: number) => boolean, Mark, Field?][] = [
  [
    "velocity",
    (layout, node) => layout.stores_velocity[node],
    (pen, places, size) => pen.dots("ink", size, places),
  ],
  [
    "pressure",
    (layout, number) => layout.pressure_counts[number] > 0,
    (pen, places, size) =>
      pen.rings({ ink: "ink", width: Math.min(1.3, size) }, 2.5 * size, places),
  ],
  [
    "u pinned",
    pinned("u"),
    pinMark((s) => [
      [-3.4 * s, 0],
      [3.4 * s, 0],
    ]),
  ],
  [
    "v pinned",
    pinned("v"),
    pinMark((s) => [
      [0, -3.4 * s],
      [0, 3.4 * s],
    ]),
  ],
  [
    "w pinned",
    pinned("w"),
    pinMark((s) => [
      [-2.8 * s, -2.8 * s],
      [2.8 * s, 2.8 * s],
    ]),
    "w",
  ],
  [
    "θ pinned",
    pinned("temp"),
    pinMark((s) => [
      [-2.8 * s, 2.8 * s],
      [2.8 * s, -2.8 * s],
    ]),
    "temp",
  ],
  [
    "p pinned",
    pinned("p"),
    pinMark((s) =>
      [
        [-1, -1],
        [1, -1],
        [1, 1],
        [-1, 1],
        [-1, -1],
      ].map(([x, y]) => [3.6 * s * x, 3.6 * s * y]),
    ),
  ],
];

/** For each point, how many hairlines it is from the next. */
function spacingsOf(plot: Plot, layout: Layout, places: Point[]): number[] {
  const { cells, x, y } = layout;
  const { hairline } = plot.pen.theme;
  if (layout.is_rectangle)
    return places.map(() => Math.min(plot.width / x.length, plot.height / y.length) / hairline);
  const spacings = places.map(() => Number.POSITIVE_INFINITY);
  for (const first of range(0, 9 * cellCount(layout), 9)) {
    const [[x0, y0], ...beside] = [4, 5, 7].map((n) => places[cells[first + n]]);
    const spacing = Math.min(...beside.map(([x1, y1]) => Math.hypot(x1 - x0, y1 - y0))) / hairline;
    for (const point of cells.slice(first, first + 9))
      spacings[point] = Math.min(spacings[point], spacing);
  }
  return spacings;
}

function drawMarks(plot: Plot, layout: Layout, places: Point[]): void {
  const { pen, box } = plot;
  const spacings = spacingsOf(plot, layout, places);
  const sizeOf = (point: number): number => Math.min(2.2, Math.round(spacings[point] / 0.7) / 10);
  const inView = range(places.length).filter((point) => places[point][1] <= box.bottom + 0.5);
  const clear = inView.filter((point) => spacings[point] >= CLOSEST);
  const hanging = new Set(hangingPoints(layout));
  for (const [size, points] of group(clear, sizeOf)) {
    for (const [, applies, mark] of MARKS) {
      const marked = points.filter((point) => applies(layout, layout.node_numbers[point]));
      mark(
        pen,
        marked.map((point) => places[point]),
        size,
      );
    }
  }
  // These are few and what one looks for, so they are marked even where the rest are too close.
  const constrained = inView.filter(
    (point) => hanging.has(point) && spacings[point] >= CLOSEST / 3,
  );
  for (const [size, points] of group(constrained, sizeOf))
    hangingMark(
      pen,
      points.map((point) => places[point]),
      size,
    );
  if (clear.length === 0) plot.say("The nodes are too close to draw.");
}

function drawBoundaryNumbers(plot: Plot, layout: Layout, frame?: Frame): void {
  const [{ pen, box }, walls] = [plot, wallsOf(layout, frame)];
  const inset = 1.3 * pen.em;
  const onWall = (along: number, share: number): number =>
    plot.y(walls.y(along * walls.length, share));
  const onEnd = (along: number): number =>
    0.525 * onWall(along, 1) + 0.475 * Math.min(onWall(along, 0), box.bottom);
  const middle = box.left + 0.45 * plot.width;
  const boundaries: Point[] = [
    [middle, onWall(0.45, 0) - inset],
    [box.right - inset, onEnd(1)],
    [middle, onWall(0.45, 1) + inset],
    [box.left + inset, onEnd(0)],
  ];
  boundaries.forEach((place, number) => {
    if (place[1] > box.bottom) return;
    pen.dots("wall", (0.75 * pen.em) / pen.theme.hairline, [place]);
    pen.text(String(number), place, { ink: "paper", isBold: true });
  });
}

export function drawNodes(
  plot: Plot,
  layout: Layout,
  frame?: Frame,
  pointed?: number,
  shape?: ShapeFunction,
): void {
  const [{ pen, box }, points] = [plot, pointsOf(layout, frame)];
  const places = layout.node_numbers.map((_, point) => plot.at(...pointAt(points, point)));
  const placesOf = (chosen: (number | undefined)[]): Point[] =>
    chosen
      .flatMap((point) => (point === undefined || !places[point] ? [] : [places[point]]))
      .filter(([, down]) => down <= box.bottom + 0.5);
  drawMarks(plot, layout, places);
  drawBoundaryNumbers(plot, layout, frame);
  pen.dots("compared", 5, placesOf(shape ? [shape.point, partnerOf(layout, shape.point)] : []));
  if (pointed === undefined || !places[pointed]) return;

  const lit = placesOf([pointed, partnerOf(layout, pointed)]);
  const link = { ink: "compared" as const, width: 1.5, dash: [5, 4] };
  pen.line(link, lit);
  pen.dots("compared", 9, lit, 0.3);
  pen.rings({ ink: "compared", width: 2 }, 9, lit);
  for (const master of mastersOf(layout, pointed) ?? []) {
    // Across the seam, the coarse edge lies at the other end of the channel.
    const [[x0, y0], [x1, y1]] = [places[pointed], places[master]];
    const bow = Math.min(0.45, (2.5 * pen.em) / Math.hypot(x1 - x0, y1 - y0));
    pen.rings({ ink: "compared", width: 2 }, 6, placesOf([master, partnerOf(layout, master)]));
    pen.stroke(link, (path) => {
      path.moveTo(x0, y0);
      path.quadraticCurveTo(
        (x0 + x1) / 2 + bow * (y1 - y0),
        (y0 + y1) / 2 - bow * (x1 - x0),
        x1,
        y1,
      );
    });
  }
}

export function drawNodeKey(pen: Pen, [left, top]: Point, layouts: Layout[]): void {
  let [x, y] = [left, top + 0.7 * pen.em];
  const entries = MARKS.filter(
    ([, , , field]) => !field || layouts.some(({ fields }) => fields.includes(field)),
  ).map(([name, , mark]): [string, Mark] => [name, mark]);
  if (layouts.some(({ hanging }) => hanging.length > 0)) entries.push(["hanging", hangingMark]);
  for (const [name, mark] of entries) {
    const length = pen.measure(name) + 1.5 * pen.em;
    if (x + length > pen.width) [x, y] = [left, y + 1.15 * pen.em];
    mark(pen, [[x + 0.55 * pen.em, y]], 1.7);
    pen.text(name, [x + 1.35 * pen.em, y], { align: "left" });
    x += length + 0.5 * pen.em;
  }
}
