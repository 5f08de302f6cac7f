// The shape of a lesson. It is data, which a lecturer's file holds too: see own/file.ts.
// tests/unit/lessons.test.js checks the claims of ours by the solver.

import { ELEMENT_NAMES, START_NAMES } from "../runs/scene.ts";
import type { Case } from "../solver/types.ts";
import type { View } from "../state/state.ts";
import type { FigureName } from "./figures.ts";

/** A few named settings, of which one is on. */
export interface Choice {
  label: string;
  options: [name: string, sets: Partial<Case & View>][];
}

/** A key's own field, the slider of a name in `define`, or a choice. */
export type Control = keyof Case | { define: string } | Choice;

export const PICTURES = ["channel", "profile", "chart"] as const;

/** Up to three pages: predict, look (or measure, if it asks for a number), explain. */
export interface Experiment {
  /** It stands over the question, so it must not give the answer. */
  title: string;
  /** Asked before the flow is shown. With a `number`, and no choices or task, it is the task. */
  question?: string;
  choices?: string[];
  /** The index of the right choice. */
  answer?: number;
  /** The whole case and the view, as a link. It names no flow of the gallery, which may be tuned. */
  setup: string;
  look?: string;
  /**
   * The pictures that the text speaks of, which a small screen keeps in sight.
   * `profile` is whatever stands beside the channel.
   */
  watch?: (typeof PICTURES)[number][];
  /** The error chart has nothing to add, and leaves its room to the channel. */
  isChartless?: boolean;
  /** Whatever `look` asks the student to change. */
  controls?: Control[];
  /** Shown live, beside the text. */
  figures?: FigureName[];
  /** What to measure in the flow, and type. */
  task?: string;
  /** The right number, a formula for it, or the name of the figure that gives it in the set-up. */
  number?: number | string;
  /** A distance from that number, or a share of it such as "1%", which is the default. */
  tolerance?: number | string;
  hint?: string;
  explanation?: string[];
}

export interface Lesson {
  /** Its name in the address. */
  id: string;
  title: string;
  summary?: string;
  /** It is of format version 3 or less, where dollars and stars are only themselves. */
  isPlain?: boolean;
  experiments: Experiment[];
}

/** The part of a set-up that is a driven cavity, with no inertia. */
export const CREEPING_CAVITY = "sides=open&steady=true&re=0&re_st=0&top_u=1&left_u=0&right_u=0";

/** The part of a set-up that puts another case beside its own. */
export function beside(link: string): string {
  return `compare=pinned&pinned=${encodeURIComponent(`version=1${link && "&"}${link}`)}`;
}

/** The part of a set-up that gives formulas, whose signs a link must escape. */
export function formulas(texts: Partial<Record<keyof Case, string>>): string {
  return Object.entries(texts)
    .map(([key, text]) => `${key}=${encodeURIComponent(text).replaceAll(")", "%29")}`)
    .join("&");
}

export function meshes(...counts: number[]): Choice {
  return { label: "Mesh", options: counts.map((n) => [`${n}×${n}`, { nx: n, ny: n }]) };
}

/** A button for each value of one key. */
export function values(label: string, key: keyof Case, ...all: (number | string)[]): Choice {
  return { label, options: all.map((value) => [String(value), { [key]: value }]) };
}

/** A button for each value of the one name that a set-up defines. */
export function defined(label: string, name: string, ...all: (number | string)[]): Choice {
  return { label, options: all.map((value) => [String(value), { define: `${name} = ${value}` }]) };
}

/** ReSt goes with Re, so that time stays in units of the gap over the speed. */
export function reynolds(...numbers: number[]): Choice {
  return { label: "Re", options: numbers.map((re) => [String(re), { re, re_st: re }]) };
}

/** The two stable pairs. */
export const ELEMENTS: Choice = {
  label: "Element",
  options: Object.entries(ELEMENT_NAMES)
    .slice(0, 2)
    .map(([element, name]) => [name, { element: element as Case["element"] }]),
};

export const STARTS: Choice = {
  label: "Start",
  options: Object.entries(START_NAMES).map(([start, name]) => [
    name,
    { start: start as Case["start"] },
  ]),
};
