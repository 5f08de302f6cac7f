// The fields that make an experiment ask for a number.

import { FIGURE_MEANINGS, type FigureName, liveFigures } from "../../../lessons/figures.ts";
import { figureAsked, numberText } from "../../../lessons/homework.ts";
import type { Experiment } from "../../../lessons/lesson.ts";
import { readLesson, writeLesson } from "../../../lessons/own/file.ts";
import { bytesOf } from "../../../lessons/own/sources.ts";
import { asksNumber } from "../../../lessons/pages.ts";
import { messageOf } from "../../../state/notices.ts";
import { element, fillSelect } from "../../kit/dom.ts";
import { termsOf } from "../answer-box.ts";
import type { Writing } from "../words.ts";
import { labelled, textBox } from "./fields.ts";
import { previewed } from "./preview.ts";

export interface HomeworkActions {
  /** It changes the experiment that the fields were given, too. */
  set(changes: Partial<Experiment>): void;
  /** The right number of an experiment. Throws if there is none. */
  expectedOf(experiment: Experiment): Promise<number>;
}

export const figureOffers = (): { value: FigureName; label: string }[] =>
  (Object.keys(liveFigures()) as FigureName[]).map((value) => ({
    value,
    label: FIGURE_MEANINGS[value] ?? liveFigures()[value].label,
  }));

/** By the reader of files, which throws the first fault. */
function asRead({ setup, task, number, tolerance, hint }: Experiment): Experiment {
  const experiments = [{ title: "", setup, task, number, tolerance, hint }];
  return readLesson(bytesOf(writeLesson({ title: "", experiments }))).experiments[0];
}

export function homeworkFields(
  experiment: Experiment,
  { set, expectedOf }: HomeworkActions,
  writing: Writing,
): HTMLElement {
  const reading = element("p", { role: "status" });
  let checks = 0;
  async function check(): Promise<void> {
    const turn = ++checks;
    const say = (words: string, kind = "hint"): void => {
      if (turn === checks) [reading.textContent, reading.className] = [words, kind];
    };
    try {
      const read = asRead(experiment);
      if (!asksNumber(read)) return say("");
      if (figureAsked(read)) say("Solving the set-up…");
      say(`The right answer is ${numberText(await expectedOf(read))}, ${termsOf(read)}.`);
    } catch (error) {
      say(messageOf(error).replace(/^Experiment 1, /, "The "), "problem");
    }
  }
  const box = (
    label: string,
    name: "task" | "number" | "tolerance" | "hint",
    rows = 0,
  ): ReturnType<typeof textBox> =>
    textBox(
      label,
      String(experiment[name] ?? ""),
      (text) => {
        set({ [name]: text });
        menu.value = figureAsked(experiment) ?? "";
        void check();
      },
      rows,
    );
  const menu = element("select", { "aria-label": "Or a figure" });
  const [number, tolerance] = [box("Right number", "number"), box("Tolerance", "tolerance")];
  tolerance.placeholder = "1%";
  const figures = figureOffers().map(({ value, label }) => [value, label]);
  fillSelect(menu, { "": "None", ...Object.fromEntries(figures) });
  menu.value = figureAsked(experiment) ?? "";
  menu.onchange = (): void => {
    number.value = menu.value;
    number.dispatchEvent(new Event("input"));
  };
  void check();

  const about = "Students measure in the flow, and type a number. A self-check, and no exam.";
  const made = element(
    "details",
    {},
    element(
      "summary",
      {},
      element("b", {}, "Homework"),
      " ",
      element("span", { class: "hint" }, about),
    ),
    element(
      "div",
      { class: "stack" },
      previewed(
        labelled(box("What to measure", "task", 2), "Without it, a question with no choices asks."),
        writing,
      ),
      element(
        "div",
        { class: "numbers" },
        labelled(number, "As 5.58 or pi/2."),
        labelled(menu, "Computed from the set-up."),
        labelled(tolerance, "As 0.05 or 2%."),
      ),
      reading,
      previewed(labelled(box("Hint", "hint"), "Optional."), writing),
    ),
  );
  made.open = asksNumber(experiment);
  return made;
}
