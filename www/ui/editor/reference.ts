// The names and functions that a formula may use, in brief.

import { element } from "../kit/dom.ts";

export const FUNCTIONS =
  "sin cos tan sinh cosh tanh exp ln sqrt abs sign erf erfc min max mod step real imag " +
  "asin acos atan atan2 asinh acosh atanh cot sec csc coth sech csch " +
  "log10 log2 cbrt floor ceil hypot conj besselj besseli diff";

const ENTRIES: [heading: string, code: string, words: string][] = [
  [
    "A side",
    "4y(1 - y), traction(…), free",
    "A velocity, a force on each unit of the side, or none. free along a wall lets it slip.",
  ],
  [
    "Heat",
    "1 - y, flux(…), exchange(B, F), insulated",
    "A temperature; the heat that enters, ∂θ/∂n; or ∂θ/∂n = B (F − θ).",
  ],
  [
    "Names",
    "x y t pi e i re re_st omega lx",
    "Also those that you define, and exact_u, exact_v and exact_p. With heat: pe, pe_st, ra and exact_temp. With swirl: exact_w.",
  ],
  [
    "Signs",
    "+ - * / ^ ( )",
    "2pi, 2πx and y² are read too, and so are formulas from NumPy, SymPy, MATLAB, C++ and LaTeX.",
  ],
  ["Functions", FUNCTIONS, "Values may be complex on the way, but must end real."],
  [
    "Cases",
    "(y > 0.5), (0 < t <= 1), where(y < 0.5, a, b)",
    "A comparison is 1 where it holds, and 0 elsewhere.",
  ],
  ["Derivatives", "diff(f, x), diff(f, x, y), diff(f, t, 2)", "They are exact."],
  [
    "A force",
    "manufactured",
    "The force, or source of heat, under which the exact solution solves the equations.",
  ],
  [
    "Walls",
    "1 - 0.4 exp(-(x - 2)^2), 1 + 0.2 sin(2pi (x - t))",
    "A height, in x. With t the wall moves, and carries the fluid with it.",
  ],
  [
    "Bodies",
    "circle(x, y, r); ellipse(x, y, a, b, degrees); box(x0, y0, x1, y1); polygon(x, y, x, y, …); aerofoil(2412, x, y, chord, degrees)",
    "Each number may be a slider's name or a formula. A box across a wall makes a step.",
  ],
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
