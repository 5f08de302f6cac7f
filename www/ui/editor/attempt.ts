// Puts as much as it can of what was typed into the case.

import type { Drafts } from "../../flows/drafts.ts";
import { type FormulaReport, readFormulas } from "../../solver/formulas.ts";
import type { Case, FormulaKey } from "../../solver/types.ts";

export const END_KEYS: FormulaKey[] = ["left_u", "left_v", "right_u", "right_v"];

export interface Attempt {
  /** Of everything that was typed. */
  report: FormulaReport;
  /** The case with the good formulas, if any of them can run without the bad ones. */
  spec?: Case;
  /** What that case lacks. */
  left: Drafts;
}

function only(drafts: Drafts, isKept: (key: FormulaKey) => boolean): Drafts {
  return Object.fromEntries(Object.entries(drafts).filter(([key]) => isKept(key as FormulaKey)));
}

/** Conditions for the ends wait while the ends are joined. */
export function awake(spec: Case, drafts: Drafts): Drafts {
  return only(drafts, (key) => spec.sides === "open" || !END_KEYS.includes(key));
}

export function attempt(spec: Case, drafts: Drafts): Attempt {
  let tried = awake(spec, drafts);
  const report = readFormulas(spec, tried, Object.keys(tried).length > 0);
  let last = report;
  while (!last.case) {
    const blamed = last.faults.flatMap(({ keys }) => keys);
    const rest = only(tried, (key) => !blamed.includes(key));
    if ([0, Object.keys(tried).length].includes(Object.keys(rest).length))
      return { report, left: drafts };
    tried = rest;
    last = readFormulas(spec, tried, true);
  }
  if (Object.keys(tried).length === 0) return { report, left: drafts };
  return { report, spec: last.case, left: only(drafts, (key) => !(key in tried)) };
}
