// A sparse matrix's pattern, at no more than one square to a pixel.

import type { Sparsity } from "../../solver/types.ts";

export const [EMPTY, FILL, ENTRY] = [0, 1, 2];

const FIELDS = ["u", "v", "w", "temp", "p"];

export type Entry = [row: number, column: number];

const couplings = new WeakMap<Sparsity, (row: number, column: number) => boolean>();

/** Whether two unknowns of one cell have an entry. */
export function couplingOf(sparsity: Sparsity): (row: number, column: number) => boolean {
  const known = couplings.get(sparsity);
  if (known) return known;
  const fields = Uint8Array.from(sparsity.unknowns.field, (name) => FIELDS.indexOf(name));
  const table = new Uint8Array(FIELDS.length ** 2);
  for (const [row, column] of sparsity.blocks)
    table[FIELDS.length * FIELDS.indexOf(row) + FIELDS.indexOf(column)] = 1;
  const isCoupled = (row: number, column: number): boolean =>
    table[FIELDS.length * fields[row] + fields[column]] === 1;
  couplings.set(sparsity, isCoupled);
  return isCoupled;
}

export function entriesOfCell(sparsity: Sparsity, cell: number): Entry[] {
  const [unknowns, isCoupled] = [sparsity.cells[cell] ?? [], couplingOf(sparsity)];
  return unknowns.flatMap((row) =>
    unknowns.filter((column) => isCoupled(row, column)).map((column): Entry => [row, column]),
  );
}

/** The cells that add to an entry. */
export function cellsOfEntry(sparsity: Sparsity, [row, column]: Entry): number[] {
  if (!couplingOf(sparsity)(row, column)) return [];
  return sparsity.cells.flatMap((own, cell) =>
    own.includes(row) && own.includes(column) ? cell : [],
  );
}

/** Which of `side` squares an unknown's row or column falls in. */
export const squareOf = (unknown: number, size: number, side: number): number =>
  Math.floor((unknown * side) / size);

/** An entry in the square at these shares of the way down and along; or else the square's middle. */
export function entryAt(sparsity: Sparsity, side: number, shares: Entry): Entry {
  const [size, isCoupled] = [sparsity.unknowns.x.length, couplingOf(sparsity)];
  const [down, along] = shares.map((share) => Math.min(side - 1, Math.floor(share * side)));
  for (const unknowns of side < size ? sparsity.cells : [])
    for (const row of unknowns) {
      if (squareOf(row, size, side) !== down) continue;
      const column = unknowns.find(
        (it) => squareOf(it, size, side) === along && isCoupled(row, it),
      );
      if (column !== undefined) return [row, column];
    }
  return [down, along].map((square) => Math.floor(((square + 0.5) * size) / side)) as Entry;
}

/** Row after row, from the first `assembled` cells. */
export function patternOf(
  sparsity: Sparsity,
  side: number,
  assembled: number,
  hasFill: boolean,
): Uint8Array {
  const [pattern, isCoupled] = [new Uint8Array(side * side), couplingOf(sparsity)];
  const size = sparsity.unknowns.x.length;
  const squares = Int32Array.from({ length: size }, (_, unknown) => squareOf(unknown, size, side));
  if (hasFill) {
    const fill = (row: number, from: number, to: number): void =>
      void pattern.fill(
        FILL,
        squares[row] * side + squares[from],
        squares[row] * side + squares[to] + 1,
      );
    for (const [row, first] of sparsity.envelope.entries()) fill(row, first, row);
    for (const { first, pivots, border } of sparsity.fronts.filter(({ pivots }) => pivots > 0)) {
      for (let row = first; row < first + pivots; row++) fill(row, first, row);
      for (const row of border) fill(row, first, first + pivots - 1);
    }
    // U has the pattern of L, turned over.
    for (let row = 0; row < side; row++)
      for (let column = 0; column < row; column++)
        pattern[column * side + row] = pattern[row * side + column];
  }
  for (const unknowns of sparsity.cells.slice(0, assembled))
    for (const row of unknowns)
      for (const column of unknowns)
        if (isCoupled(row, column)) pattern[squares[row] * side + squares[column]] = ENTRY;
  return pattern;
}
