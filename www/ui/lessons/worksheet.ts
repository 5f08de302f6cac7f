// A whole lesson on paper: to be filled in, or with its answers.

import type { Lab } from "../../lab.ts";
import { liveFigures } from "../../lessons/figures.ts";
import { figureAsked, numberText } from "../../lessons/homework.ts";
import type { Experiment, Lesson } from "../../lessons/lesson.ts";
import { asksNumber, pagesOf, predictionOf, taskOf } from "../../lessons/pages.ts";
import { addressWith } from "../../state/address.ts";
import { INSIDE, KEPT, writeLessonName } from "../../state/lesson-names.ts";
import { messageOf } from "../../state/notices.ts";
import { element, tableRow } from "../kit/dom.ts";
import { termsOf } from "./answer-box.ts";
import { expectedOf } from "./expected.ts";
import { prepareFormulas } from "./formulas.ts";
import { printSheet } from "./paper.ts";
import { printedSketch } from "./sketch.ts";
import { directionIn, ownerMark, written } from "./words.ts";

/** Nobody would type a longer address from paper. */
const MAX_ADDRESS = 150;

interface Sheet {
  lesson: Lesson;
  hasAnswers: boolean;
  /** The right numbers, if it has the answers. */
  numbers: Map<Experiment, string>;
}

const step = (name: string, ...parts: HTMLElement[]): HTMLElement[] => [
  element("h3", {}, name),
  ...parts,
];

const ruledLines = (count: number): HTMLElement[] =>
  Array.from({ length: count }, () => element("div", { class: "ruled" }));

function predict(experiment: Experiment, { lesson, hasAnswers }: Sheet): HTMLElement[] {
  const [question, { choices = [], answer }] = [predictionOf(experiment), experiment];
  if (!question) return [];
  const items = choices.map((choice, index) => {
    const isRight = hasAnswers && index === answer;
    const mark = isRight ? [" ", element("b", { dir: "ltr" }, "(the answer)")] : [];
    const words = written("bdi", choice, lesson);
    return element("li", isRight ? { class: "right" } : {}, words, ...mark);
  });
  const asked = written("p", question, lesson);
  const list = element("ul", { dir: asked.dir }, ...items);
  return step("Predict", asked, ...(items.length > 0 ? [list] : ruledLines(hasAnswers ? 0 : 2)));
}

function look({ look, figures = [] }: Experiment, { lesson, hasAnswers }: Sheet): HTMLElement[] {
  const blanks = hasAnswers ? [] : figures.map((name) => tableRow(liveFigures()[name].label, ""));
  const parts = [
    ...(look ? [written("p", look, lesson)] : []),
    ...(blanks.length > 0 ? [element("table", { dir: "ltr" }, ...blanks)] : []),
  ];
  return parts.length > 0 ? step("Look", ...parts) : [];
}

function measure(experiment: Experiment, { lesson, numbers }: Sheet): HTMLElement[] {
  if (!asksNumber(experiment)) return [];
  const [task, { hint }] = [taskOf(experiment), experiment];
  const answer = tableRow(`Answer, ${termsOf(experiment)}`, numbers.get(experiment) ?? "");
  return step(
    "Measure",
    ...(task ? [written("p", task, lesson)] : []),
    ...(hint ? [element("p", { class: "hint" }, "Hint: ", written("bdi", hint, lesson))] : []),
    element("table", { dir: "ltr" }, answer),
  );
}

function explain({ explanation = [] }: Experiment, { lesson, hasAnswers }: Sheet): HTMLElement[] {
  if (explanation.length === 0) return [];
  const paragraphs = explanation.map((text) => written("p", text, lesson));
  return step("Explain", ...(hasAnswers ? paragraphs : ruledLines(3)));
}

function section(experiment: Experiment, sheet: Sheet): HTMLElement {
  const { lesson } = sheet;
  const number = lesson.experiments.indexOf(experiment) + 1;
  const page = pagesOf(lesson).find((each) => each.experiment === experiment)?.number;
  const isBare = asksNumber(experiment) && !experiment.look;
  const parts = isBare ? [predict, measure, explain] : [predict, look, measure, explain];
  const title = written("bdi", experiment.title, lesson);
  const opening = `${experiment.title} ${experiment.question ?? experiment.look ?? ""}`;
  return element(
    "section",
    {},
    element("h2", { dir: title.dir }, `${number}. `, title),
    element(
      "div",
      { dir: directionIn(opening, lesson) },
      ...parts.flatMap((part) => part(experiment, sheet)),
    ),
    printedSketch(experiment, `Page ${page} in the lab.`),
  );
}

function worksheet(sheet: Sheet): HTMLElement {
  const { lesson, hasAnswers } = sheet;
  const address = addressWith(`lesson=${writeLessonName(lesson.id)}`);
  const isReachable =
    !lesson.id.startsWith(KEPT) && lesson.id !== INSIDE && address.length <= MAX_ADDRESS;
  const kind = `Rayleigh Channel worksheet${hasAnswers ? ", with answers" : ""} `;
  return element(
    "article",
    {},
    element("p", { class: "hint" }, kind, ...ownerMark(lesson)),
    written("h1", lesson.title, lesson),
    ...(lesson.summary ? [written("p", lesson.summary, lesson)] : []),
    ...(isReachable ? [element("p", { class: "address" }, address)] : []),
    ...(hasAnswers ? [] : [element("div", { class: "ruled name" }, "Name")]),
    ...lesson.experiments.map((experiment) => section(experiment, sheet)),
  );
}

export async function printWorksheet(
  lab: Lab,
  lesson: Lesson,
  hasAnswers: boolean,
  status: HTMLElement,
): Promise<void> {
  const numbers = new Map<Experiment, string>();
  for (const experiment of hasAnswers ? lesson.experiments.filter(asksNumber) : []) {
    if (figureAsked(experiment)) status.textContent = "Solving the set-ups, for their answers…";
    numbers.set(experiment, await expectedOf(lab, experiment).then(numberText, messageOf));
  }
  await prepareFormulas(lesson);
  printSheet(worksheet({ lesson, hasAnswers, numbers }), status);
}
