// What the first chart and the study can measure in a flow.

import type { Case } from "../solver/types.ts";
import type { State, View } from "../state/state.ts";
import { hasExact } from "./reference.ts";

export type Quantity = View["quantity"];

/** The first is the one to fall back on. */
export function quantitiesOf(spec: Case): Quantity[] {
  if (!hasExact(spec)) return ["energy"];
  return spec.exact_p ? ["velocity", "pressure", "energy"] : ["velocity", "energy"];
}

/** The view's choice, if this flow has it. */
export function quantityOf({ spec, quantity }: State): Quantity {
  const offered = quantitiesOf(spec);
  return offered.includes(quantity) ? quantity : offered[0];
}
