// The Jacobian's pattern beside its mesh. A cell lights its entries, and an entry its two unknowns.

import { range } from "d3-array";
import { ELEMENT_MATRIX, SPARSITY, solveStepOf } from "../../runs/method.ts";
import type { Scene } from "../../runs/scene.ts";
import type { ElementMatrix, Sparsity, UnknownLabels } from "../../solver/types.ts";
import { short } from "../format.ts";
import { sayOnly } from "../panels.ts";
import { type Box, type Ink, type Pen, type Point, traceLine } from "../pen.ts";
import { COMPUTING, type Picture } from "../picture.ts";
import { Raster } from "../raster.ts";
import { CellPlan, drawWords, isWithin, type Size } from "./cells.ts";
import { drawElementMatrix, rowsOf, tableOfElementMatrix } from "./element-matrix.ts";
import {
  cellWords,
  entryWords,
  groupOf,
  letterOf,
  orderWords,
  sizeWords,
  symbolOf,
  unknownWords,
} from "./matrix-words.ts";
import { cellsOfEntry, type Entry, entriesOfCell, entryAt, patternOf } from "./pattern.ts";

/** They count from 0. With an element matrix on show, the entry is one of that. */
export interface Choice {
  cell?: number;
  entry?: Entry;
}

/** What is under the pointer. It passes too quickly to belong in the address. */
export const pointed: { choice?: Choice } = {};

/** As on a phone, where the words need half of the width, and smaller type. */
const isNarrow = ({ width, height, em }: Size): boolean => width <= height || width < 36 * em;

/** The words go below the matrix, if that leaves it larger than it would be beside them. */
const isStacked = (size: Size): boolean => isNarrow(size) && size.width < 1.3 * size.height;

function roomsOf(
  { width, height, em }: Size,
  hasNumbers: boolean,
): Record<"matrix" | "mesh" | "words", Box> {
  const [left, top, right] = [1.4 * em, 1.4 * em, width - 0.4 * em];
  if (!isStacked({ width, height, em })) {
    const [ofPattern, ofNumbers, ofMesh] = isNarrow({ width, height, em })
      ? [0.45, 0.6, 0.28]
      : [0.62, 0.76, 0.45];
    const side = Math.floor(Math.min(height - top - 2, ofPattern * width));
    const end = hasNumbers ? Math.max(left + side, ofNumbers * width) : left + side;
    const middle = Math.min(ofMesh * height, top + right - end);
    return {
      matrix: { left, top, right: end, bottom: top + side },
      mesh: { left: end + em, top, right, bottom: middle },
      words: { left: end + em, top: middle + 0.6 * em, right, bottom: height },
    };
  }
  const side = Math.floor(Math.min(right - left, 0.6 * height));
  const below = top + side + 0.6 * em;
  const start = hasNumbers ? left : Math.round((left + right - side) / 2);
  return {
    matrix: { left: start, top, right: hasNumbers ? right : start + side, bottom: top + side },
    mesh: { left: 0.2 * em, top: below, right: 0.24 * width, bottom: height - 2 },
    words: { left: 0.27 * width, top: below, right, bottom: height },
  };
}

/** Squares along a side of the pattern: one for each unknown, or for each pixel. */
const sideOf = ({ unknowns }: Sparsity, { left, right }: Box): number =>
  Math.max(1, Math.min(unknowns.x.length, Math.floor(right - left)));

function elementMatrixOf({ state, studies }: Scene): ElementMatrix | undefined {
  return state.numbers ? studies.of(ELEMENT_MATRIX).result : undefined;
}

export function choiceAt(size: Size, scene: Scene, place: Point): Choice | undefined {
  const [sparsity, element] = [scene.studies.of(SPARSITY).result, elementMatrixOf(scene)];
  if (!sparsity) return undefined;
  const { matrix, mesh } = roomsOf(size, scene.state.numbers);
  if (!isWithin(matrix, place) || sparsity.entries === 0) {
    const cell = new CellPlan(sparsity.cell_points, mesh).cellAt(place);
    return cell === undefined ? undefined : { cell };
  }
  const shares: Entry = [
    (place[1] - matrix.top) / (matrix.bottom - matrix.top),
    (place[0] - matrix.left) / (matrix.right - matrix.left),
  ];
  if (!scene.state.numbers) return { entry: entryAt(sparsity, sideOf(sparsity, matrix), shares) };
  const count = element?.rows.length ?? 0;
  return (
    element && { entry: shares.map((it) => Math.min(count - 1, Math.floor(it * count))) as Entry }
  );
}

/** What is pointed at; or else the cell that was last assembled; or else what the address holds. */
function choiceOf(scene: Scene, sparsity: Sparsity): Choice {
  const { cell, entry, assembled, numbers } = scene.state;
  const size = numbers ? (elementMatrixOf(scene)?.rows.length ?? 0) : sparsity.unknowns.x.length;
  const kept: Choice = entry[0] > 0 ? { entry: [entry[0] - 1, entry[1] - 1] } : { cell: cell - 1 };
  const choice = pointed.choice ?? (assembled > 0 && !numbers ? { cell: assembled - 1 } : kept);
  if (choice.entry) return choice.entry.every((n) => n >= 0 && n < size) ? choice : {};
  return sparsity.cells[choice.cell ?? -1] ? choice : {};
}

