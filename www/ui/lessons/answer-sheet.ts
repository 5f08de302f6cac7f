// A student's answers to one lesson, as a sheet to print or save, and hand in.

import type { Lab } from "../../lab.ts";
import {
  answersTo,
  forgetAnswers,
  noteAnswers,
  noteStudentName,
  studentName,
} from "../../lessons/answers.ts";
import type { Experiment, Lesson } from "../../lessons/lesson.ts";
import { asksNumber, taskOf } from "../../lessons/pages.ts";
import { saveFromDialog } from "../actions/save-from-dialog.ts";
import { button, element } from "../kit/dom.ts";
import { verdictOn } from "./expected.ts";
import { prepareFormulas } from "./formulas.ts";
import { fileStem, printSheet } from "./paper.ts";
import { ownerMark, written } from "./words.ts";

/** Sent to the window when answers have been cleared or brought back. */
export const ANSWERS_CHANGED = "answerschanged";

const NO_EXAM =
  "The lab checks these answers in the student's own browser, and the lesson holds the right ones. This is a self-check, and no exam.";

/** For the saved file, which has none of the page's style sheets. */
const FILE_STYLES =
  "body{max-width:42em;margin:2em auto;padding:0 1em;font:1.05em/1.4 Georgia,serif}h2{font-size:1.1em}.written{white-space:pre-line}.hint{font-size:.85em}";

const line = (name: string, ...parts: (Node | string)[]): HTMLElement =>
  element("p", {}, element("b", {}, `${name}: `), ...parts);

async function answersPart(lab: Lab, lesson: Lesson, experiment: Experiment): Promise<Node[]> {
  const { question = "", choices = [], look } = experiment;
  const { prediction = -1, typed = "" } = answersTo(experiment);
  const parts: Node[] = [];
  if (choices.length > 0) {
    const chosen = choices[prediction] ? written("bdi", choices[prediction], lesson) : "none";
    parts.push(written("p", question, lesson), line("Prediction", chosen));
  }
  if (asksNumber(experiment)) {
    const verdict = typed.trim() && ` · ${(await verdictOn(lab, experiment, typed)).words}`;
    parts.push(
      written("p", taskOf(experiment) ?? look ?? "", lesson),
      line("Answer", element("bdi", { dir: "ltr" }, typed.trim() || "none"), verdict),
    );
  }
  return parts;
}

async function sheetOf(lab: Lab, lesson: Lesson): Promise<HTMLElement> {
  await prepareFormulas(lesson);
  const sections: HTMLElement[] = [];
  for (const [index, experiment] of lesson.experiments.entries()) {
    const parts = await answersPart(lab, lesson, experiment);
    const heading = element("h2", {}, `${index + 1}. `, written("bdi", experiment.title, lesson));
    if (parts.length > 0) sections.push(element("div", { class: "answered" }, heading, ...parts));
  }
  return element(
    "article",
    { class: "answer-sheet" },
    ...(sections.length > 0 ? sections : [element("p", {}, "This lesson asks for no answers.")]),
    element("p", { class: "hint" }, NO_EXAM),
  );
}

async function toHandIn(lab: Lab, lesson: Lesson): Promise<HTMLElement> {
  const sheet = await sheetOf(lab, lesson);
  sheet.prepend(
    element("p", { class: "hint" }, "Rayleigh Channel answer sheet ", ...ownerMark(lesson)),
    written("h1", lesson.title, lesson),
    line("Name", element("bdi", {}, studentName())),
    line("Date", new Date().toLocaleDateString("en-GB", { dateStyle: "long" })),
  );
  return sheet;
}

/** The browser writes the elements out, so whatever was typed stays text. */
function fileOf(sheet: HTMLElement, { title }: Lesson): Blob {
  const head = `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">`;
  const parts = [head, element("title", {}, title).outerHTML, `<style>${FILE_STYLES}</style>`];
  return new Blob([...parts, sheet.outerHTML, "</html>\n"], { type: "text/html" });
}

export function openAnswerSheet(lab: Lab, lesson: Lesson): void {
  if (document.getElementById("answers-title")) return;
  const name = element("input", { type: "text", autocomplete: "name", dir: "auto" });
  name.value = studentName();
  name.oninput = (): void => noteStudentName(name.value);
  const holder = element("div", {}, "Checking…");
  const outlet = { box: element("textarea"), status: element("p", { role: "status" }) };
  const draw = async (): Promise<void> => holder.replaceChildren(await sheetOf(lab, lesson));

  async function save(): Promise<void> {
    const stem = fileStem(`${lesson.title.slice(0, 25)} ${studentName()}`);
    const file = fileOf(await toHandIn(lab, lesson), lesson);
    await saveFromDialog(lab, `${stem}-answers.html`, file, outlet);
  }
  function changed(): void {
    void draw();
    dispatchEvent(new Event(ANSWERS_CHANGED));
  }
  function clear(): void {
    const kept = lesson.experiments.map(answersTo);
    // A second click would leave nothing to bring back.
    if (kept.every((answers) => Object.keys(answers).length === 0)) return;
    lesson.experiments.forEach(forgetAnswers);
    const restore = (): void => {
      for (const [n, experiment] of lesson.experiments.entries()) noteAnswers(experiment, kept[n]);
      outlet.status.replaceChildren();
      changed();
    };
    outlet.status.replaceChildren("Cleared. ", button("Bring them back", restore));
    changed();
  }

  const dialog = element(
    "dialog",
    { id: "answers", "aria-labelledby": "answers-title" },
    element(
      "div",
      { class: "dialog-head" },
      element("h2", { id: "answers-title" }, "My answers"),
      button("Close", () => dialog.close()),
    ),
    element("label", { class: "row" }, "Your name", name),
    element(
      "div",
      { class: "row" },
      button("Print the sheet", async () => printSheet(await toHandIn(lab, lesson), outlet.status)),
      button("Save the sheet", save),
      button("Clear my answers", clear, { class: "link" }),
    ),
    outlet.status,
    holder,
  );
  dialog.onclose = (): void => dialog.remove();
  document.body.append(dialog);
  dialog.showModal();
  void draw();
}
