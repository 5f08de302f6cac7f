// Which runs a state calls for.

import type { Case, Instruments } from "../solver/types.ts";
import type { State } from "../state/state.ts";
import { keyOf, Run } from "./run.ts";

/** Both elements from both starts, and a pinned case. */
const REMEMBERED_RUNS = 5;

export interface Cast {
  selected: Run;
  /** The same case from the other start: the error chart always shows both. */
  otherStart: Run;
  /** The run beside the selected one. */
  compared?: Run;
  /** Recent runs, kept so that toggling back is immediate. */
  spare: Run[];
}

export function runsOf({ selected, compared, otherStart }: Cast): Run[] {
  return [...new Set([selected, compared ?? selected, otherStart])];
}

export function isShown({ selected, compared }: Cast, run: Run): boolean {
  return run === selected || run === compared;
}

function withOtherStart(spec: Case): Case {
  return { ...spec, start: spec.start === "exact" ? "impulsive" : "exact" };
}

function comparedCase({ compare, spec, pinned }: State): Case | null {
  if (compare === "start") return withOtherStart(spec);
  if (compare === "pinned") return pinned;
  if (compare === "none") return null;
  return { ...spec, element: spec.element === "taylor-hood" ? "crouzeix-raviart" : "taylor-hood" };
}

/** Reuses the runs of the last cast wherever their steps still hold. */
export function castFor(state: State, last?: Cast): Cast {
  const instruments: Instruments = {
    field: state.field === "none" ? null : state.field,
    probe: state.probe,
    series: state.series,
  };
  const unused = last ? [...runsOf(last), ...last.spare] : [];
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
  return { selected, otherStart, compared, spare: unused.slice(0, REMEMBERED_RUNS - used.length) };
}