/** One word of red, green, blue and opacity. */
function pixelOf({ context, theme }: Pen, ink: Ink, opacity: number): number {
  // The canvas gives any colour back as #rrggbb.
  context.fillStyle = theme.inks[ink];
  const bytes = [1, 3, 5].map((at) =>
    Number.parseInt(String(context.fillStyle).slice(at, at + 2), 16),
  );
  return new Uint32Array(Uint8Array.from([...bytes, 255 * opacity]).buffer)[0];
}

const raster = new Raster();
let painted: { sparsity?: Sparsity; key?: string } = {};

function drawPattern(pen: Pen, box: Box, sparsity: Sparsity, { state }: Scene): void {
  const [side, assembled] = [sideOf(sparsity, box), state.assembled || sparsity.cells.length];
  const hasFill = state.fill && assembled >= sparsity.cells.length;
  const colours = [0, pixelOf(pen, "muted", 0.3), pixelOf(pen, "ink", 0.9)];
  const key = String([side, assembled, hasFill, colours]);
  if (painted.sparsity !== sparsity || painted.key !== key) {
    const [pattern, pixels] = [
      patternOf(sparsity, side, assembled, hasFill),
      raster.pixels(side, side),
    ];
    for (let n = 0; n < pixels.length; n++) pixels[n] = colours[pattern[n]];
    painted = pixels.length > 0 ? { sparsity, key } : {};
  }
  raster.draw(pen, box, false);
}

type Span = { name: string; from: number; to: number };

/** The runs of equal names, as shares of the whole list. */
function spansOf(names: string[]): Span[] {
  const starts = range(names.length).filter((n) => names[n] !== names[n - 1]);
  return starts.map((n, k) => ({
    name: names[n],
    from: n / names.length,
    to: (starts[k + 1] ?? names.length) / names.length,
  }));
}

const placeIn = ({ left, top, right, bottom }: Box, down: number, along: number): Point => [
  left + along * (right - left),
  top + down * (bottom - top),
];

function drawFields(pen: Pen, box: Box, { field }: UnknownLabels): void {
  const spans = spansOf(field);
  for (const { name, from, to } of spans.length <= 8 ? spans : []) {
    const [x, y] = placeIn(box, (from + to) / 2, (from + to) / 2);
    pen.text(symbolOf(name), [x, box.top - 0.7 * pen.em]);
    pen.text(symbolOf(name), [box.left - 0.7 * pen.em, y]);
    pen.rule({ ink: "muted", opacity: 0.6 }, placeIn(box, from, 0), placeIn(box, from, 1));
    pen.rule({ ink: "muted", opacity: 0.6 }, placeIn(box, 0, from), placeIn(box, 1, from));
  }
}

function drawBlockLetters(pen: Pen, box: Box, sparsity: Sparsity): void {
  const groups = spansOf(sparsity.unknowns.field.map(groupOf));
  for (const rows of groups)
    for (const columns of groups) {
      // Each field's block has its entries near its own diagonal, so its upper right is free.
      const [x, y] = placeIn(box, rows.from, columns.to);
      const lettering = { ink: "compared", isBold: true, hasHalo: true, align: "right" } as const;
      pen.text(
        letterOf(sparsity, rows.name, columns.name),
        [x - 0.3 * pen.em, y + 0.85 * pen.em],
        lettering,
      );
    }
}

function lightEntries(pen: Pen, box: Box, size: number, entries: Entry[]): void {
  const width = Math.max(2.5, (box.right - box.left) / size);
  pen.fill("impulsive", 1, (path) => {
    for (const [row, column] of entries) {
      const [x, y] = placeIn(box, (row + 0.5) / size, (column + 0.5) / size);
      path.rect(x - width / 2, y - width / 2, width, width);
    }
  });
}

function drawCrossHairs(pen: Pen, box: Box, size: number, entry: Entry): void {
  const [down, along] = entry.map((n) => (n + 0.5) / size);
  const stroke = {
    ink: "impulsive",
    opacity: 0.25,
    width: Math.max(2, (box.bottom - box.top) / size),
  } as const;
  pen.line(stroke, [placeIn(box, down, 0), placeIn(box, down, 1)]);
  pen.line(stroke, [placeIn(box, 0, along), placeIn(box, 1, along)]);
}

