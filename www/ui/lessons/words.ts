// A lesson's texts as elements. They may be anyone's, and in any script.

import { isOurs } from "../../lessons/index.ts";
import type { Lesson } from "../../lessons/lesson.ts";
import { type Block, blocksOf, proseOf, type Span, spansOf } from "../../lessons/markup.ts";
import { element } from "../kit/dom.ts";
import { directionOf, hasRightToLeft, splitAtRuns } from "./direction.ts";
import { formulaElement } from "./formulas.ts";

/** How a text is to be read: as its lesson says. */
export type Writing = Pick<Lesson, "isPlain">;

/** Keeps a line from breaking beside a sign in a formula, or inside a short bracket. */
export const unbroken = (text: string): string =>
  text.replace(/ [=×/+] |\([^()]{1,24}\)/g, (part) => part.replaceAll(" ", "\u00a0"));

export const directionIn = (text: string, { isPlain }: Writing): "ltr" | "rtl" =>
  directionOf(isPlain ? text : proseOf(text));

/** An element of its own direction, which cannot reorder the words round it. */
export function written(
  tag: "bdi" | "p" | "legend" | "h1",
  text: string,
  writing: Writing,
): HTMLElement {
  const [isProse, isMixed] = [tag === "p" || tag === "legend", hasRightToLeft(text)];
  function ofSpan(span: Span): (Node | string)[] {
    if (typeof span === "object")
      return "tex" in span
        ? [formulaElement(span)]
        : [element(span.emphasis, {}, ...span.spans.flatMap(ofSpan))];
    const words = isProse ? unbroken(span) : span;
    return (isMixed ? splitAtRuns(words) : [words]).map((part, n) =>
      n % 2 === 1 ? element("span", { dir: "ltr" }, part) : part,
    );
  }
  function ofBlock(block: Block): (Node | string)[] {
    if ("spans" in block) return block.spans.flatMap(ofSpan);
    const items = block.items.map((spans) => element("li", {}, ...spans.flatMap(ofSpan)));
    return block.start === undefined
      ? [element("ul", {}, ...items)]
      : [element("ol", { start: String(block.start) }, ...items)];
  }
  const blocks: Block[] =
    isProse && !writing.isPlain
      ? blocksOf(text)
      : [{ spans: writing.isPlain ? [text] : spansOf(text) }];
  return element(
    tag === "p" && blocks.some((block) => "items" in block) ? "div" : tag,
    { dir: directionIn(text, writing), class: "written" },
    ...blocks.flatMap(ofBlock),
  );
}

/** Nothing, for one of ours. */
export function ownerMark(lesson: Lesson): HTMLElement[] {
  return isOurs(lesson)
    ? []
    : [element("span", { class: "not-ours" }, "Not one of the lab's own lessons")];
}
