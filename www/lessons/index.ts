// Our lessons in order, the lecturers' own that have been opened, and the way from page to page.

import { COURSES } from "./courses.ts";
import type { Lesson } from "./lesson.ts";
import { type Page, pagesOf } from "./pages.ts";

export const LESSONS = COURSES.flatMap(({ weeks }) => weeks.flatMap(({ lessons }) => lessons));

export type { Page };

/** Lecturers' own lessons, by their names in the address. The last to come is last. */
const guests = new Map<string, Lesson>();

export const isOurs = (lesson: Lesson): boolean => LESSONS.includes(lesson);

export function lessonNamed(name: string): Lesson | undefined {
  return LESSONS.find(({ id }) => id === name) ?? guests.get(name);
}

export function admit(lesson: Lesson): Lesson {
  const known = guests.get(lesson.id) ?? lesson;
  guests.delete(known.id);
  guests.set(known.id, known);
  return known;
}

/** It is no longer to be listed or presented. */
export function dismiss({ id }: Lesson): void {
  guests.delete(id);
}

export const latestGuest = (): Lesson | undefined => [...guests.values()].at(-1);

export const pageCount = (lesson: Lesson): number => pagesOf(lesson).length;

/** The page of that number, or the lesson's last if it has fewer. */
export function pageOf({ lesson, page }: { lesson: string; page: number }): Page | undefined {
  const named = lessonNamed(lesson);
  return named && pagesOf(named).findLast(({ number }) => number <= page);
}

/**
 * Each of our lessons leads on to the next, and a lecturer's own stands alone. None leads back into
 * another, whose last page is an answer. From no page, the way leads into the lesson that the
 * lecturer has brought, or else into our first.
 */
export function pageAfter(page: Page | undefined, by: 1 | -1): Page | undefined {
  const lesson = page?.lesson ?? latestGuest();
  const pages = lesson && (by < 0 || !isOurs(lesson)) ? pagesOf(lesson) : LESSONS.flatMap(pagesOf);
  return pages[(page ? pages.indexOf(page) : -1) + by];
}
