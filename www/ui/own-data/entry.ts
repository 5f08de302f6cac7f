// What is typed, pasted or dropped, as points or a formula for a plot.

import { extent } from "d3-array";
import { curveOf } from "../../solver/curve.ts";
import { decodeFile } from "../../solver/rust.ts";
import type { Case } from "../../solver/types.ts";
import { OWN_DATA_LIMITS } from "../../state/own-data.ts";
import { type Column, pointsIn, type ReadTable, readTable } from "../../tables/read.ts";
import { short } from "../../views/format.ts";
import { type DrawnGraph, sampled } from "../../views/own-data.ts";
import type { Point } from "../../views/pen.ts";

const MAX_BYTES = 500_000;
const MAX_LINE = 20_000;
const TOO_LONG = `It is too long: a plot takes up to ${OWN_DATA_LIMITS.points} points, from ${MAX_BYTES / 1000} kB of text.`;

export async function textOf(file: File): Promise<string> {
  const bytes = new Uint8Array(await file.slice(0, 4 * MAX_BYTES + 1).arrayBuffer());
  // The first bytes of a zip, and of Excel's older files.
  if (["80,75,3,4", "208,207,17,224"].includes(String(bytes.subarray(0, 4))))
    throw new Error(
      "This is a workbook. Save its sheet as CSV, or copy two columns and paste them here.",
    );
  if (file.size > bytes.length) throw new Error(TOO_LONG);
  return decodeFile(bytes) ?? new TextDecoder("windows-1252").decode(bytes);
}

/** Undefined for a formula, which is one line that is not just a pair of numbers. */
export function tableIn(text: string): ReadTable | undefined {
  // The text is read again at every key, so what cannot fit is refused before that.
  const lines = text.split(/[\r\n]+/);
  const isTooMany = lines.length > 2 * OWN_DATA_LIMITS.points;
  if (text.length > MAX_BYTES || isTooMany || lines.some(({ length }) => length > MAX_LINE))
    throw new Error(TOO_LONG);
  const isOneLine = lines.filter((line) => line.trim()).length < 2;
  if (isOneLine && /[^-−+\d\s.,;e]|[-−+]\s/i.test(text)) return undefined;
  const table = readTable(text);
  if (table || isOneLine) return table;
  throw new Error(
    "No two columns of numbers were found. Give a point on each line, without units, or a formula on one line.",
  );
}

export function readFormula(
  text: string,
  graph: DrawnGraph,
  spec: Case,
): { formula: string; words: string } {
  const formula = text.trim();
  sampled(formula, graph, graph.axis, spec);
  return {
    formula,
    words: `${graph.value} = ${curveOf(spec, formula, graph.variable, graph.value).text()}`,
  };
}

export function readPoints(
  table: ReadTable,
  [along, value]: Column[],
  graph: DrawnGraph,
): { points: Point[]; words: string } {
  const points = pointsIn(table, along, value);
  if (points.length === 0) throw new Error("No row has a number in both of these columns.");
  if (points.length > OWN_DATA_LIMITS.points)
    throw new Error(
      `There are ${points.length} points, and a link holds ${OWN_DATA_LIMITS.points} at most. Keep fewer rows.`,
    );
  const [alongs, values] = [0, 1].map((n) =>
    (extent(points, (point) => point[n]) as Point).map((end) => short(end, 4)).join(" to "),
  );
  const blank = table.rows.length - points.length;
  const words = [
    `${points.length} ${points.length > 1 ? "points" : "point"}: ${graph.variable} from ${alongs}, and ${graph.value} from ${values}.`,
    ...table.notes,
    ...(blank > 0 ? [`Rows left out for a blank cell: ${blank}.`] : []),
  ];
  return { points, words: words.join(" ") };
}
