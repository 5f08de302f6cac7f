// The shape function of a chosen value: as colour on the mesh, and as a surface beside it.

import { greatest, range } from "d3-array";
import type { Scene, Track } from "../runs/scene.ts";
import { ELEMENT_NAMES } from "../runs/scene.ts";
import { hasContinuousPressure } from "../solver/elements.ts";
import { shapeFunction } from "../solver/pictures.ts";
import type { Layout, ShapeFunction, ValueKind } from "../solver/types.ts";
import { CellMap, cellCount } from "./channel/cells.ts";
import { type Easel, paintCells } from "./channel/field.ts";
import { lengthOf, pointAt } from "./channel/outline.ts";
import { colourAt } from "./colours.ts";
import { capitalised, short } from "./format.ts";
import { fitted } from "./legend.ts";
import { type Box, type Pen, type Point, traceLine } from "./pen.ts";
import { COMPUTING, type Picture } from "./picture.ts";

type Piece = ShapeFunction["pieces"][number];

export const VALUE_NAMES: Record<ValueKind, string> = {
  velocity: "velocity",
  pressure: "pressure",
  "slope-x": "pressure slope in x",
  "slope-y": "pressure slope in y",
};

/** A cell's surface has this many facets each way. */
const FACETS = 8;

/** The floor reaches this many of the largest piece's sides from the node. */
const FLOOR_REACH = 2.05;

const known = new WeakMap<Layout, { choice: unknown; shape: ShapeFunction }>();

export function shapeOf({ state }: Scene, { run, layout }: Track): ShapeFunction | undefined {
  const choice = state.shape;
  if (!choice || !layout) return undefined;
  if (known.get(layout)?.choice !== choice)
    known.set(layout, {
      choice,
      shape: shapeFunction(run.spec, choice.kind, choice.place, layout),
    });
  return known.get(layout)?.shape;
}

export function drawShapeInPlan(easel: Easel, { pieces }: ShapeFunction): void {
  const side = Math.sqrt(pieces[0].samples.length);
  const [samples, cells] = [
    pieces.flatMap(({ samples }) => samples),
    pieces.map(({ cell }) => cell),
  ];
  paintCells(easel, Float32Array.from(samples), [side, side], { limit: 1 }, cells);
}

/** A cell near the node. `at` takes shares of the way along its s₁ and s₂ to a place on the floor. */
interface Tile {
  at(a: number, b: number): Point;
  piece?: Piece;
}

/** The cells round the node, seen so that the largest piece is a unit square, with the node at 0. */
function patchOf(layout: Layout, { point, pieces }: ShapeFunction): Tile[] {
  const mapOf = (cell: number): CellMap => new CellMap(layout.points, layout.cells).of(cell);
  const sidesOf = ({ cell }: Piece): number[] => {
    const map = mapOf(cell);
    const ends = [map.at(1, 0), map.at(-1, 0), map.at(0, 1), map.at(0, -1)];
    return [0, 2].flatMap((n) => [ends[n][0] - ends[n + 1][0], ends[n][1] - ends[n + 1][1]]);
  };
  const areaOf = ([x1, y1, x2, y2]: number[]): number => x1 * y2 - y1 * x2;
  const sides = greatest(pieces.map(sidesOf), areaOf) as number[];
  const [[x1, y1, x2, y2], area] = [sides, areaOf(sides)];
  const [[x0, y0], length] = [pointAt(layout.points, point), lengthOf(layout)];
  const onFloor = ([x, y]: Point, shift: number): Point => [
    ((x + shift - x0) * y2 - (y - y0) * x2) / area,
    ((y - y0) * x1 - (x + shift - x0) * y1) / area,
  ];
  const isNear = (place: Point): boolean => place.every((way) => Math.abs(way) < FLOOR_REACH);
  const shifts = layout.sides.includes("periodic") ? [-length, 0, length] : [0];
  return range(cellCount(layout)).flatMap((cell) =>
    shifts.flatMap((shift) => {
      const nodeAt = (n: number): Point => pointAt(layout.points, layout.cells[9 * cell + n]);
      const isOwnSide =
        Math.abs(nodeAt(4)[0] + shift - x0) <= 0.501 * length || shifts.length === 1;
      const piece = isOwnSide ? pieces.find((each) => each.cell === cell) : undefined;
      if (!piece && ![0, 2, 6, 8].every((n) => isNear(onFloor(nodeAt(n), shift)))) return [];
      const map = mapOf(cell);
      return [
        { at: (a: number, b: number) => onFloor(map.at(2 * a - 1, 2 * b - 1), shift), piece },
      ];
    }),
  );
}

const patches = new WeakMap<ShapeFunction, Tile[]>();

/** A square's corners in turn, and the first again. */
const ROUND: Point[] = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
  [0, 0],
];

