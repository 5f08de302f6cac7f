// How the charts of the method are looked at: Inf-sup, Matrix and Iterations.

import type { Case } from "../solver/types.ts";

export const PAIRS = ["taylor-hood", "crouzeix-raviart", "q1-p0", "q1-q1", "q2-q2"] as const;
export const INF_SUP_MESHES = ["square", "case"] as const;
export const UNKNOWN_ORDERS = ["field", "node", "solver"] as const;

export interface MethodView {
  pairs: Case["element"][];
  meshes: (typeof INF_SUP_MESHES)[number];
  /** The pressure that is drawn: a spurious mode by its number, or with 0 the worst true one. */
  pressure_mode: { element: Case["element"]; nx: number; ny: number; number: number };
  order: (typeof UNKNOWN_ORDERS)[number];
  /** Shows where the factors have entries. */
  fill: boolean;
  /** The chosen cell, and the chosen entry's row and column. They count from 1, and 0 is none. */
  cell: number;
  entry: [row: number, column: number];
  /** Shows that cell's element matrix. */
  numbers: boolean;
  /** How many cells have been added to the matrix, or 0 for all. */
  assembled: number;
  /** The step whose matrices and iterations are shown. */
  solve_step: number;
}

export const DEFAULT_METHOD_VIEW: MethodView = {
  pairs: [...PAIRS],
  meshes: "square",
  pressure_mode: { element: "q1-p0", nx: 8, ny: 8, number: 1 },
  order: "field",
  fill: false,
  cell: 0,
  entry: [0, 0],
  numbers: false,
  assembled: 0,
  solve_step: 1,
};

const pairNamed = (text: string): Case["element"] | undefined => {
  const name = text.toLowerCase();
  return name === "th" ? PAIRS[0] : name === "cr" ? PAIRS[1] : PAIRS.find((pair) => pair === name);
};

/** Undefined unless all the parts are whole numbers, and there are so many. */
export function wholeNumbers(parts: string[], count: number): number[] | undefined {
  const areWhole = parts.length === count && parts.every((part) => /^\d{1,7}$/.test(part));
  return areWhole ? parts.map(Number) : undefined;
}

export function readPairs(text: string): MethodView["pairs"] | undefined {
  const named = text.split(/[,_]/).map(pairNamed);
  return named.includes(undefined) ? undefined : PAIRS.filter((pair) => named.includes(pair));
}

export function readPressureMode(text: string): MethodView["pressure_mode"] | undefined {
  const [name, ...rest] = text.split("_");
  const [element, [nx, ny, number] = []] = [pairNamed(name), wholeNumbers(rest, 3)];
  return element && nx && ny ? { element, nx, ny, number: number ?? 0 } : undefined;
}
