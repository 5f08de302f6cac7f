// How Rust reads formulas. The page never reads or evaluates one itself.

import type { FormulaReport } from "../../pkg/wasm/rayleigh_channel.js";
import * as wasm from "../../pkg/wasm/rayleigh_channel.js";
import type { Case } from "./types.ts";

export type {
  DefinitionReading,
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
