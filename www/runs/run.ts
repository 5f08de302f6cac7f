// What the page has of one run, in bounded memory, and what it should ask the worker for next.

import type { StepFailure, StepsReply, StepsRequest } from "../solver/protocol.ts";
import { catalogue } from "../solver/rust.ts";
import type { Case, Instruments, Layout, Stir } from "../solver/types.ts";
import { blend, type Frame, frameBytes, unpack } from "./frame.ts";
import { Rows } from "./rows.ts";

export const FRAME_BUDGET_BYTES = 32 << 20;

/** A run that is off show keeps its frames, for a quick toggle, only if they are this small. */
const SPARE_BUDGET_BYTES = 4 << 20;

/** When the whole run does not fit the budget, at most this many frames wait ahead of the clock. */
const LOOKAHEAD = 256;

const MAX_COLUMNS = 1024;

/** What is wanted of a run, in time. */
export interface Demand {
  time: number;
  span: [number, number];
  isEndless: boolean;
  needsFrames: boolean;
  needsColumns: boolean;
}

/** Smaller is sooner. Nothing is as urgent as `never`. */
export const URGENCY = { never: -1, picture: 0, lookahead: 1, curves: 2, gap: 3, guess: 4 };

/** The steps to fetch, and how soon. */
export type Need = Pick<StepsRequest, "from" | "to" | "frames" | "columnStride" | "focus"> & {
  urgency: number;
};

/** Runs with the same key differ at most in length and stirs, so they share their first steps. */
export function keyOf(spec: Case): string {
  return JSON.stringify({ ...spec, steps: 0, stirs: [] });
}

export class Run {
  readonly key: string;
  readonly rows = new Rows();
  readonly columns = new Map<number, Float32Array>();
  layout?: Layout;
  failure?: StepFailure;
  /** How far the worker has come. */
  reached = 0;
  /** Rises whenever steps are thrown away, so that an answer already on its way is refused. */
  revision = 0;
  columnStride = 0;
  private readonly frames = new Map<number, Float32Array>();
  private blended = new Float32Array(0);
  private lastStep = 0;
  private isEndless = false;

  constructor(
    public spec: Case,
    public instruments: Instruments,
  ) {
    this.key = keyOf(spec);
  }

  /** Takes a case of the same key, and keeps the steps that it does not change. */
  amend(spec: Case, instruments: Instruments): void {
    const restirredFrom = firstChangedStep(this.spec.stirs, spec.stirs, spec.dt);
    if (this.failure && restirredFrom <= this.failure.step) this.failure = undefined;
    const isRemeasured = JSON.stringify(instruments) !== JSON.stringify(this.instruments);
    this.dropFrom(isRemeasured ? 0 : restirredFrom);
    this.spec = spec;
    this.instruments = instruments;
  }

  /** The step nearest to a time, short of a failed one. */
  stepAt(time: number): number {
    return Math.round(this.positionAt(time));
  }

  /** The picture at a time, blended between steps, if it has arrived. */
  frameAt(time: number): Frame | undefined {
    const position = this.positionAt(time);
    const nearest = this.frames.get(Math.round(position));
    if (!nearest || !this.layout || !this.rows.has(Math.round(position))) return undefined;
    const [before, after] = [Math.floor, Math.ceil].map((round) =>
      this.frames.get(round(position)),
    );
    if (!before || !after || before === after)
      return unpack(nearest, this.layout, this.instruments);
    if (this.blended.length !== before.length) this.blended = new Float32Array(before.length);
    return blend([before, after], position % 1, this.layout, this.instruments, this.blended);
  }

  /** How far the clock may move on from `time` before this run has no picture. */
  readyUntil(time: number): number {
    const start = Math.floor(this.positionAt(time));
    const missing = this.firstMissingFrame(start, this.lastGoodStep());
    if (missing !== undefined) return (missing - 1) * this.spec.dt;
    // A run that has ended stays on its last step, and holds no other run back.
    return this.isEndless && !this.failure
      ? this.lastStep * this.spec.dt
      : Number.POSITIVE_INFINITY;
  }

  /** The share of the wanted rows that have arrived. */
  progress(): number {
    const { first, end } = this.rows;
    const done = end > first ? (end - first) / (this.lastGoodStep() + 1 - first) : 0;
    return Math.min(1, this.reached < first ? this.reached / first : done);
  }

