// The field that the profile, the probe's chart and the space–time picture read.

import { hasHeat, hasSwirl } from "../solver/fields.ts";
import type { Case, Field } from "../solver/types.ts";
import type { State, View } from "../state/state.ts";
import { hasExact } from "./reference.ts";
import type { Run } from "./run.ts";

const FIELD_OF = { u: "u", v: "v", swirl: "w", temperature: "temp" } as const;

/** Whether a flow has what a view names. Most views suit any flow. */
export function hasField(spec: Case, name: View["field" | "probed"]): boolean {
  if (name === "temperature") return hasHeat(spec);
  return name === "swirl" ? hasSwirl(spec) : name !== "error" || hasExact(spec);
}

/** The view's choice, if this flow has it. */
export function probedOf({ spec, probed }: State): Field {
  return hasField(spec, probed) ? FIELD_OF[probed] : "u";
}

/** The temperature is always shown whole. */
export function isProbedDifference({ instruments }: Run): boolean {
  return Boolean(instruments.difference) && instruments.probed !== "temp";
}

export function hasProbedExact({ spec, instruments }: Run): boolean {
  return instruments.probed === "temp" ? Boolean(spec.exact_temp) : hasExact(spec);
}
