// Changes to the text of `bodies`, which is all that there is of them. What a change does not
// concern stays as it was typed.

import { readBodies, type TypedBody } from "../../solver/bodies.ts";
import type { Case } from "../../solver/types.ts";
import { sliderDefinitions, withNumber } from "../controls/definitions.ts";

/** A body's argument may be a slider's name, so moving it may change either. */
export interface Texts {
  bodies: string;
  define: string;
}

/** What a gesture makes of one body. */
export interface Change {
  /** Its arguments. */
  values: number[];
  /** What is added to a formula is a multiple of this. */
  step: number;
  /** A polygon gains or loses this corner, if there are more or fewer values. */
  corner?: number;
  /** A box that is turned becomes a polygon. */
  becomes?: "polygon";
}

export interface Rewriting {
  texts: Texts;
  /** What became of each name or formula that was touched. */
  remarks: string[];
}

type Splice = [place: [number, number], text: string];

const PLAIN_NUMBER = /^[-+−]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** A formula, and the number that an earlier gesture or its author added to it. */
const WITH_OFFSET = /^(.*[\p{L}\p{N})\]}]) ([-+]) (\d+(?:\.\d+)?)$/su;

/** Without the dust that binary arithmetic leaves. */
const tidy = (value: number): number => Number(value.toFixed(10)) + 0;

export const snap = (value: number, step: number): number => tidy(Math.round(value / step) * step);

export const spelt = (name: string, values: number[]): string =>
  `${name}(${values.map(tidy).join(", ")})`;

function spliced(text: string, splices: Splice[]): string {
  const letters = [...text];
  for (const [[from, to], part] of splices.sort(([[a]], [[b]]) => b - a))
    letters.splice(from, to - from, part);
  return letters.join("");
}

const partOf = (text: string, place: number[]): string => [...text].slice(...place).join("");

export function argumentsOf(text: string, { places }: TypedBody): string[] {
  const letters = [...text];
  return places.map((place) => letters.slice(...place).join(""));
}

export const isPlain = (typed: string): boolean => PLAIN_NUMBER.test(typed);

/** A formula is kept, and what the gesture adds stands after it. */
function shifted(formula: string, by: number): string {
  if (by === 0) return formula;
  // A comparison binds more loosely than a sum.
  const whole = /[<>=≤≥≠]/.test(formula.replace(/\(.*\)/s, "")) ? `(${formula})` : formula;
  const [, base = whole, sign = "+", size = "0"] = WITH_OFFSET.exec(whole) ?? [];
  const offset = tidy(Number(sign + size) + by);
  return offset === 0 ? base : `${base} ${offset < 0 ? "-" : "+"} ${Math.abs(offset)}`;
}

function withCorners(text: string, { places, values }: TypedBody, change: Change): string {
  const at = 2 * (change.corner ?? 0);
  if (change.values.length > values.length) {
    const [, end] = places[at - 1];
    return spliced(text, [[[end, end], `, ${change.values.slice(at, at + 2).join(", ")}`]]);
  }
  const [from, to] = at > 0 ? [places[at - 1][1], places[at + 1][1]] : [places[0][0], places[2][0]];
  return spliced(text, [[[from, to], ""]]);
}

/**
 * A number is replaced. A slider's name stays and its slider moves, unless the body would need it
 * in two places at once. Any other formula stays, with an offset.
 */
export function rewritten(spec: Case, texts: Texts, index: number, change: Change): Rewriting {
  const body = readBodies(spec, texts)[index];
  const { values, step, becomes } = change;
  if (becomes) {
    const bodies = spliced(texts.bodies, [[body.place, spelt(becomes, values)]]);
    return { texts: { ...texts, bodies }, remarks: [`A turned ${body.name} is a ${becomes}.`] };
  }
  if (body.has_table && body.name === "polygon") {
    const bodies = spliced(texts.bodies, [[body.place, spelt(body.name, values)]]);
    return { texts: { ...texts, bodies }, remarks: [] };
  }
  if (values.length !== body.values.length)
    return { texts: { ...texts, bodies: withCorners(texts.bodies, body, change) }, remarks: [] };

  const typed = argumentsOf(texts.bodies, body);
  const changed = [...values.keys()].filter((n) => tidy(values[n]) !== tidy(body.values[n]));
  const remarks = new Set<string>();
  let { define } = texts;
  for (const n of changed.filter((each) => !isPlain(typed[each]))) {
    const defined = { ...spec, define };
    const slider = sliderDefinitions(defined).findLast(({ name }) => name === typed[n]);
    if (!slider || typed.some((text, k) => text === typed[n] && values[k] !== values[n])) continue;
    define = withNumber(defined, slider, tidy(values[n]));
    remarks.add(`The slider ${slider.name} is now ${tidy(values[n])}.`);
  }

  // A slider may have carried the formulas that use it to their places already.
  const now = define === texts.define ? body : readBodies(spec, { ...texts, define })[index];
  const splices = changed.map((n): Splice => {
    if (isPlain(typed[n])) return [body.places[n], String(tidy(values[n]))];
    const text = shifted(typed[n], snap(values[n] - now.values[n], step));
    if (text !== typed[n]) remarks.add(`Its formula is kept: ${text}.`);
    return [body.places[n], text];
  });
  return { texts: { bodies: spliced(texts.bodies, splices), define }, remarks: [...remarks] };
}

/** On a line of its own, unless the others share one. */
export function withBody(text: string, body: string): string {
  const kept = text.replace(/[;\s]+$/, "");
  return kept ? kept + (kept.includes(";") && !kept.includes("\n") ? "; " : "\n") + body : body;
}

export function withoutBody(text: string, { place: [from, to] }: TypedBody): string {
  const [before, after] = [partOf(text, [0, from]), partOf(text, [to]).replace(/^[;\s]+/, "")];
  return after ? before + after : before.replace(/[;\s]+$/, "");
}
