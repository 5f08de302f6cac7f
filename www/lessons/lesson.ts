// The shape of a lesson. It is data: tests/unit/lessons.test.js checks its claims by the solver.

import type { FigureName } from "./figures.ts";

/** Three pages: predict, look, explain. */
export interface Experiment {
  title: string;
  question: string;
  choices: string[];
  /** The index of the right choice. */
  answer: number;
  /** The case and the view, as a link. */
  setup: string;
  look: string;
  /** Shown live, beside the text. */
  figures: FigureName[];
  explanation: string[];
}

export interface Lesson {
  /** Its name in the address. */
  id: string;
  title: string;
  experiments: Experiment[];
}

/** The part of a set-up that puts another case beside its own. */
export function beside(link: string): string {
  return `compare=pinned&pinned=${encodeURIComponent(`version=1${link && "&"}${link}`)}`;
}
