// The names and functions that a formula may use, in brief.

import { element } from "../kit/dom.ts";

export const FUNCTIONS =
  "sin cos tan sinh cosh tanh exp ln sqrt abs sign erf erfc min max mod step real imag";

const ENTRIES: [heading: string, code: string, words: string][] = [
  [
    "A side",
    "4y(1 - y), traction(…), free",
    "A velocity, a force on each unit of the side, or none. free along a wall lets it slip.",
  ],
  [
    "Names",
    "x y t pi e i re re_st omega lx",
    "Also those that you define, and exact_u, exact_v and exact_p.",
  ],
  ["Signs", "+ - * / ^ ( )", "2pi, 2πx and y² are read too."],
  ["Functions", FUNCTIONS, "Values may be complex on the way, but must end real."],
  [
    "Definitions",
    "a = 0.1; k = 2*pi*a",
    "Each may use those before it. A plain number gets a slider.",
  ],
];

export function reference(): HTMLElement {
  const entries = ENTRIES.flatMap(([heading, code, words]) => [
    element("dt", {}, heading),
    element("dd", {}, element("code", {}, code), " ", element("span", { class: "hint" }, words)),
  ]);
  return element("dl", { id: "formula-reference", hidden: "" }, ...entries);
}
