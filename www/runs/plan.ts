// Which steps of a run the page should hold, and which of those to fetch next.

import type { StepsRequest } from "../solver/protocol.ts";

/** When the whole run does not fit the budget, at most this many frames wait ahead of the clock. */
const LOOKAHEAD = 256;

const MAX_COLUMNS = 1024;

/** Smaller is sooner. Nothing is as urgent as `never`. */
export const URGENCY = { never: -1, picture: 0, lookahead: 1, curves: 2, gap: 3, guess: 4 };

/** What is wanted of a run, in time. */
export interface Demand {
  time: number;
  span: [number, number];
  isEndless: boolean;
  needsFrames: boolean;
  needsColumns: boolean;
  /** The estimate of its mesh's error. */
  needsEstimate?: boolean;
  isPaused?: boolean;
}

export interface Limits {
  dt: number;
  maxRows: number;
  /** How many frames fit the budget. */
  room: number;
  /** The last step before a failure, or infinity. */
  lastGood: number;
}

/** The same demand in steps, cut down to what fits. */
export interface Plan {
  /** The step on show, and the one before it if the time lies between two. */
  focus: number;
  behind: number;
  first: number;
  last: number;
  /** The charts need rows up to here. */
  lastRow: number;
  /** The frames that are worth keeping. */
  kept: [from: number, to: number];
  /** How far those reach beyond the focus, unless the whole run fits. */
  ahead: number;
  fitsWhole: boolean;
  needsFrames: boolean;
  /** Space–time columns are wanted at the multiples of this step, unless it is 0. */
  columnStride: number;
}

/** What has arrived of a run. */
export interface Holdings {
  /** The first step that has no row. */
  rowsEnd: number;
  firstMissingFrame(from: number, to: number): number | undefined;
}

/** The steps to fetch, and how soon. */
export type Need = Pick<
  StepsRequest,
  "from" | "to" | "frames" | "columnStride" | "focus" | "wantsEstimate"
> & {
  urgency: number;
};

/** A time in steps, with no rounding error left on a whole one. */
export function positionOf(time: number, dt: number): number {
  const position = time / dt;
  return Math.abs(position - Math.round(position)) < 1e-6 ? Math.round(position) : position;
}

export function planFor(demand: Demand, { dt, maxRows, room, lastGood }: Limits): Plan {
  const { isEndless, needsFrames, needsColumns } = demand;
  const [spanFirst, spanLast] = demand.span.map((time) => Math.round(time / dt));
  const end = isEndless ? spanLast + 1 : Math.min(spanLast, maxRows);
  const lastRow = Math.min(end, lastGood);
  const position = Math.min(positionOf(demand.time, dt), lastRow);
  const focus = Math.round(position);
  const first = Math.min(focus, Math.max(spanFirst, end - maxRows));

  const ahead = Math.min(room - 2, LOOKAHEAD);
  // An endless run is computed just ahead of the clock, since any moment may bring a stir.
  const last = Math.min(isEndless ? Math.max(end, focus + ahead) : end, lastGood);
  const fitsWhole = !isEndless && last - first < room;
  const kept: Plan["kept"] = fitsWhole
    ? [first, last]
    : [Math.max(first, focus - 1), Math.min(last, focus + ahead)];
  const columnStride = needsColumns ? strideFor(spanLast - spanFirst + 1) : 0;
  const behind = Math.floor(position);
  return { focus, behind, first, last, lastRow, kept, ahead, fitsWhole, needsFrames, columnStride };
}

/** A power of two, so that a longer run keeps some of the columns that it has. */
function strideFor(steps: number): number {
  return 2 ** Math.max(0, Math.ceil(Math.log2(steps / MAX_COLUMNS)));
}

/** The step on show, again. */
export function focusOf({ focus }: Plan): Need {
  const frames: Need["frames"] = [focus, focus];
  return { urgency: URGENCY.picture, from: focus, to: focus, frames, columnStride: 0, focus };
}

/** An estimate comes after the picture, and before the curves. */
export function withEstimate(need: Need | undefined, { focus, first }: Plan): Need {
  if (need && need.urgency < URGENCY.curves) return need;
  const noSteps: Omit<Need, "urgency"> = {
    from: first,
    to: first,
    frames: [0, -1],
    columnStride: 0,
    focus,
  };
  return { ...noSteps, urgency: URGENCY.curves, wantsEstimate: true };
}

/** The most urgent thing that a plan lacks. */
export function needOf(plan: Plan, { rowsEnd, firstMissingFrame }: Holdings): Need | undefined {
  const { focus, behind, last, lastRow, kept, ahead, fitsWhole, needsFrames, columnStride } = plan;
  const need = (urgency: number, from: number, to: number): Need => ({
    urgency,
    from: Math.min(from, rowsEnd),
    to,
    frames: needsFrames ? kept : [0, -1],
    columnStride,
    focus,
  });
  const missing = needsFrames ? firstMissingFrame(Math.max(kept[0], behind), kept[1]) : undefined;
  if (missing !== undefined && missing <= focus + 1) return need(URGENCY.picture, missing, kept[1]);
  // Waiting until half the lookahead is spent keeps the worker from darting to and fro.
  const isDue = missing !== undefined && missing <= focus + ahead / 2;
  if (isDue) return need(URGENCY.lookahead, missing, kept[1]);
  if (rowsEnd <= lastRow) return need(URGENCY.curves, rowsEnd, last);
  const gap = needsFrames && fitsWhole ? firstMissingFrame(...kept) : undefined;
  return gap === undefined ? undefined : need(URGENCY.gap, gap, last);
}
