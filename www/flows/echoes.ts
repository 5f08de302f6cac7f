// How a formula was read, with the words that lead up to it.

import { isHeatKey } from "../solver/fields.ts";
import type { FormulaReading } from "../solver/formulas.ts";

export interface Echo {
  lead: string;
  text: string;
  mathml: string;
}

/** `name` leads up to a prescribed value. An exchange has two formulas, and so has a manufactured source. */
export function echoesOf(reading: FormulaReading, name = "", traction = "traction"): Echo[] {
  const { key, text, mathml, is_traction, exchange, expanded } = reading;
  if (exchange) {
    return [
      { lead: "∂θ/∂n = B (F − θ), with B =", text: exchange[0], mathml: exchange[1] },
      { lead: "and F =", text, mathml },
    ];
  }
  const subject = is_traction ? (isHeatKey(key) ? "∂θ/∂n" : traction) : name;
  const worked = expanded ? [{ lead: "which is", text: expanded[0], mathml: expanded[1] }] : [];
  return [{ lead: `${subject} =`.trimStart(), text, mathml }, ...worked];
}
