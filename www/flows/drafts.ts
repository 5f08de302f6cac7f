// Formulas that were typed, or came in a link, and are not in the case. They are kept with the flow
// that they were meant to change, so they come back with it, and outlast a reload of the tab.

import type { Case, FormulaKey } from "../solver/types.ts";
import { signatureOf } from "./formulas.ts";

export type Drafts = Partial<Record<FormulaKey, string>>;

const STORAGE_KEY = "rayleigh-channel drafts";

function stored(): Map<string, Drafts> {
  try {
    return new Map(JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? "[]"));
  } catch {
    return new Map();
  }
}

const kept = stored();

export function draftsFor(spec: Case): Drafts {
  return kept.get(signatureOf(spec)) ?? {};
}

export function keepDrafts(spec: Case, drafts: Drafts): void {
  if (Object.keys(drafts).length > 0) kept.set(signatureOf(spec), drafts);
  else kept.delete(signatureOf(spec));
  try {
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify([...kept]));
  } catch {
    // A sandbox has no storage. They then last as long as the page does.
  }
}
