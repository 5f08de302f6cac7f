// What a page says.

import type { Lab } from "../../lab.ts";
import { answersTo, noteAnswers } from "../../lessons/answers.ts";
import { numberText } from "../../lessons/homework.ts";
import type { Page } from "../../lessons/index.ts";
import { asksNumber, phasesOf, taskOf } from "../../lessons/pages.ts";
import { messageOf } from "../../state/notices.ts";
import { button, element } from "../kit/dom.ts";
import { answerBox } from "./answer-box.ts";
import { controlsFor } from "./controls.ts";
import { expectedOf, verdictOn } from "./expected.ts";
import { setUp } from "./turning.ts";
import { written } from "./words.ts";

function question({ lesson, experiment }: Page): HTMLElement {
  const { prediction } = answersTo(experiment);
  const choices = (experiment.choices ?? []).map((choice, index) => {
    const radio = element("input", { type: "radio", name: "prediction" });
    radio.checked = prediction === index;
    radio.onchange = (): void => noteAnswers(experiment, { prediction: index });
    return element("label", {}, radio, written("bdi", choice, lesson));
  });
  const legend = written("legend", experiment.question ?? "", lesson);
  return element("fieldset", { dir: legend.dir }, legend, ...choices);
}

function verdictOnChoice({ lesson, experiment }: Page): HTMLElement[] {
  const { answer, choices = [] } = experiment;
  const chosen = answersTo(experiment).prediction;
  if (chosen === undefined && answer === undefined) return [];
  const judged = chosen === answer ? "As you predicted" : "Not as you predicted. The answer";
  const opening =
    answer === undefined ? "You predicted" : chosen === undefined ? "The answer" : judged;
  const choice = written("bdi", choices[answer ?? chosen ?? 0], lesson);
  return [element("p", { class: "verdict" }, element("b", {}, `${opening}: `), choice)];
}

function verdictOnNumber(lab: Lab, { experiment }: Page, onResize: () => void): HTMLElement[] {
  if (!asksNumber(experiment)) return [];
  const made = element("p", { class: "verdict" }, "Solving the set-up, to check…");
  const { typed = "" } = answersTo(experiment);
  async function parts(): Promise<(Node | string)[]> {
    const expected = numberText(await expectedOf(lab, experiment));
    const { isRight } = await verdictOn(lab, experiment, typed);
    const yours = element("bdi", { dir: "ltr" }, typed);
    const judged =
      isRight === undefined ? [] : [" Yours, ", yours, `, is ${isRight ? "" : "not "}right.`];
    return [element("b", {}, "The number: "), `${expected}.`, ...judged];
  }
  void parts()
    .catch((error) => [messageOf(error)])
    .then((words) => made.replaceChildren(...words))
    .then(onResize);
  return [made];
}

/** A plain slide has no phase to name. */
function heading({ lesson, experiment, phase }: Page): HTMLElement {
  const measures = phase === "look" && asksNumber(experiment);
  const name = element("span", { dir: "ltr" }, measures ? "measure" : phase);
  const mark = measures || phasesOf(experiment).length > 1 ? [name, " "] : [];
  const title = written("bdi", experiment.title, lesson);
  return element("h2", { dir: title.dir }, ...mark, title);
}

/** `onResize` is called when a part has changed by itself. */
export function bodyOf(
  lab: Lab,
  page: Page,
  figures: HTMLElement,
  onResize: () => void,
): HTMLElement[] {
  const { lesson, experiment, phase } = page;
  const { look, controls = [], explanation = [] } = experiment;
  const paragraphs = (texts: (string | undefined)[]): HTMLElement[] =>
    texts.flatMap((text) => (text ? [written("p", text, lesson)] : []));
  if (phase === "predict") return [heading(page), question(page)];
  if (phase === "explain") {
    const verdicts = [...verdictOnChoice(page), ...verdictOnNumber(lab, page, onResize)];
    return [heading(page), ...verdicts, ...paragraphs(explanation), figures];
  }
  return [
    heading(page),
    ...paragraphs([look, taskOf(experiment)]),
    ...(controls.length > 0 ? [controlsFor(lab, controls, lesson)] : []),
    figures,
    ...(asksNumber(experiment) ? [answerBox(lab, page, onResize)] : []),
    button("Set it up again", () => setUp(lab, page), { class: "link" }),
  ];
}
