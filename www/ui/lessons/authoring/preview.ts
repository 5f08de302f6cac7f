// Under a field whose text has marks: how a student will see it, and what is wrong with it.

import { blocksOf, proseOf } from "../../../lessons/markup.ts";
import { element, one } from "../../kit/dom.ts";
import { faultsOfFormulas } from "../formulas.ts";
import { type Writing, written } from "../words.ts";

const LONE_DOLLAR = "A $ has no partner, and is shown as typed. For a dollar sign, write \\$.";

/** `field` holds one text box. */
export function previewed(field: HTMLElement, writing: Writing): HTMLElement {
  if (writing.isPlain) return field;
  const box = one<HTMLInputElement>("[type=text], textarea", field);
  const shown = element("div");
  const problem = element("p", { class: "problem", role: "status", hidden: "" });
  const preview = element("div", { class: "preview" }, shown, problem);
  async function draw(): Promise<void> {
    const text = box.value;
    const isUnmarked =
      JSON.stringify(blocksOf(text)) === JSON.stringify([{ spans: [text.trimEnd()] }]);
    const lone = proseOf(text).includes("$") ? [LONE_DOLLAR] : [];
    preview.hidden = !text.trim() || (isUnmarked && lone.length === 0);
    const tag = box instanceof HTMLTextAreaElement ? "p" : "bdi";
    shown.replaceChildren(preview.hidden ? "" : written(tag, text, writing));
    const faults = [...(await faultsOfFormulas(text)), ...lone];
    if (text !== box.value) return;
    [problem.hidden, problem.textContent] = [faults.length === 0, faults.join(" ")];
  }
  box.addEventListener("input", draw);
  void draw();
  return element("div", {}, field, preview);
}
