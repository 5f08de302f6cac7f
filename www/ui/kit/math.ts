// Sets the MathML that Rust makes of a formula.

import { element } from "./dom.ts";

const NAMESPACE = "http://www.w3.org/1998/Math/MathML";

/** The terms and factors of a formula, each with the sign before it. */
function piecesOf(part: Element): Element[][] {
  const [left, sign, right, ...more] = part.children;
  const isChain = part.localName === "mrow" && sign?.localName === "mo" && right && !more.length;
  if (!isChain) return [[part]];
  const [first, ...rest] = piecesOf(right);
  return [...piecesOf(left), [sign, ...first], ...rest];
}

/** A font that is not made for maths has no bracket between one line and two, so few may stretch. */
function holdBrackets(formula: Element): void {
  for (const sign of formula.querySelectorAll("mrow:not(:has(mfrac)) > mo"))
    sign.setAttribute("stretchy", "false");
}

/** Formulas that are still too wide scroll, and the keyboard must then be able to reach them. */
const overflows = new ResizeObserver((entries) => {
  for (const { target } of entries) {
    if (!target.isConnected) overflows.unobserve(target);
    if (target.scrollWidth > target.clientWidth) target.setAttribute("tabindex", "0");
    else target.removeAttribute("tabindex");
  }
});

export const reachableIfScrolled = (formula: Element): void => overflows.observe(formula);

/**
 * MathML does not break lines, so the formula is set in pieces that can. `mathml` must come from
 * Rust, which lets nothing of a user's text through but names and numbers.
 */
export function typeset(
  { mathml, text }: { mathml: string; text: string },
  lead = "",
): HTMLElement {
  const whole = document.createElementNS(NAMESPACE, "math");
  whole.innerHTML = mathml;
  holdBrackets(whole);
  const pieces = piecesOf(whole.children[0]).map((parts) => {
    const piece = document.createElementNS(NAMESPACE, "math");
    // A sign that comes first would be spaced as a prefix.
    if (parts.length > 1) parts[0].setAttribute("form", "infix");
    piece.setAttribute("displaystyle", "true");
    piece.append(...parts);
    return piece;
  });
  const attributes = { class: "typeset", role: "math", "aria-label": `${lead} ${text}`.trim() };
  const made = element("div", attributes, ...(lead ? [element("span", {}, lead)] : []), ...pieces);
  reachableIfScrolled(made);
  return made;
}
