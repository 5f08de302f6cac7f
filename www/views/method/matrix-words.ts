// What the Matrix chart says of the matrix, and of its blocks and unknowns.

import type { Sparsity, UnknownLabels } from "../../solver/types.ts";
import { short } from "../format.ts";
import { cellsOfEntry, type Entry, entriesOfCell } from "./pattern.ts";

export const symbolOf = (field: string): string => (field === "temp" ? "θ" : field);

export const counted = (count: number): string => count.toLocaleString("en");

/** The velocity's components make one block. */
export const groupOf = (field: string): string => (field === "temp" || field === "p" ? field : "u");

/** By the groups of their rows and columns: each block's letter, and what it stands for. */
const BLOCKS: Record<string, [letter: string, meaning?: string]> = {
  "u u": ["A", "inertia and viscosity"],
  "p u": ["B", "divergence"],
  "u p": ["Bᵀ", "pressure gradient"],
  "p p": ["−C", "the penalty, or PSPG"],
  "temp temp": ["K", "heat"],
  "temp u": ["N", "advection of heat"],
  "u temp": ["G", "buoyancy"],
  "p temp": ["H", "buoyancy in PSPG"],
};

function namesOfBlocks({ blocks }: Sparsity): string[] {
  const present = blocks.map((fields) => fields.map(groupOf).join(" "));
  return Object.keys(BLOCKS).filter((name) => present.includes(name));
}

export function letterOf(sparsity: Sparsity, rows: string, columns: string): string {
  const name = `${rows} ${columns}`;
  return namesOfBlocks(sparsity).includes(name) ? BLOCKS[name][0] : "0";
}

export function unknownWords({ field, kind, x, y }: UnknownLabels, n: number): string {
  const slope = kind[n] === "value" ? "" : `'s slope in ${kind[n].at(-1)}`;
  return `${symbolOf(field[n])}${slope} at (${short(x[n])},\u00a0${short(y[n])})`;
}

export function sizeWords({ unknowns, entries }: Sparsity): string {
  const size = unknowns.x.length;
  const share = size > 0 ? ` (${short((100 * entries) / size ** 2, 2)}%)` : "";
  return `${counted(size)} unknowns, ${counted(entries)} entries${share}`;
}

export function orderWords(sparsity: Sparsity, hasFill: boolean): string {
  const { order, entries, factor_entries } = sparsity;
  if (hasFill) {
    const what =
      order === "solver"
        ? "The solver's factors hold"
        : "In this order, L and U fill an envelope of";
    return `${what} ${counted(factor_entries)} entries: ${short(factor_entries / Math.max(entries, 1))} times as many.`;
  }
  if (order === "node") return "Neighbours have near numbers, so the entries keep to a band.";
  if (order === "solver")
    return "Nested dissection: each half of the mesh comes before the cut between them.";
  return `${namesOfBlocks(sparsity)
    .map((name) => BLOCKS[name].join(":\u00a0"))
    .join("; ")}.`;
}

export function cellWords(sparsity: Sparsity, cell: number): string {
  const [unknowns, entries] = [sparsity.cells[cell], entriesOfCell(sparsity, cell)];
  return `Cell ${cell + 1} has ${unknowns.length} unknowns, and adds to ${entries.length} entries.`;
}

export function entryWords(sparsity: Sparsity, entry: Entry): string {
  const [row, column] = entry.map((n) => unknownWords(sparsity.unknowns, n));
  const { length } = cellsOfEntry(sparsity, entry);
  const source =
    length === 0
      ? "It is 0."
      : length === 1
        ? "One cell adds to it."
        : `${length} cells add to it.`;
  return `Row ${entry[0] + 1} (ring) is the equation of ${row}. Column ${entry[1] + 1} (disc) is ${column}. ${source}`;
}