  /** Frees what a demand no longer needs, and says what it lacks. */
  plan(demand: Demand): Need | undefined {
    if (this.failure?.step === 0) return undefined;
    const { dt } = this.spec;
    const maxRows = catalogue().max_steps;
    const [spanFirst, spanLast] = demand.span.map((time) => Math.round(time / dt));
    this.isEndless = demand.isEndless;
    this.lastStep = demand.isEndless ? spanLast + 1 : Math.min(spanLast, maxRows);
    const focus = this.stepAt(demand.time);
    const first = Math.min(focus, Math.max(spanFirst, this.lastStep - maxRows));
    this.rows.startAt(first);
    this.keepColumns(first, demand.needsColumns ? spanLast - spanFirst + 1 : 0);

    // The first answer brings the layout, and is too short to overrun the budget.
    const room = Math.floor(
      FRAME_BUDGET_BYTES / (this.layout ? frameBytes(this.layout, this.instruments) : 1),
    );
    const ahead = Math.min(room - 2, LOOKAHEAD);
    // An endless run is computed just ahead of the clock, since any moment may bring a stir.
    if (demand.isEndless) this.lastStep = Math.max(this.lastStep, focus + ahead);
    const last = this.lastGoodStep();
    const fitsWhole = !demand.isEndless && last - first < room;
    const kept: [number, number] = fitsWhole
      ? [first, last]
      : [Math.max(first, focus - 1), Math.min(last, focus + ahead)];
    this.keepFrames(kept, demand.needsFrames ? FRAME_BUDGET_BYTES : SPARE_BUDGET_BYTES);

    const need = (urgency: number, from: number, to: number): Need => ({
      urgency,
      from: Math.min(from, this.rows.end),
      to,
      frames: demand.needsFrames ? kept : [0, -1],
      columnStride: this.columnStride,
      focus,
    });
    const next = Math.max(kept[0], Math.floor(this.positionAt(demand.time)));
    const missing = demand.needsFrames ? this.firstMissingFrame(next, kept[1]) : undefined;
    if (missing !== undefined && missing <= focus + 1)
      return need(URGENCY.picture, missing, kept[1]);
    // Waiting until half the lookahead is spent keeps the worker from darting to and fro.
    const isDue = missing !== undefined && missing <= focus + ahead / 2;
    if (isDue) return need(URGENCY.lookahead, missing, kept[1]);
    const rowsWanted = demand.isEndless ? Math.min(last, spanLast + 1) : last;
    if (this.rows.end <= rowsWanted) return need(URGENCY.curves, this.rows.end, last);
    const gap = demand.needsFrames && fitsWhole ? this.firstMissingFrame(...kept) : undefined;
    return gap === undefined ? undefined : need(URGENCY.gap, gap, last);
  }

  receive(from: number, reply: StepsReply): void {
    this.layout ??= reply.layout;
    this.failure ??= reply.failure;
    this.reached = reply.reached;
    this.rows.add(from, reply.rows);
    for (const [step, frame] of reply.frames) this.frames.set(step, frame);
    for (const [step, column] of reply.columns) this.columns.set(step, column);
  }

  storedBytes(): number {
    return this.frames.size * (this.frames.values().next().value?.byteLength ?? 0);
  }

  private lastGoodStep(): number {
    return Math.min(this.lastStep, Math.max(1, this.failure?.step ?? Number.POSITIVE_INFINITY) - 1);
  }

  private positionAt(time: number): number {
    const position = time / this.spec.dt;
    const isOnStep = Math.abs(position - Math.round(position)) < 1e-6;
    return Math.min(isOnStep ? Math.round(position) : position, this.lastGoodStep());
  }

  private firstMissingFrame(from: number, to: number): number | undefined {
    for (let step = from; step <= to; step++) {
      if (!this.frames.has(step) || !this.rows.has(step)) return step;
    }
    return undefined;
  }

  private keepFrames([from, to]: [number, number], budget: number): void {
    deleteWhere(this.frames, (step) => step < from || step > to);
    if (this.storedBytes() > budget) this.frames.clear();
  }

  /** Columns come with rows, so a finer stride than before means fetching the rows again. */
  private keepColumns(first: number, steps: number): void {
    const stride = steps > 0 ? 2 ** Math.max(0, Math.ceil(Math.log2(steps / MAX_COLUMNS))) : 0;
    if (stride > 0 && stride % this.columnStride !== 0) this.dropFrom(0);
    this.columnStride = stride;
    deleteWhere(this.columns, (step) => step < first || step % stride !== 0);
  }

  private dropFrom(first: number): void {
    if (first === Number.POSITIVE_INFINITY) return;
    this.revision++;
    this.rows.dropFrom(first);
    deleteWhere(this.frames, (step) => step >= first);
    deleteWhere(this.columns, (step) => step >= first);
  }
}

function deleteWhere(map: Map<number, unknown>, isUnwanted: (step: number) => boolean): void {
  for (const step of map.keys()) if (isUnwanted(step)) map.delete(step);
}

function firstChangedStep(old: Stir[], now: Stir[], dt: number): number {
  let shared = 0;
  const isShared = (n: number): boolean => JSON.stringify(old[n]) === JSON.stringify(now[n]);
  while (shared < old.length && isShared(shared)) shared++;
  const changed = [...old.slice(shared), ...now.slice(shared)];
  return Math.min(...changed.map(({ t }) => Math.round(t / dt)));
}
