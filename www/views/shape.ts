// The shape function of a chosen value: as colour on the mesh, and as a surface beside it.

import { range } from "d3-array";
import type { Scene, Track } from "../runs/scene.ts";
import { ELEMENT_NAMES } from "../runs/scene.ts";
import { shapeFunction } from "../solver/pictures.ts";
import type { Layout, ShapeFunction, ValueKind } from "../solver/types.ts";
import { ColourImage, colourAt } from "./colours.ts";
import { capitalised, short } from "./format.ts";
import { fitted } from "./legend.ts";
import { type Box, type Pen, type Point, traceLine } from "./pen.ts";
import { COMPUTING, type Picture } from "./picture.ts";
import type { Plot } from "./plot.ts";

type Piece = ShapeFunction["pieces"][number];

export const VALUE_NAMES: Record<ValueKind, string> = {
  velocity: "velocity",
  pressure: "pressure",
  "slope-x": "pressure slope in x",
  "slope-y": "pressure slope in y",
};

/** A cell's surface has this many facets each way. */
const FACETS = 8;

const known = new WeakMap<Layout, { choice: unknown; shape: ShapeFunction }>();

export function shapeOf({ state }: Scene, { run, layout }: Track): ShapeFunction | undefined {
  const choice = state.shape;
  if (!choice || !layout) return undefined;
  if (known.get(layout)?.choice !== choice)
    known.set(layout, { choice, shape: shapeFunction(run.spec, choice.kind, choice.place) });
  return known.get(layout)?.shape;
}

const image = new ColourImage();

export function drawShapeInPlan(plot: Plot, { x, y }: Layout, { pieces }: ShapeFunction): void {
  plot.pen.within(plot.box, () => {
    for (const { column, row, samples } of pieces) {
      const side = Math.sqrt(samples.length);
      const [left, bottom] = plot.at(x[2 * column], y[2 * row]).map(Math.round);
      const [right, top] = plot.at(x[2 * column + 2], y[2 * row + 2]).map(Math.round);
      image.draw(plot.pen, { left, right, top, bottom }, [side, side], 1, (down, values) =>
        values.set(samples.slice((side - 1 - down) * side, (side - down) * side)),
      );
    }
  });
}

/** The cells round the node, by their places from it in cells, with the function on each. */
function patchOf(layout: Layout, shape: ShapeFunction): { from: Point; piece?: Piece }[] {
  const [nx, ny] = [layout.x.length >> 1, layout.y.length >> 1];
  const [i, j] = shape.node;
  const near = (node: number): number[] => range(((node - 1) >> 1) - 1, (node >> 1) + 2);
  const shares = (n: number, node: number): boolean => Math.abs(2 * n + 1 - node) <= 1;
  const isPeriodic = layout.sides.includes("periodic");
  const columns = near(i).filter((n) => isPeriodic || (n >= 0 && n < nx));
  const rows = near(j).filter((n) => n >= 0 && n < ny);
  // From the back to the front, which is the order of painting.
  return rows.reverse().flatMap((row) =>
    columns.map((column) => ({
      from: [column - i / 2, row - j / 2] as Point,
      piece: shape.pieces.find(
        (piece) => shares(column, i) && piece.column === (column + nx) % nx && piece.row === row,
      ),
    })),
  );
}

