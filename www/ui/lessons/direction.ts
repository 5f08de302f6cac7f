// Text in scripts that run from right to left, and the formulas that are typed among it.

const RIGHT_TO_LEFT =
  /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

/** Not those scripts' digits, which a formula may use. A hyphen after a letter joins a prefix. */
const OUTSIDE_FORMULAS = new RegExp(
  `(?![\\u0660-\\u066c\\u06f0-\\u06f9])${RIGHT_TO_LEFT.source}-?`,
  "gu",
);

/** From a sign, letter, digit or bracket to the last that is not a sentence's punctuation. */
const RUN = /(?:[-+−](?=\S)|\.(?=\d)|[\p{L}\p{N}\p{S}([{|‖\\])(?:.*[^\s.,;:!?"”»–—-])?/gu;

/** The browser would go by the first letter, but an Arabic sentence may well begin with "Re". */
export function directionOf(text: string): "ltr" | "rtl" {
  const letters = text.match(/\p{L}/gu) ?? [];
  const count = letters.filter((letter) => RIGHT_TO_LEFT.test(letter)).length;
  return 3 * count > letters.length ? "rtl" : "ltr";
}

/** Puts a line break for each bracket with no partner, and each comma of a list such as 1, 2, 3. */
function cutUp(stretch: string): string {
  const signs = stretch.split("");
  const open: number[] = [];
  for (const [at, sign] of signs.entries()) {
    if ("([{".includes(sign)) open.push(at);
    else if (")]}".includes(sign) && open.pop() === undefined) signs[at] = "\n";
    else if (open.length === 0 && /^\d[.,;:]\s/.test(stretch.slice(at - 1, at + 2)))
      signs[at] = "\n";
  }
  for (const at of open) signs[at] = "\n";
  return signs.join("");
}

/**
 * Cuts a text at its runs of Latin or Greek letters, digits and signs, which are the odd parts.
 * Left among Hebrew or Persian words, 1 - y^2 would be drawn as y^2 - 1.
 */
export function splitAtRuns(text: string): string[] {
  const mask = text
    .replace(OUTSIDE_FORMULAS, (found) => "\n".repeat(found.length))
    .replace(/.+/g, cutUp);
  const cuts = [...mask.matchAll(RUN)]
    .filter(([run]) => /[\p{L}\d]/u.test(run))
    .flatMap(({ 0: run, index }) => [index, index + run.length]);
  return [0, ...cuts].map((from, n) => text.slice(from, cuts[n]));
}

export const hasRightToLeft = (text: string): boolean => RIGHT_TO_LEFT.test(text);
