// How Rust reads formulas. The page never reads or evaluates one itself.

import type { ExactVerdict, FormulaReport } from "../../pkg/wasm/rayleigh_channel.js";
import * as wasm from "../../pkg/wasm/rayleigh_channel.js";
import type { Case } from "./types.ts";

export type {
  DefinitionReading,
  ExactVerdict,
  FormulaFault,
  FormulaReading,
  FormulaReport,
} from "../../pkg/wasm/rayleigh_channel.js";

/** Of the case with some keys set from text. `triesValues` also evaluates what step 1 needs. */
export function readFormulas(
  spec: Case,
  texts: Partial<Record<keyof Case, string>> = {},
  triesValues = false,
): FormulaReport {
  const [keys, values] = [Object.keys(texts), Object.values(texts)];
  return JSON.parse(wasm.readFormulas(JSON.stringify(spec), keys, values, triesValues));
}

/** Whether the case's typed exact solution solves it. */
export function checkExact(spec: Case): ExactVerdict {
  return JSON.parse(wasm.checkExact(JSON.stringify(spec)));
}

/** The value of a formula of numbers alone, such as `sqrt(2)/2`. Throws the reader's message. */
export function evaluateConstant(text: string): number {
  return wasm.evaluateConstant(text);
}

/** On the formulas of an older case file that are put in brackets when it is read. */
export function caseFileNotes(bytes: Uint8Array): string[] {
  return wasm.caseFileNotes(bytes);
}