function drawSurface(pen: Pen, box: Box, layout: Layout, shape: ShapeFunction): void {
  const size = Math.min((box.right - box.left) / 5.7, (box.bottom - box.top) / 3.1);
  const middle = [(box.left + box.right) / 2, (box.top + box.bottom) / 2 + 0.2 * size];
  const seen = (x: number, y: number, value: number): Point => [
    middle[0] + size * (0.92 * x + 0.38 * y),
    middle[1] - size * (0.42 * y - 0.16 * x + 1.3 * value),
  ];
  const square = (corner: (a: number, b: number) => Point): Point[] =>
    [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
      [0, 0],
    ].map(([a, b]) => corner(a, b));

  const patch = patchOf(layout, shape);
  for (const { from } of patch) {
    const floor = square((a, b) => seen(from[0] + a, from[1] + b, 0));
    pen.fill("muted", 0.1, (path) => traceLine(path, floor));
    pen.line({ ink: "muted" }, floor);
  }
  for (const { from, piece } of patch) {
    if (!piece) continue;
    const last = Math.sqrt(piece.samples.length) - 1;
    const value = (a: number, b: number): number => piece.samples[last * (b * (last + 1) + a)];
    const point = (a: number, b: number): Point => seen(from[0] + a, from[1] + b, value(a, b));
    // Where the function ends in a cliff, its corners are tied to the floor.
    for (const [a, b] of square((a, b) => [a, b]).slice(1))
      pen.line({ ink: "muted", dash: [3, 3] }, [point(a, b), seen(from[0] + a, from[1] + b, 0)]);
    for (const b of range(FACETS - 1, -1, -1)) {
      for (const a of range(FACETS)) {
        const facet = square((da, db) => point((a + da) / FACETS, (b + db) / FACETS));
        const height = value((a + 0.5) / FACETS, (b + 0.5) / FACETS);
        pen.context.beginPath();
        traceLine(pen.context, facet);
        pen.context.fillStyle = colourAt(pen, height);
        pen.context.fill();
        pen.line({ ink: "ink", width: 0.7, opacity: 0.4 }, facet);
      }
    }
    const shares = range(last + 1).map((n) => n / last);
    const [front, right] = [shares.map((a) => point(a, 0)), shares.map((b) => point(1, b))];
    pen.line({ ink: "ink", width: 1.6 }, [...front, ...right]);
  }
  const atNode = shape.kind.startsWith("slope") ? 0 : 1;
  const top = seen(0, 0, atNode);
  pen.dots("compared", 4.5, [top]);
  pen.text(String(atNode), [top[0] + 0.9 * pen.em, top[1] - 0.3 * pen.em], {
    ink: "compared",
    isBold: true,
    hasHalo: true,
  });
}

function summary({ kind, pieces }: ShapeFunction): string {
  return `${VALUE_NAMES[kind]}, ${pieces.length > 1 ? `shared by ${pieces.length} cells` : "in one cell"}`;
}

function draw(pen: Pen, scene: Scene): void {
  const { shown } = scene;
  const isWide = pen.width > 1.1 * pen.height;
  const width = pen.width / (isWide ? shown.length : 1);
  const rows = isWide ? 1 : shown.length;
  const height = Math.min(pen.height / rows, 0.6 * width + 4 * pen.em);
  const first = (pen.height - rows * height) / 2;
  shown.forEach((track, place) => {
    const shape = shapeOf(scene, track);
    if (!shape || !track.layout) return;
    const [left, top] = isWide ? [place * width, first] : [0, first + place * height];
    const name = fitted(pen, ELEMENT_NAMES[track.run.spec.element], width);
    const lines = [name, ...pen.wrap(summary(shape), width)];
    lines.forEach((line, n) => {
      const lettering = n === 0 ? { ink: track.tone, isBold: true } : {};
      pen.text(line, [left + width / 2, top + (0.8 + 1.25 * n) * pen.em], lettering);
    });
    const below = top + (0.5 + 1.25 * lines.length) * pen.em;
    const box = { left, right: left + width, top: below, bottom: top + height };
    drawSurface(pen, box, track.layout, shape);
  });
}

function describeTrack(scene: Scene, track: Track): string {
  const [shape, { layout, run }] = [shapeOf(scene, track), track];
  if (!shape || !layout) return COMPUTING;
  const [i, j] = shape.node;
  const forms: Record<ValueKind, string> = {
    velocity: "It is 1 there and 0 at every other node, and a parabola along every mesh line.",
    pressure:
      run.spec.element === "taylor-hood"
        ? "It falls in straight lines from 1 there to 0 at the next corners."
        : "It is 1 all over its cell, and drops to 0 at the edges.",
    "slope-x": "It is a plane from −1 at its cell's left edge to 1 at the right, and 0 outside.",
    "slope-y": "It is a plane from −1 at its cell's lower edge to 1 at the upper, and 0 outside.",
  };
  return `${ELEMENT_NAMES[run.spec.element]}, at (${short(layout.x[i])}, ${short(layout.y[j])}). ${capitalised(summary(shape))}. ${forms[shape.kind]}`;
}

export const shapeSurface: Picture = {
  title: "Shape function",
  draw,
  describe: (scene) => scene.shown.map((track) => describeTrack(scene, track)).join(" "),
  table: (scene) => ({
    headings: ["run", "cell's column", "cell's row", "x", "y", "value"],
    rows: scene.shown.flatMap((track) =>
      (shapeOf(scene, track)?.pieces ?? []).flatMap(({ column, row, samples }) =>
        range(9).map((n) => {
          const [a, b, side] = [n % 3, Math.floor(n / 3), Math.sqrt(samples.length)];
          const { x, y } = track.layout as Layout;
          const value = samples[((side - 1) / 2) * (b * side + a)];
          return [track.label, column, row, x[2 * column + a], y[2 * row + b], value];
        }),
      ),
    ),
  }),
};
