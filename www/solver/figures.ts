// Rust's table of figures, and the numbers of a case that a study can vary.

import * as wasm from "../../pkg/wasm/rayleigh_channel.js";
import type { Case, Figure, Parameter } from "./types.ts";

let table: Figure[] | undefined;

export function figureTable(): Figure[] {
  table ??= JSON.parse(wasm.figureTable()) as Figure[];
  return table;
}

export function labelOf(name: string): string {
  return figureTable().find((figure) => figure.name === name)?.label ?? name;
}

/** The names of those that a case has. Throws if it cannot be run. */
export function figuresOf(spec: Case): string[] {
  return wasm.figuresOf(JSON.stringify(spec));
}

type RowColumn = "t" | "l2_error" | "probe_u" | "probe_exact";

/** A figure that is fitted to a run's steps so far, such as `swing`. */
export function figureOfRows(
  name: string,
  { omega, wall }: Case,
  rows: { column(name: RowColumn): Float64Array },
): number | undefined {
  const [t, error] = [rows.column("t"), rows.column("l2_error")];
  const [u, exact] = [rows.column("probe_u"), rows.column("probe_exact")];
  return wasm.figureOfRows(name, omega, wall === "sin", t, error, u, exact);
}

export function parametersOf(spec: Case): Parameter[] {
  return JSON.parse(wasm.parametersOf(JSON.stringify(spec)));
}

/** The case at one point of a sweep. Throws if there is no such number, or no such case. */
export function withParameter(spec: Case, name: string, value: number): Case {
  return JSON.parse(wasm.withParameter(JSON.stringify(spec), name, value));
}
