// What the first chart and the study can measure in a flow.

import type { Case } from "../solver/types.ts";
import { QUANTITIES, type State, type View } from "../state/state.ts";
import { hasExact } from "./reference.ts";

export type Quantity = View["quantity"];

/** The first is the one to fall back on. */
export function quantitiesOf(spec: Case): Quantity[] {
  const isKnown = {
    velocity: hasExact(spec),
    pressure: hasExact(spec) && spec.exact_p,
    temperature: spec.exact_temp,
    energy: true,
  };
  return QUANTITIES.filter((name) => isKnown[name]);
}

/** The view's choice, if this flow has it. */
export function quantityOf({ spec, quantity }: State): Quantity {
  const offered = quantitiesOf(spec);
  return offered.includes(quantity) ? quantity : offered[0];
}
