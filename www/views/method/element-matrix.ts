// One cell's element matrix, in numbers.

import { max } from "d3-array";
import type { ElementMatrix } from "../../solver/types.ts";
import { colourAt } from "../colours.ts";
import type { Box, Pen } from "../pen.ts";
import type { Table } from "../picture.ts";
import { unknownWords } from "./matrix-words.ts";

/** Of the largest entry. */
const ROUNDING = 1e-13;

const largestOf = ({ rows }: ElementMatrix): number => max(rows.flat(), (it) => Math.abs(it)) ?? 0;

/** With rounding errors as 0. */
export function rowsOf(matrix: ElementMatrix): number[][] {
  const least = ROUNDING * largestOf(matrix);
  return matrix.rows.map((row) => row.map((value) => (Math.abs(value) > least ? value : 0)));
}

/** In five characters, or nearly. */
function brief(value: number): string {
  const size = Math.abs(value);
  if (size === 0) return "0";
  const plain = size < 0.01 ? size.toFixed(3) : String(Number(size.toPrecision(size < 10 ? 2 : 3)));
  const text = size < 0.001 || size >= 9995 ? size.toExponential(0).replace("+", "") : plain;
  return `${value < 0 ? "−" : ""}${text.replace(/^0/, "")}`;
}

export function drawElementMatrix(pen: Pen, box: Box, matrix: ElementMatrix): void {
  const [rows, largest] = [rowsOf(matrix), largestOf(matrix)];
  const [width, height] = [box.right - box.left, box.bottom - box.top].map(
    (it) => it / rows.length,
  );
  const texts = rows.map((row) => row.map(brief));
  const widest = max(new Set(texts.flat()), (text) => pen.measure(text)) ?? 1;
  const small = pen.scaled(Math.min(1, (0.94 * width) / widest, height / pen.em));
  rows.forEach((row, i) => {
    row.forEach((value, j) => {
      const [x, y] = [box.left + j * width, box.top + i * height];
      const isAssembled = !matrix.is_fixed[i] && !matrix.is_fixed[j];
      if (isAssembled && value !== 0) {
        pen.context.fillStyle = colourAt(
          pen,
          Math.sign(value) * (0.1 + 0.35 * Math.sqrt(Math.abs(value) / largest)),
        );
        pen.context.fillRect(x, y, width, height);
      }
      if (small.em >= 6)
        small.text(texts[i][j], [x + width / 2, y + height / 2], {
          ink: isAssembled ? "ink" : "muted",
        });
    });
  });
}

export function tableOfElementMatrix(matrix: ElementMatrix): Table {
  const names = matrix.rows.map(
    (_, n) => unknownWords(matrix.labels, n) + (matrix.is_fixed[n] ? ", fixed" : ""),
  );
  return {
    headings: ["equation of", ...names],
    rows: rowsOf(matrix).map((row, n) => [names[n], ...row]),
  };
}
