// What a lesson's text may hold besides words: $formulas$, *emphasis* and lists. It is never HTML.

import type { Control, Experiment } from "./lesson.ts";

export interface Formula {
  tex: string;
  /** It has a line to itself. */
  isDisplay: boolean;
  /** With its dollars. */
  typed: string;
}

export type Span = string | Formula | { emphasis: "em" | "strong"; spans: Span[] };

/** A list that has a `start` is numbered. */
export type Block = { spans: Span[] } | { items: Span[][]; start?: number };

/** Stands in for a formula or an escaped sign, while stars and lists are looked for. */
const PLACEHOLDER = "\ufffc";

const DISPLAY = /\$\$((?:\\.|[^\\])+?)\$\$/sy;
const INLINE = /\$((?:\\.|[^\\$])+)\$(?!\d)/sy;
const ITEM = /^\s*(?:[-*]|(\d{1,3})\.)\s+(\S.*)$/;

/** A star that touches a factor on its outer side is a product, as in 4*y*(1 - y). */
const EMPHASIS =
  /(?<![\p{sc=Latin}\p{sc=Greek}\d)\]*])(\*{1,3})(?![\s*])(.+?)(?<![\s*])\1(?![\p{sc=Latin}\p{sc=Greek}\d(*])/gu;

/** Prices, as in "$5 or $6" and "5 $ or 6 $", are no formula. */
function formulaAt(text: string, at: number): Formula | undefined {
  for (const pattern of [DISPLAY, INLINE]) {
    pattern.lastIndex = at;
    const [typed, tex] = pattern.exec(text) ?? [];
    if (!typed || !tex?.trim()) continue;
    const isPadded = /^\s.*\s$/s.test(tex) && !/\d\s?$/.test(text.slice(Math.max(0, at - 2), at));
    if (pattern === DISPLAY || tex === tex.trim() || isPadded || /[\\^_]/.test(tex))
      return { tex, typed, isDisplay: pattern === DISPLAY };
  }
  return undefined;
}

/** The text with placeholders, and what each stands for. */
function masked(text: string): { mask: string; hidden: (string | Formula)[] } {
  const hidden: (string | Formula)[] = [];
  const special = /\\[\\$*.-]|[$\ufffc]/g;
  let [mask, from] = ["", 0];
  for (let found = special.exec(text); found; found = special.exec(text)) {
    const formula = found[0] === "$" ? formulaAt(text, found.index) : undefined;
    if (found[0] === "$" && !formula) continue;
    mask += text.slice(from, found.index) + PLACEHOLDER;
    hidden.push(formula ?? found[0].slice(-1));
    from = found.index + (formula?.typed ?? found[0]).length;
    special.lastIndex = from;
  }
  return { mask: mask + text.slice(from), hidden };
}

const isDisplayed = (span?: Span): boolean =>
  typeof span === "object" && "tex" in span && span.isDisplay;

/** Takes from `hidden` what the mask's placeholders stand for. */
function unmasked(mask: string, hidden: (string | Formula)[]): Span[] {
  const spans: Span[] = [];
  for (const part of mask.split(/(\ufffc)/)) {
    const span = part === PLACEHOLDER ? (hidden.shift() ?? "") : part;
    if (typeof span === "string" && typeof spans.at(-1) === "string")
      spans.push(`${spans.pop()}${span}`);
    else spans.push(span);
  }
  // A displayed formula breaks the line itself.
  const trimmed = spans.map((span, n) => {
    if (typeof span !== "string") return span;
    const after = isDisplayed(spans[n - 1]) ? span.trimStart() : span;
    return isDisplayed(spans[n + 1]) ? after.trimEnd() : after;
  });
  return trimmed.filter(Boolean);
}

function emphasised(mask: string, hidden: (string | Formula)[]): Span[] {
  const spans: Span[] = [];
  let from = 0;
  for (const { 0: whole, 1: stars, 2: inner, index } of mask.matchAll(EMPHASIS)) {
    spans.push(...unmasked(mask.slice(from, index), hidden), {
      emphasis: stars === "*" ? "em" : "strong",
      spans: emphasised(stars === "***" ? `*${inner}*` : inner, hidden),
    });
    from = index + whole.length;
  }
  return [...spans, ...unmasked(mask.slice(from), hidden)];
}

/** For a title or a choice, which has no room for a list. */
export function spansOf(text: string): Span[] {
  const { mask, hidden } = masked(text);
  return emphasised(mask, hidden);
}

export function blocksOf(text: string): Block[] {
  const { mask, hidden } = masked(text);
  const groups: { kind: "words" | "bullets" | "numbers"; lines: string[]; start?: number }[] = [];
  for (const line of mask.split("\n")) {
    const [, number, item] = ITEM.exec(line) ?? [];
    const kind = item ? (number ? "numbers" : "bullets") : "words";
    const last = groups.at(-1);
    if (last?.kind === kind) last.lines.push(item ?? line);
    else if (line.trim())
      groups.push({ kind, lines: [item ?? line], start: number ? Number(number) : undefined });
  }
  return groups.map(({ kind, lines, start }) =>
    kind === "words"
      ? { spans: emphasised(lines.join("\n").trimEnd(), hidden) }
      : { items: lines.map((line) => emphasised(line, hidden)), start },
  );
}

export const formulasIn = (text: string): Formula[] =>
  masked(text).hidden.filter((part) => typeof part !== "string");

/** The text less its formulas and its escaped signs. */
export const proseOf = (text: string): string => masked(text).mask.replaceAll(PLACEHOLDER, "");

/** The marked text that shows this plain text as it is. */
export function escaped(text: string): string {
  return text
    .replace(/[\\$*]/g, "\\$&")
    .replace(/^([^\S\n]*)-(?=[^\S\n])/gm, "$1\\-")
    .replace(/^([^\S\n]*\d{1,3})\.(?=[^\S\n])/gm, "$1\\.");
}

interface Texts {
  title: string;
  summary?: string;
  experiments: Experiment[];
}

/** A copy of a lesson, with every text that a student reads changed. */
export function withTexts<Lesson extends Texts>(
  lesson: Lesson,
  change: (text: string) => string,
): Lesson {
  const ofControl = (control: Control): Control =>
    typeof control === "object" && "label" in control
      ? {
          label: change(control.label),
          options: control.options.map(([name, sets]) => [change(name), sets]),
        }
      : control;
  const ofExperiment = (experiment: Experiment): Experiment => ({
    ...experiment,
    title: change(experiment.title),
    question: experiment.question && change(experiment.question),
    choices: experiment.choices?.map(change),
    look: experiment.look && change(experiment.look),
    controls: experiment.controls?.map(ofControl),
    task: experiment.task && change(experiment.task),
    hint: experiment.hint && change(experiment.hint),
    explanation: experiment.explanation?.map(change),
  });
  return {
    ...lesson,
    title: change(lesson.title),
    summary: lesson.summary && change(lesson.summary),
    experiments: lesson.experiments.map(ofExperiment),
  };
}

export function textsOf(lesson: Texts): string[] {
  const texts: string[] = [];
  withTexts(lesson, (text) => {
    texts.push(text);
    return text;
  });
  return texts;
}

/** Whether it matters that its texts are read as plain or as marked. */
export const hasMarks = (lesson: Texts): boolean =>
  textsOf(lesson).some((text) => escaped(text) !== text);
