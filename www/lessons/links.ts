// What a link to a lesson's page means, and whether a state is the one that the page describes.

import { writeLink } from "../solver/rust.ts";
import type { Case } from "../solver/types.ts";
import { CHARTS } from "../state/charts.ts";
import { type Link, parseLink } from "../state/link.ts";
import { givesCase } from "../state/link-keys.ts";
import { DEFAULT_VIEW, type State, type View } from "../state/state.ts";
import { LESSONS, type Page, pageOf } from "./index.ts";
import type { Control, Experiment } from "./lesson.ts";

function withoutLesson(link: Link): Link {
  const known = LESSONS.map(({ id }) => id).join(", ");
  const problem = `lesson accepts ${known} or the name of a .json file, not "${link.state.lesson.slice(0, 40)}".`;
  return { ...link, state: { ...link.state, lesson: "" }, problems: [...link.problems, problem] };
}

/** A page's address with no case stands for the page's set-up, under any view keys that it gives. */
export function resolveLink(text: string): Link {
  const link = parseLink(text);
  if (!link.state.lesson) return link;
  const page = pageOf(link.state);
  if (!page) return withoutLesson(link);
  if (page.phase === "predict" || givesCase(text)) return link;

  const setup = parseLink(page.experiment.setup);
  const own = Object.entries(link.state).filter(([key]) => link.given.includes(key));
  // A set-up may be an address that was copied from another page, or from an embed.
  const { page: number, embed } = link.state;
  const state = { ...setup.state, ...Object.fromEntries(own), page: number, embed };
  if (state.compare === "pinned") state.pinned ??= state.spec;
  return {
    ...link,
    state,
    time: (link.given.includes("t") ? link : setup).time,
    given: [...setup.given, ...link.given],
    notes: setup.notes,
  };
}

/** The keys that a page's own controls set. The field of ReSt may take Re with it. */
function keysOf(control: Control): string[] {
  if (typeof control === "string") return control === "re_st" ? ["re_st", "re"] : [control];
  return "define" in control
    ? ["define"]
    : control.options.flatMap(([, sets]) => Object.keys(sets));
}

/** The runs on show, whichever of a compared pair is the selected one. */
function runsOf({ spec, compare, pinned }: State): string {
  const either = {
    ...(compare === "element" && { element: "taylor-hood" as const }),
    ...(compare === "start" && { start: "exact" as const }),
  };
  const beside = compare === "pinned" && pinned ? writeLink(pinned) : compare;
  return `${writeLink({ ...spec, ...either })} ${beside}`;
}

/**
 * Whether the page speaks of other runs than those on show. A question speaks of none yet, and a
 * look of all that its own controls reach.
 */
export function isAstray({ phase, experiment }: Page, state: State): boolean {
  if (phase === "predict") return false;
  const setup = parseLink(experiment.setup).state;
  const free = phase === "look" ? (experiment.controls ?? []).flatMap(keysOf) : [];
  // A new time step keeps the end time, and so changes the count of steps.
  if (free.includes("dt")) free.push("steps");
  // A formula that has been emptied is no longer among the case's keys.
  const keys = Object.keys({ ...setup.spec, ...state.spec }) as (keyof Case)[];
  const tried = keys.filter((key) => free.includes(key)).map((key) => [key, state.spec[key]]);
  const spec = { ...setup.spec, ...Object.fromEntries(tried) };
  return runsOf(state) !== runsOf({ ...setup, spec });
}

/** What the live figures are read from, and the pointer can change. */
const POINTED_AT = ["probe", "shape", "quantity"];

/** The set-up's value of each view key that a look may have changed under its explanation. */
export function viewToRestore({ setup, controls = [] }: Experiment): Partial<View> {
  const { state } = parseLink(setup);
  const keys = [...POINTED_AT, ...controls.flatMap(keysOf)].filter((key) => key in DEFAULT_VIEW);
  return Object.fromEntries(keys.map((key) => [key, state[key as keyof View]]));
}

/** Where an experiment names no pictures, they are those that its set-up has chosen. */
export function picturesOf({ watch, setup }: Experiment): NonNullable<Experiment["watch"]> {
  if (watch?.length) return watch;
  const { chart, profile } = parseLink(setup).state;
  if (CHARTS[chart].isLarge) return ["chart"];
  if (chart !== "error") return ["channel", "chart"];
  return profile === "none" ? ["channel"] : ["channel", "profile"];
}
