// The formulas in a lesson's text. Their typesetter is fetched when the first of them is met.

import { loadPart } from "../../host/parts.ts";
import type { Lesson } from "../../lessons/lesson.ts";
import { type Formula, formulasIn, textsOf } from "../../lessons/markup.ts";
import { messageOf } from "../../state/notices.ts";
import { element } from "../kit/dom.ts";
import type * as Typesetter from "./typesetter.ts";

let typesetter: typeof Typesetter | undefined;
let loading: Promise<void> | undefined;

/** If it cannot be had, formulas are shown as typed, and the page offers a reload. */
function load(): Promise<void> {
  loading ??= loadPart(() => import("./typesetter.ts")).then(
    (part) => {
      typesetter = part;
    },
    () => {},
  );
  return loading;
}

/** After this, the lesson's formulas are typeset as soon as they are made. */
export async function prepareFormulas(lesson: Lesson): Promise<void> {
  if (!lesson.isPlain && textsOf(lesson).some((text) => formulasIn(text).length > 0)) await load();
}

/** One that cannot be typeset is shown as it was typed. */
export function formulaElement(formula: Formula): HTMLElement {
  const made = element("span", { class: "tex", dir: "ltr", "aria-busy": "true" }, formula.typed);
  function fill(): void {
    made.removeAttribute("aria-busy");
    try {
      typesetter?.typesetInto(made, formula);
    } catch {
      // The editor names the fault.
    }
  }
  if (typesetter) fill();
  else void load().then(fill);
  return made;
}

/** In words, for whoever wrote the text. */
export async function faultsOfFormulas(text: string): Promise<string[]> {
  const formulas = formulasIn(text);
  if (formulas.length > 0) await load();
  return formulas.flatMap((formula) => {
    try {
      typesetter?.typesetInto(element("span"), formula);
      return [];
    } catch (error) {
      const [why] = messageOf(error).split(/ at (?:position \d+|end of input):/);
      return [`${formula.typed} is shown as typed. ${why.trim()}`];
    }
  });
}
