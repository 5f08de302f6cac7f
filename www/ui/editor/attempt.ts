// Puts as much as it can of what was typed into the case.

import type { Drafts } from "../../flows/drafts.ts";
import { hasExact } from "../../runs/reference.ts";
import { isPipe, isSwirlKey } from "../../solver/fields.ts";
import { type FormulaReport, readFormulas } from "../../solver/formulas.ts";
import type { Case, FormulaKey } from "../../solver/types.ts";
import { withFreeSeam } from "../bodies/reshape.ts";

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

/** Joined ends and an axis take no conditions, and a plane flow has no swirl. */
export function isDormant(key: string, spec: Case): boolean {
  if (/^(left|right)_/.test(key) && spec.sides !== "open") return true;
  if (!isPipe(spec)) return isSwirlKey(key);
  return key.startsWith("bottom_") && key !== "bottom_y" && !spec.bottom_y;
}

/** Those that the case has a place for. The others wait. */
export function awake(spec: Case, drafts: Drafts): Drafts {
  return only(drafts, (key) => !isDormant(key, spec));
}

/**
 * With no exact solution the start toggle is off. So if the one that is typed has no values
 * before t = 0, nobody could choose the impulsive start that it needs, and it is chosen here.
 */
export function tryDrafts(spec: Case, drafts: Drafts): FormulaReport {
  const edits = withFreeSeam(spec, drafts);
  const report = readFormulas(spec, edits, Object.keys(drafts).length > 0);
  // No start mends a shape, and meshing it again would take as long again.
  if (report.case || hasExact(spec) || report.faults[0].keys[0] === "bodies") return report;
  return readFormulas(spec, { ...edits, start: "impulsive" }, true);
}

export function attempt(spec: Case, drafts: Drafts): Attempt {
  let tried = awake(spec, drafts);
  const report = tryDrafts(spec, tried);
  let last = report;
  while (!last.case) {
    const blamed = last.faults.flatMap(({ keys }) => keys);
    const rest = only(tried, (key) => !blamed.includes(key));
    if ([0, Object.keys(tried).length].includes(Object.keys(rest).length))
      return { report, left: drafts };
    tried = rest;
    last = tryDrafts(spec, tried);
  }
  if (Object.keys(tried).length === 0) return { report, left: drafts };
  return { report, spec: last.case, left: only(drafts, (key) => !(key in tried)) };
}