function drawSurface(pen: Pen, box: Box, layout: Layout, shape: ShapeFunction): void {
  const size = Math.min((box.right - box.left) / 5.7, (box.bottom - box.top) / 3.1);
  const middle = [(box.left + box.right) / 2, (box.top + box.bottom) / 2 + 0.2 * size];
  const seen = ([x, y]: Point, value: number): Point => [
    middle[0] + size * (0.92 * x + 0.38 * y),
    middle[1] - size * (0.42 * y - 0.16 * x + 1.3 * value),
  ];
  const depthOf = ([x, y]: Point): number => 0.92 * y - 0.38 * x;
  const patch = patches.get(shape) ?? patchOf(layout, shape);
  patches.set(shape, patch);
  const shares = range(FACETS).map((n) => n / FACETS);
  const rim = ROUND.slice(1).flatMap(([a, b], n) =>
    shares.map((share): Point => {
      const [fromA, fromB] = ROUND[n];
      return [fromA + share * (a - fromA), fromB + share * (b - fromB)];
    }),
  );

  for (const { at } of patch) {
    const floor = [...rim, rim[0]].map(([a, b]) => seen(at(a, b), 0));
    pen.fill("muted", 0.1, (path) => traceLine(path, floor));
    pen.line({ ink: "muted" }, floor);
  }
  const strokes: [depth: number, draw: () => void][] = [];
  for (const { at, piece } of patch) {
    if (!piece) continue;
    const last = Math.sqrt(piece.samples.length) - 1;
    const value = (a: number, b: number): number => piece.samples[last * (b * (last + 1) + a)];
    const point = (a: number, b: number): Point => seen(at(a, b), value(a, b));
    // Where the function ends in a cliff, its corners are tied to the floor.
    for (const [a, b] of ROUND.slice(1)) {
      const tie = [point(a, b), seen(at(a, b), 0)];
      strokes.push([depthOf(at(a, b)), () => pen.line({ ink: "muted", dash: [3, 3] }, tie)]);
    }
    for (const [a, b] of shares.flatMap((a) => shares.map((b) => [a, b]))) {
      const corners = ROUND.map(([da, db]) => [a + da / FACETS, b + db / FACETS]);
      const facet = corners.map(([a, b]) => point(a, b));
      const centre: Point = [a + 0.5 / FACETS, b + 0.5 / FACETS];
      const isOnRim = (n: number): boolean =>
        [0, 1].some((k) => corners[n][k] === corners[n + 1][k] && corners[n][k] % 1 === 0);
      const draw = (): void => {
        pen.context.beginPath();
        traceLine(pen.context, facet);
        pen.context.fillStyle = colourAt(pen, value(...centre));
        pen.context.fill();
        pen.line({ ink: "ink", width: 0.7, opacity: 0.4 }, facet);
        for (const n of range(4).filter(isOnRim))
          pen.line({ ink: "ink", width: 1.5 }, facet.slice(n, n + 2));
      };
      strokes.push([depthOf(at(...centre)), draw]);
    }
  }
  for (const [, draw] of strokes.sort(([one], [other]) => other - one)) draw();
  const atNode = shape.kind.startsWith("slope") ? 0 : 1;
  const top = seen([0, 0], atNode);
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
  const [x, y] = pointAt(layout.points, shape.point);
  const { length } = shape.followers;
  const followers =
    length > 0
      ? ` ${length} hanging ${length > 1 ? "values follow" : "value follows"} it, which keeps it continuous.`
      : "";
  const biquadratic = `It is 1 there and 0 at every other ${length > 0 ? "free " : ""}node, and a parabola along every mesh line.`;
  const bilinear = "It falls in straight lines from 1 there to 0 at the next corners.";
  const forms: Record<ValueKind, string> = {
    velocity: run.spec.element.startsWith("q1") ? bilinear : biquadratic,
    pressure:
      run.spec.element === "q2-q2"
        ? biquadratic
        : hasContinuousPressure(run.spec.element)
          ? bilinear
          : "It is 1 all over its cell, and drops to 0 at the edges.",
    "slope-x": "It is a plane from −1 at its cell's left edge to 1 at the right, and 0 outside.",
    "slope-y": "It is a plane from −1 at its cell's lower edge to 1 at the upper, and 0 outside.",
  };
  return `${ELEMENT_NAMES[run.spec.element]}, at (${short(x)}, ${short(y)}). ${capitalised(summary(shape))}. ${forms[shape.kind]}${followers}`;
}

export const shapeSurface: Picture = {
  title: "Shape function",
  draw,
  describe: (scene) => scene.shown.map((track) => describeTrack(scene, track)).join(" "),
  table: (scene) => ({
    headings: ["run", "cell", "x", "y", "value"],
    rows: scene.shown.flatMap((track) =>
      (shapeOf(scene, track)?.pieces ?? []).flatMap(({ cell, samples }) =>
        range(9).map((n) => {
          const [a, b, side] = [n % 3, Math.floor(n / 3), Math.sqrt(samples.length)];
          const { points, cells } = track.layout as Layout;
          const value = samples[((side - 1) / 2) * (b * side + a)];
          return [track.label, cell, ...pointAt(points, cells[9 * cell + n]), value];
        }),
      ),
    ),
  }),
};
