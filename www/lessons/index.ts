// The lessons in order, and their pages.

import { cavity } from "./cavity.ts";
import { convergence } from "./convergence.ts";
import { elements } from "./elements.ts";
import { history } from "./history.ts";
import { instability } from "./instability.ts";
import type { Experiment, Lesson } from "./lesson.ts";
import { periodic } from "./periodic.ts";
import { pushed } from "./pushed.ts";
import { shapes } from "./shapes.ts";
import { starts } from "./starts.ts";
import { thinLayer } from "./thin-layer.ts";
import { wall } from "./wall.ts";
import { whichElement } from "./which-element.ts";

export const COURSES: { title: string; lessons: Lesson[] }[] = [
  { title: "For a fluids course", lessons: [wall, starts, pushed, cavity, instability] },
  {
    title: "For a finite element course",
    lessons: [shapes, elements, whichElement, periodic, history, convergence, thinLayer],
  },
];

export const LESSONS = COURSES.flatMap(({ lessons }) => lessons);

const PHASES = ["predict", "look", "explain"] as const;

export interface Page {
  lesson: Lesson;
  /** Within its lesson, from 1. */
  number: number;
  experiment: Experiment;
  phase: (typeof PHASES)[number];
}

const PAGES: Page[] = LESSONS.flatMap((lesson) =>
  lesson.experiments.flatMap((experiment, index) =>
    PHASES.map((phase, n) => ({
      lesson,
      number: PHASES.length * index + n + 1,
      experiment,
      phase,
    })),
  ),
);

export function pageCount({ experiments }: Lesson): number {
  return PHASES.length * experiments.length;
}

/** The page of that number, or the lesson's last if it has fewer. */
export function pageOf({ lesson, page }: { lesson: string; page: number }): Page | undefined {
  return PAGES.findLast((known) => known.lesson.id === lesson && known.number <= page);
}

/** One lesson leads on to the next. Before the first and after the last there is no page. */
export function pageAfter(page: Page | undefined, by: 1 | -1): Page | undefined {
  return PAGES[(page ? PAGES.indexOf(page) : -1) + by];
}
