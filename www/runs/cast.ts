// Which runs a state calls for.

import { elementEdits } from "../solver/elements.ts";
import { editCase } from "../solver/rust.ts";
import { isSteadyCase, lastStepOf } from "../solver/steady.ts";
import type { Case, Instruments } from "../solver/types.ts";
import type { State } from "../state/state.ts";
import { isCarrying, oscillates } from "./clock.ts";
import { instrumentsFor } from "./instruments.ts";
import { hasExact, hasTrueError, isDisturbed } from "./reference.ts";
import { keyOf, Run } from "./run.ts";

/** Both elements from both starts, and a pinned case. */
const REMEMBERED_RUNS = 5;

/** Up to this many elements × steps, the other toggle settings are solved before they are chosen. */
const CHEAP_RUN = 10_000;

export interface Cast {
  selected: Run;
  /** The run beside the selected one. */
  compared?: Run;
  /** The same case from the other start, if the chart shows that. */
  otherStart?: Run;
  /** The same for the other element. A costly one is only ever a spare run. */
  otherElement?: Run;
  /** One toggle away, and cheap enough to solve while nothing else is wanted. */
  likely: Run[];
  /** Recent runs, kept so that toggling back is immediate. */
  spare: Run[];
}

/** The runs on show that must be computed. */
export function runsOf({ selected, compared, otherStart, otherElement, spare }: Cast): Run[] {
  const runs = new Set([selected, compared, otherStart, otherElement]);
  return [...runs].filter((run): run is Run => run !== undefined && !spare.includes(run));
}

export function everyRunOf(cast: Cast): Run[] {
  return [...new Set([...runsOf(cast), ...cast.likely, ...cast.spare])];
}

export function isPictured({ selected, compared }: Cast, run: Run): boolean {
  return run === selected || run === compared;
}

export function needsFrames(cast: Cast, run: Run): boolean {
  return isPictured(cast, run) || cast.likely.includes(run);
}

function withOtherStart(spec: Case): Case {
  return { ...spec, start: spec.start === "exact" ? "impulsive" : "exact" };
}

/** Null if the case is singular with the other element. */
export function withOtherElement(spec: Case): Case | null {
  const other = spec.element === "taylor-hood" ? "crouzeix-raviart" : "taylor-hood";
  try {
    return editCase(spec, elementEdits(spec, other));
  } catch {
    return null;
  }
}

export function isCheap(spec: Case, isEndless: boolean): boolean {
  // How many cells a refined mesh has is not known until it is made.
  return !isEndless && !spec.adapt && !spec.refine && spec.nx * spec.ny * spec.steps <= CHEAP_RUN;
}

function likelyCases({ spec, endless }: State): Case[] {
  const other = isCheap(spec, endless) && withOtherElement(spec);
  if (!other) return [];
  return hasExact(spec) && !isSteadyCase(spec)
    ? [withOtherStart(spec), other, withOtherStart(other)]
    : [other];
}

/**
 * The two starts are worth a chart when one is a transient on its way to the other, as in a flow
 * that oscillates. A disturbance usually dwarfs that transient, and does not earn a costly run.
 */
function chartsOtherStart({ spec, endless, series }: State): boolean {
  if (isSteadyCase(spec)) return false;
  const hasTransient = hasExact(spec) && oscillates(spec) && spec.re_st > 0;
  return series || (hasTransient && (!isDisturbed(spec) || isCheap(spec, endless)));
}

function comparedCase({ compare, spec, pinned }: State): Case | null {
  if (compare === "start") return withOtherStart(spec);
  if (compare === "pinned") return pinned;
  return compare === "element" ? withOtherElement(spec) : null;
}

function isRunOf(spec: Case): (run: Run) => boolean {
  const brushed = ({ stirs, added_temp }: Case): string => JSON.stringify([stirs, added_temp]);
  const key = keyOf(spec);
  return (run) => run.key === key && brushed(run.spec) === brushed(spec);
}

/** Reuses the runs of the last cast wherever their steps still hold. */
export function castFor(state: State, last?: Cast, isChartInSight = true): Cast {
  const pictured = instrumentsFor(state);
  // Dye costs more time and memory than a small run itself, so only a run that is seen carries it.
  const unseen = { ...pictured, dye: null };
  const unused = last ? everyRunOf(last) : [];
  const used: Run[] = [];

  function runFor(spec: Case, instruments: Instruments): Run {
    const isSame = isRunOf(spec);
    const twin = used.find(isSame);
    if (twin) return twin;
    const old = unused.find(isSame) ?? unused.find((run) => run.key === keyOf(spec));
    if (old) unused.splice(unused.indexOf(old), 1);
    old?.amend(spec, instruments);
    const run = old ?? new Run(spec, instruments);
    // Beside a steady flow, any other is shown at its end.
    const isMoving = spec.steady
      ? isCarrying(state)
      : !isSteadyCase(spec) && !isSteadyCase(state.spec);
    run.heldStep = isMoving ? undefined : lastStepOf(spec);
    used.push(run);
    return run;
  }

  const { spec, chart, compare } = state;
  const hasCurves = isChartInSight && chart === "error";
  const beside = comparedCase(state);
  const selected = runFor(spec, pictured);
  const compared = beside ? runFor(beside, pictured) : undefined;
  const otherStart =
    hasCurves && chartsOtherStart(state) ? runFor(withOtherStart(spec), unseen) : undefined;
  const likely = likelyCases(state).map((other) => runFor(other, unseen));
  // The other rounds of an adaptation stay too, so that one can step through them.
  const spare = unused.filter(
    (run, n) => n < REMEMBERED_RUNS - used.length || run.adaptation.key === selected.adaptation.key,
  );
  // With the other element's curve in sight, the toggle is seen to move the error.
  const other =
    hasCurves && !otherStart && compare === "none" && hasTrueError(spec) && withOtherElement(spec);
  const otherElement = other ? [...likely, ...spare].find(isRunOf(other)) : undefined;
  return { selected, compared, otherStart, otherElement, likely, spare };
}
