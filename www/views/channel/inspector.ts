// The mesh inspector: every node, what it stores, what is pinned, and periodic partners.

import type { Layout } from "../../solver/types.ts";
import { type Pen, type Point, traceLine } from "../pen.ts";
import type { Plot } from "../plot.ts";

/** The bits of `Layout.pins`. */
export const PINS = { u: 1, v: 2, p: 4 };

/** Marks closer than this many hairlines would merge into a smear. */
const CLOSEST = 4.5;

/** The column of the node that shares this one's values, if there is one. */
export function partnerColumn({ x, node_numbers }: Layout, column: number): number | undefined {
  const last = x.length - 1;
  const isPeriodic = node_numbers[0] === node_numbers[last];
  return isPeriodic && (column === 0 || column === last) ? last - column : undefined;
}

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

/** Each kind of mark: its name, which nodes get it, and how it looks. */
const MARKS: [string, (layout: Layout, number: number) => boolean, Mark][] = [
  ["velocity", () => true, (pen, places, size) => pen.dots("ink", size, places)],
  [
    "pressure",
    (layout, number) => layout.pressure_counts[number] > 0,
    (pen, places, size) =>
      pen.rings({ ink: "ink", width: Math.min(1.3, size) }, 2.5 * size, places),
  ],
  [
    "u pinned",
    ({ pins }, number) => (pins[number] & PINS.u) > 0,
    pinMark((s) => [
      [-3.4 * s, 0],
      [3.4 * s, 0],
    ]),
  ],
  [
    "v pinned",
    ({ pins }, number) => (pins[number] & PINS.v) > 0,
    pinMark((s) => [
      [0, -3.4 * s],
      [0, 3.4 * s],
    ]),
  ],
  [
    "p pinned",
    ({ pins }, number) => (pins[number] & PINS.p) > 0,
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

export function drawNodes(plot: Plot, layout: Layout, pointed?: Point, chosen?: Point): void {
  const { pen, box } = plot;
  const { x, y, node_numbers } = layout;
  const isInView = ([, down]: Point): boolean => down <= box.bottom + 0.5;
  const spacing = Math.min(plot.width / x.length, plot.height / y.length) / pen.theme.hairline;
  if (spacing < CLOSEST) plot.say("The nodes are too close to draw.");
  else {
    for (const [, applies, mark] of MARKS) {
      const places = node_numbers.flatMap((number, n): Point[] =>
        applies(layout, number) ? [plot.at(x[n % x.length], y[Math.floor(n / x.length)])] : [],
      );
      mark(pen, places.filter(isInView), Math.min(2.2, spacing / 7));
    }
  }

  const [middleX, middleY, inset] = [
    box.left + 0.45 * plot.width,
    box.top + 0.475 * plot.height,
    1.3 * pen.em,
  ];
  const boundaries: Point[] = [
    [middleX, box.bottom - inset],
    [box.right - inset, middleY],
    [middleX, box.top + inset],
    [box.left + inset, middleY],
  ];
  const first = plot.yAxis.range[0] === 0 ? 0 : 1;
  const badge = (0.75 * pen.em) / pen.theme.hairline;
  pen.dots("wall", badge, boundaries.slice(first));
  boundaries.forEach((place, number) => {
    if (number >= first) pen.text(String(number), place, { ink: "paper", isBold: true });
  });

  if (chosen) pen.dots("compared", 5, [plot.at(x[chosen[0]], y[chosen[1]])].filter(isInView));
  if (!pointed) return;
  const [column, row] = pointed;
  const lit = [column, partnerColumn(layout, column) ?? column]
    .map((i) => plot.at(x[i], y[row]))
    .filter(isInView);
  pen.line({ ink: "compared", width: 1.5, dash: [5, 4] }, lit);
  pen.dots("compared", 9, lit, 0.3);
  pen.rings({ ink: "compared", width: 2 }, 9, lit);
}

export function drawNodeKey(pen: Pen, [left, top]: Point): void {
  let [x, y] = [left, top + 0.7 * pen.em];
  for (const [name, , mark] of MARKS) {
    const length = pen.measure(name) + 1.5 * pen.em;
    if (x + length > pen.width) [x, y] = [left, y + 1.15 * pen.em];
    mark(pen, [[x + 0.55 * pen.em, y]], 1.7);
    pen.text(name, [x + 1.35 * pen.em, y], { align: "left" });
    x += length + 0.5 * pen.em;
  }
}
