// A lesson's pages, whoever wrote it.

import type { Experiment, Lesson } from "./lesson.ts";

export type Phase = "predict" | "look" | "explain";

export interface Page {
  lesson: Lesson;
  /** Within its lesson, from 1. */
  number: number;
  experiment: Experiment;
  phase: Phase;
}

export const asksNumber = ({ number }: Experiment): boolean => (number ?? "") !== "";

const isQuestionTask = (experiment: Experiment): boolean =>
  asksNumber(experiment) && !experiment.task && !experiment.choices?.length;

/** The words that ask for the number, unless those of `look` do. */
export const taskOf = (experiment: Experiment): string | undefined =>
  isQuestionTask(experiment) ? experiment.question : experiment.task;

/** The question that comes before the flow. */
export const predictionOf = (experiment: Experiment): string | undefined =>
  isQuestionTask(experiment) ? undefined : experiment.question;

/** A right answer, controls and a number each need a page, and so does the flow, even with no words. */
export function phasesOf(experiment: Experiment): Phase[] {
  const { answer, look, controls, explanation } = experiment;
  const explains = Boolean(explanation?.length) || answer !== undefined;
  const has = {
    predict: predictionOf(experiment),
    look: look || controls?.length || asksNumber(experiment) || !explains,
    explain: explains,
  };
  return (Object.keys(has) as Phase[]).filter((phase) => has[phase]);
}

/** A page is known by its identity, so each is made once. */
const made = new WeakMap<Lesson, Page[]>();

export function pagesOf(lesson: Lesson): Page[] {
  const pages =
    made.get(lesson) ??
    lesson.experiments
      .flatMap((experiment) => phasesOf(experiment).map((phase) => ({ experiment, phase })))
      .map((part, index) => ({ lesson, number: index + 1, ...part }));
  made.set(lesson, pages);
  return pages;
}
