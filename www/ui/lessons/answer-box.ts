// Where a student types a number, and is told whether it is right.

import type { Lab } from "../../lab.ts";
import { answersTo, areAnswersAtRisk, noteAnswers } from "../../lessons/answers.ts";
import { figureAsked, momentOf, toleranceText } from "../../lessons/homework.ts";
import type { Page } from "../../lessons/index.ts";
import type { Experiment } from "../../lessons/lesson.ts";
import { short } from "../../views/format.ts";
import { button, element } from "../kit/dom.ts";
import { openAnswerSheet } from "./answer-sheet.ts";
import { verdictOn } from "./expected.ts";
import { written } from "./words.ts";

const AT_RISK = " This browser will not keep your answers: save them before you leave.";

/** How close an answer must be, and when a figure that changes is taken. */
export function termsOf(experiment: Experiment): string {
  const { state, time } = momentOf(experiment);
  const changes = figureAsked(experiment) && state.spec.steps > 1 && !state.spec.steady;
  return `${toleranceText(experiment)}${changes ? `, at t\u00a0=\u00a0${short(time, 6)}` : ""}`;
}

/** `onResize` is called when it may have grown. */
export function answerBox(
  lab: Lab,
  { lesson, experiment }: Page,
  onResize: () => void,
): HTMLElement {
  const { typed = "", isChecked } = answersTo(experiment);
  const input = element("input", {
    type: "text",
    dir: "ltr",
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
    "aria-label": "Your answer",
    placeholder: "Your answer",
  });
  input.value = typed;
  const status = element("p", { role: "status" });
  const hint = written("p", experiment.hint ?? "", lesson);
  hint.hidden = true;

  function say(words: string, isRight?: boolean): void {
    [status.textContent, status.className] = [words, isRight ? "right" : ""];
    onResize();
  }
  async function check(): Promise<void> {
    const text = input.value;
    noteAnswers(experiment, { typed: text, isChecked: true });
    if (figureAsked(experiment)) say("Solving the set-up, to check…");
    const { words, isRight } = await verdictOn(lab, experiment, text);
    if (text !== input.value) return;
    say(words + (areAnswersAtRisk() ? AT_RISK : ""), isRight);
    if (box.contains(document.activeElement)) status.scrollIntoView({ block: "nearest" });
  }
  input.oninput = (): void => {
    noteAnswers(experiment, { typed: input.value, isChecked: false });
    say("");
  };
  input.onkeydown = ({ key, isComposing }): void => {
    if (key === "Enter" && !isComposing) void check();
  };
  const hinter = button(
    "Hint",
    () => {
      hint.hidden = !hint.hidden;
      hinter.setAttribute("aria-expanded", String(!hint.hidden));
      onResize();
      hint.scrollIntoView({ block: "nearest" });
    },
    { class: "link", "aria-expanded": "false" },
  );
  const sheet = button("My answers", () => openAnswerSheet(lab, lesson), {
    class: "link",
    "aria-haspopup": "dialog",
  });
  const box = element(
    "div",
    { class: "answer-box" },
    element(
      "div",
      { class: "row" },
      input,
      button("Check", check),
      ...(experiment.hint ? [hinter] : []),
      sheet,
    ),
    status,
    hint,
    element("p", { class: "hint" }, `Answer ${termsOf(experiment)}. A self-check, and no exam.`),
  );
  if (isChecked && typed) void check();
  return box;
}
