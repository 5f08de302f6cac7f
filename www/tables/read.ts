// Reads a table of numbers as people save or paste it, or names what is wrong with it.

import { greatest, mode, range, transpose } from "d3-array";
import { isMissing, isNumber, type Mark, markOf, readingsOf, seemsANumber } from "./numbers.ts";

interface Row {
  /** From 1, in the text as it was given. */
  line: number;
  cells: string[];
}

export interface Column {
  heading: string;
  index: number;
}

export interface ReadTable {
  /** Those that hold numbers: two at least. */
  columns: Column[];
  rows: Row[];
  separator: string;
  /** What was left out, or turned. */
  notes: string[];
}

/** Where two part the text equally well, the earlier is taken. */
const SEPARATORS = ["\t", ";", "|", " ", ","];

const SUMMARY = /^(grand |sub)?(total|sum|mean|average)s?\b/i;

function cellsOf(line: string, separator: string): string[] {
  const isSpaced = separator === " ";
  // A point or a list's row may come in brackets.
  const bare = line.replace(/^\s*[[({]+([-+−.\d][^()[\]{}]*)[\])}]+[,;]?\s*$/, "$1");
  const end = isSpaced ? " \\t" : separator;
  const cell = new RegExp(
    ` *(?:"((?:[^"]|"")*)" *|([^${end}]*))([${end}]${isSpaced ? "+" : ""}|$)`,
    "gy",
  );
  const cells: string[] = [];
  for (const [, quoted, unquoted, after] of (isSpaced ? bare.trim() : bare).matchAll(cell)) {
    cells.push((quoted?.replaceAll('""', '"') ?? unquoted).trim());
    if (!after) break;
  }
  return cells;
}

const countOf = (cells: string[], test: (cell: string) => boolean): number =>
  cells.filter(test).length;

/** Rows with two numbers count, and those with nothing else count double. */
function fitOf(rows: Row[]): number {
  const fitting = rows.filter(({ cells }) => countOf(cells, isNumber) >= 2);
  const pure = fitting.filter(({ cells }) =>
    cells.every((cell) => isNumber(cell) || isMissing(cell)),
  );
  return fitting.length + pure.length;
}

function parted(text: string): { separator: string; rows: Row[] } {
  const lines = text
    .replace(/\p{Format}/gu, "")
    // A quoted cell may hold a line break.
    .replace(/(?<=^|[,;\t])"(?:[^"]|"")*"(?=[,;\t]|$)/gm, (cell) => cell.replace(/[\r\n]+/g, " "))
    .split(/\r*\n|\r/);
  const ways = SEPARATORS.map((separator) => ({
    separator,
    rows: lines
      .map((line, n) => ({ line: n + 1, cells: cellsOf(line, separator) }))
      .filter(({ cells }) => cells.some(Boolean)),
  }));
  // No number holds one of the first three, so it parts the cells wherever it parts most rows.
  const fits = ways.map(({ rows }, n) => fitOf(rows) * (n < 3 ? 2 : 1));
  return ways[greatest(range(ways.length), (n) => fits[n]) ?? 0];
}

/** Of the lines just above the numbers, those that name every column, such as names and then units. */
function headingRows(above: Row[], indices: number[], width: number): Row[] {
  const namesAll = ({ cells }: Row): boolean =>
    cells.length <= width + 1 && indices.every((n) => cells[n]);
  const rows = above
    .filter(({ cells }) => !cells.every((cell) => /^[-=:+]*$/.test(cell)))
    .map(({ line, cells }) => ({ line, cells: cells[0] === "#" ? cells.slice(1) : cells }));
  return rows.slice(rows.findLastIndex((row) => !namesAll(row)) + 1).slice(-2);
}

