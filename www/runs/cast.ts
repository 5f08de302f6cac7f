// Which runs a state calls for.

import { editCase } from "../solver/rust.ts";
import type { Case } from "../solver/types.ts";
import type { State } from "../state/state.ts";
import { instrumentsFor } from "./instruments.ts";
import { keyOf, Run } from "./run.ts";

/** Both elements from both starts, and a pinned case. */
const REMEMBERED_RUNS = 5;

/** Up to this many elements × steps, the other toggle settings are solved before they are chosen. */
const CHEAP_RUN = 10_000;

export interface Cast {
  selected: Run;
  /** The same case from the other start: the error chart always shows both. */
  otherStart: Run;
  /** The run beside the selected one. */
  compared?: Run;
  /** One toggle away, and cheap enough to solve while nothing else is wanted. */
  likely: Run[];
  /** Recent runs, kept so that toggling back is immediate. */
  spare: Run[];
}

export function runsOf({ selected, compared, otherStart }: Cast): Run[] {
  return [...new Set([selected, compared ?? selected, otherStart])];
}

export function everyRunOf(cast: Cast): Run[] {
  return [...new Set([...runsOf(cast), ...cast.likely, ...cast.spare])];
}

export function needsFrames({ selected, compared, likely }: Cast, run: Run): boolean {
  return run === selected || run === compared || likely.includes(run);
}

function withOtherStart(spec: Case): Case {
  return { ...spec, start: spec.start === "exact" ? "impulsive" : "exact" };
}

/** Null if the case is singular with the other element. */
function withOtherElement(spec: Case): Case | null {
  try {
    return editCase(spec, { element: spec.element === "taylor-hood" ? "cr" : "th" });
  } catch {
    return null;
  }
}

export function isCheap({ spec, endless }: State): boolean {
  return !endless && spec.nx * spec.ny * spec.steps <= CHEAP_RUN;
}

function likelyCases(state: State): Case[] {
  const { spec } = state;
  const other = isCheap(state) && withOtherElement(spec);
  return other ? [withOtherStart(spec), other, withOtherStart(other)] : [];
}

function comparedCase({ compare, spec, pinned }: State): Case | null {
  if (compare === "start") return withOtherStart(spec);
  if (compare === "pinned") return pinned;
  return compare === "element" ? withOtherElement(spec) : null;
}

/** Reuses the runs of the last cast wherever their steps still hold. */
export function castFor(state: State, last?: Cast): Cast {
  const instruments = instrumentsFor(state);
  const unused = last ? everyRunOf(last) : [];
  const used: Run[] = [];

  function runFor(spec: Case): Run {
    const isSame = (run: Run): boolean =>
      run.key === keyOf(spec) && JSON.stringify(run.spec.stirs) === JSON.stringify(spec.stirs);
    const twin = used.find(isSame);
    if (twin) return twin;
    const old = unused.find(isSame) ?? unused.find((run) => run.key === keyOf(spec));
    if (old) unused.splice(unused.indexOf(old), 1);
    old?.amend(spec, instruments);
    const run = old ?? new Run(spec, instruments);
    used.push(run);
    return run;
  }

  const beside = comparedCase(state);
  const selected = runFor(state.spec);
  const otherStart = runFor(withOtherStart(state.spec));
  const compared = beside ? runFor(beside) : undefined;
  const likely = likelyCases(state).map(runFor);
  const spare = unused.slice(0, REMEMBERED_RUNS - used.length);
  return { selected, otherStart, compared, likely, spare };
}
