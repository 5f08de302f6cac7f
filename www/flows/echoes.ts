// How a formula was read, with the words that lead up to it.

import { isHeatKey } from "../solver/fields.ts";
import type { FormulaReading } from "../solver/formulas.ts";

export interface Echo {
  lead: string;
  text: string;
  mathml: string;
}

/** `name` leads up to a prescribed value. An exchange has two formulas. */
export function echoesOf(reading: FormulaReading, name = "", traction = "traction"): Echo[] {
  const { key, text, mathml, is_traction, exchange } = reading;
  if (exchange) {
    return [
      { lead: "∂θ/∂n = B (F − θ), with B =", text: exchange[0], mathml: exchange[1] },
      { lead: "and F =", text, mathml },
    ];
  }
  const subject = is_traction ? (isHeatKey(key) ? "∂θ/∂n" : traction) : name;
  return [{ lead: `${subject} =`.trimStart(), text, mathml }];
}