const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? "" : "s"}`;

/** Undefined if no line has two numbers. */
export function readTable(text: string): ReadTable | undefined {
  const notes: string[] = [];
  let { separator, rows: all } = parted(text);
  if (all.length === 2 && all.every(({ cells }) => countOf(cells, isNumber) > 4)) {
    all = transpose(all.map(({ cells }) => cells)).map((cells) => ({ line: 1, cells }));
    notes.push("The two rows were taken as columns.");
  }
  const isComment = ({ cells }: Row): boolean =>
    /^(#(?!n\/a|[a-z/0]+[!?]$)|%|\/\/)/i.test(cells[0]);
  const full = all.filter((row) => !isComment(row) && countOf(row.cells, isNumber) >= 2);
  if (full.length === 0) return undefined;
  const width = mode(full.toReversed(), ({ cells }) => cells.length);
  const indices = range(width).filter((n) => {
    const given = full.map(({ cells }) => cells[n] ?? "").filter((cell) => !isMissing(cell));
    return 2 * countOf(given, isNumber) > given.length;
  });
  if (indices.length < 2) return undefined;

  const numbersOn = (row: Row): number =>
    isComment(row) || row.cells.some((cell) => SUMMARY.test(cell))
      ? 0
      : indices.filter((n) => seemsANumber(row.cells[n] ?? "")).length;
  let first = all.findIndex((row) => numbersOn(row) >= 2);
  let last = all.findLastIndex((row) => numbersOn(row) >= 2);
  // A first or a last row with a faulty cell is no title and no remark.
  const isFaulty = (row?: Row): boolean => row?.cells.length === width && numbersOn(row) > 0;
  while (first > 1 && isFaulty(all[first - 1])) first--;
  while (isFaulty(all[last + 1])) last++;
  if (first < 0) return undefined;
  const above = headingRows(all.slice(0, first), indices, width);
  const isRepeat = ({ cells }: Row): boolean =>
    above.some((row) => String(row.cells) === String(cells));
  const rows = all.slice(first, last + 1).filter((row) => !isComment(row) && !isRepeat(row));

  // With spaces or commas between them, a cell too many or too few shifts the rest unseen.
  const used = ({ cells }: Row): number => cells.findLastIndex(Boolean) + 1;
  const ragged = rows.find((row) => used(row) > width || (separator === " " && used(row) < width));
  const names = all[first - 1]?.cells ?? [];
  const isSplit =
    separator === "," &&
    countOf(names, Boolean) >= 2 &&
    names.length < Math.min(...rows.map(used)) &&
    rows.every(({ cells }) => !String(cells).includes("."));
  const odd = ragged ?? (isSplit ? rows[0] : undefined);
  if (odd) {
    const cure =
      separator === "," ? " If its numbers have decimal commas, part them with semicolons." : "";
    throw new Error(
      `Line ${odd.line} has ${counted(used(odd), "cell")}, not ${ragged ? width : names.length}.${cure}`,
    );
  }

  const skipped = all.length - rows.length - above.length;
  if (skipped > 0)
    notes.push(
      `${counted(skipped, "line")} of titles, totals or remarks ${skipped > 1 ? "were" : "was"} left out.`,
    );
  const columns = indices.map((index) => ({
    index,
    heading: above.map(({ cells }) => cells[index].replace(/^[#%]\s*/, "")).join(" "),
  }));
  return { columns, rows, separator, notes };
}

/** Undefined where a cell is blank. */
function numbersIn(
  { rows, columns, separator }: ReadTable,
  { index }: Column,
): (number | undefined)[] {
  const cellsIn = (n: number): string[] => rows.map(({ cells }) => cells[n] ?? "");
  const shown =
    markOf(cellsIn(index)) ?? markOf(columns.flatMap((column) => cellsIn(column.index)));
  // A file has semicolons between its cells because the comma is its decimal mark.
  const usual: Mark = separator === ";" ? "," : ".";
  return cellsIn(index).map((cell, n) => {
    if (isMissing(cell)) return undefined;
    const readings = readingsOf(cell);
    const [value, other = value] = Object.values(readings);
    const where = `Line ${rows[n].line}: "${cell.slice(0, 30)}"`;
    if (value === undefined) throw new Error(`${where} is not a number.`);
    if (value === other) return value;
    if (shown || cell.includes(usual)) return readings[shown ?? usual];
    const [small, large] = [value, other].sort((a, b) => Math.abs(a) - Math.abs(b));
    throw new Error(
      `${where} may be ${small} or ${large}. Write one of them as ${cell}0 or as ${large}.`,
    );
  });
}

/** The rows that have a number in both columns. */
export function pointsIn(table: ReadTable, along: Column, value: Column): [number, number][] {
  const [alongs, values] = [numbersIn(table, along), numbersIn(table, value)];
  return alongs.flatMap((first, n): [number, number][] => {
    const second = values[n];
    return first === undefined || second === undefined ? [] : [[first, second]];
  });
}

/** The columns that their headings name, or else the first ones. */
export function likelyColumns(
  { columns }: ReadTable,
  variable: string,
  value: string,
): [Column, Column] {
  const named = (name: string): Column | undefined =>
    columns.find(({ heading }) =>
      heading
        .toLowerCase()
        .split(/[^\p{L}\d_]+/u)
        .includes(name.toLowerCase()),
    );
  const ofValue = named(value);
  const along = named(variable) ?? columns.find((column) => column !== ofValue) ?? columns[0];
  return [
    along,
    ofValue && ofValue !== along ? ofValue : (columns.find((column) => column !== along) ?? along),
  ];
}
