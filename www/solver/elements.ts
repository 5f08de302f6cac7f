// What a case's element and stabilisation are, and which of them go together.

import type { Case } from "./types.ts";

export const hasSupg = ({ stabilise = "" }: { stabilise?: string }): boolean =>
  stabilise.includes("supg");

export const hasPspg = ({ stabilise = "" }: { stabilise?: string }): boolean =>
  stabilise.includes("pspg");

export const isStablePair = (element: string): boolean =>
  element === "taylor-hood" || element === "crouzeix-raviart";

export const hasContinuousPressure = (element: string): boolean =>
  element !== "crouzeix-raviart" && element !== "q1-p0";

/** Whether its continuity equation is ∇·u + 10⁻⁶ p = 0. */
export const isPenalised = (spec: Case): boolean => !isStablePair(spec.element) && !hasPspg(spec);

/** The edits that choose an element. PSPG goes, if that element cannot have it. */
export function elementEdits(spec: Case, element: string): { element: string; stabilise?: string } {
  if (!hasPspg(spec) || hasContinuousPressure(element)) return { element };
  return { element, stabilise: hasSupg(spec) ? "supg" : "" };
}
