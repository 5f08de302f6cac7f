// The field that the probe reads, in words.

import { isProbedDifference } from "../runs/probed.ts";
import type { Run } from "../runs/run.ts";
import { SYMBOLS } from "../solver/fields.ts";

export const probedSymbol = ({ instruments }: Run): string => SYMBOLS[instruments.probed ?? "u"];

/** For an axis. */
export function probedName(run: Run): string {
  return probedSymbol(run) + (isProbedDifference(run) ? "′" : "");
}

/** For a sentence. */
export function probedWords(run: Run): string {
  return probedSymbol(run) + (isProbedDifference(run) ? " less the exact solution" : "");
}

/** Own data are kept by it, so that they never lie over another quantity. */
export function probedId(plot: string, run: Run): string {
  const { probed = "u" } = run.instruments;
  const parts = [plot, probed !== "u" && probed, isProbedDifference(run) && "difference"];
  return parts.filter(Boolean).join("-");
}