function drawMesh(
  pen: Pen,
  room: Box,
  scene: Scene,
  sparsity: Sparsity,
  { cell, entry }: Choice,
): void {
  const [plan, element] = [new CellPlan(sparsity.cell_points, room), elementMatrixOf(scene)];
  const shade = (ink: Ink, opacity: number, cells: number[]): void =>
    pen.fill(ink, opacity, (path) => {
      for (const each of cells) traceLine(path, plan.outline(each));
    });
  const { x, y } = element && entry ? element.labels : sparsity.unknowns;
  const placesOf = (unknowns: number[]): Point[] => unknowns.map((n) => plan.at(x[n], y[n]));
  if (!scene.state.numbers)
    shade("muted", 0.25, range(Math.min(scene.state.assembled, plan.count)));
  shade("impulsive", 0.25, element ? [element.cell] : entry ? cellsOfEntry(sparsity, entry) : []);
  plan.drawEdges(pen, { ink: "muted", width: 0.8 });
  if (cell !== undefined) {
    shade("impulsive", 0.25, [cell]);
    pen.dots("impulsive", 2.2, placesOf(sparsity.cells[cell]));
  } else if (entry) {
    pen.rings({ ink: "impulsive", width: 2 }, 7, placesOf([entry[0]]));
    pen.dots("impulsive", 3.5, placesOf([entry[1]]));
  }
}

function wordsOf(scene: Scene, sparsity: Sparsity, { cell, entry }: Choice): string[] {
  const [{ state, studies }, element] = [scene, elementMatrixOf(scene)];
  if (state.numbers) {
    if (!element) return [studies.of(ELEMENT_MATRIX).problem || COMPUTING];
    const [title, step] = [`Cell ${element.cell + 1}: its element matrix`, solveStepOf(state)];
    if (entry) {
      const [row, column] = entry.map((n) => unknownWords(element.labels, n));
      const value = short(rowsOf(element)[entry[0]][entry[1]], 6);
      return [title, `The equation of ${row} (ring), by ${column} (disc): ${value}.`];
    }
    const fixed = element.is_fixed.includes(true)
      ? "Grey rows and columns are fixed, and are not assembled."
      : "";
    return [title, `At the first guess${step ? ` of step ${step}` : ""}.`, fixed];
  }
  const hint = "Point at a cell or an entry. A click keeps it.";
  const chosen =
    cell === undefined ? entry && entryWords(sparsity, entry) : cellWords(sparsity, cell);
  return [sizeWords(sparsity), orderWords(sparsity, state.fill), chosen ?? hint];
}

const waitingWords = ({ studies }: Scene): string => studies.of(SPARSITY).problem || COMPUTING;

function draw(pen: Pen, scene: Scene): void {
  const [sparsity, element] = [scene.studies.of(SPARSITY).result, elementMatrixOf(scene)];
  if (!sparsity) {
    sayOnly(pen, waitingWords(scene));
    return;
  }
  const [{ matrix: box, mesh, words }, choice] = [
    roomsOf(pen, scene.state.numbers),
    choiceOf(scene, sparsity),
  ];
  const size = element?.rows.length ?? sparsity.unknowns.x.length;
  if (element) {
    drawElementMatrix(pen, box, element);
    drawFields(pen, box, element.labels);
  } else if (!scene.state.numbers) {
    drawPattern(pen, box, sparsity, scene);
    if (sparsity.order === "field") drawFields(pen, box, sparsity.unknowns);
    if (choice.cell !== undefined)
      lightEntries(pen, box, size, entriesOfCell(sparsity, choice.cell));
    if (sparsity.order === "field") drawBlockLetters(pen, box, sparsity);
  }
  if (choice.entry) drawCrossHairs(pen, box, size, choice.entry);
  pen.stroke({ ink: "muted" }, (path) =>
    path.rect(box.left, box.top, box.right - box.left, box.bottom - box.top),
  );
  drawMesh(pen, mesh, scene, sparsity, choice);
  drawWords(isNarrow(pen) ? pen.scaled(0.9) : pen, wordsOf(scene, sparsity, choice), words);
}

export const matrix: Picture = {
  title: "Matrix",
  draw,
  describe(scene) {
    const sparsity = scene.studies.of(SPARSITY).result;
    if (!sparsity) return waitingWords(scene);
    const [title, ...rest] = wordsOf(scene, sparsity, choiceOf(scene, sparsity));
    return `${title}. ${rest.join(" ")}`;
  },
  table(scene) {
    const element = elementMatrixOf(scene);
    if (element) return tableOfElementMatrix(element);
    const sparsity = scene.studies.of(SPARSITY).result;
    const fields = sparsity?.unknowns.field ?? [];
    const counts = [...new Set(fields)].map((name) => [
      `unknowns of ${symbolOf(name)}`,
      fields.filter((it) => it === name).length,
    ]);
    const totals = sparsity
      ? [
          ["entries", sparsity.entries],
          ["entries of the factors", sparsity.factor_entries],
        ]
      : [];
    return { headings: ["", "count"], rows: [...counts, ...totals] };
  },
  caption: ({ state }) => ({
    varied: [],
    method: state.numbers
      ? "One cell's part of the Jacobian."
      : "Each mark is an entry of the Jacobian.",
  }),
};
