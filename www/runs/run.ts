// What the page has of one run, in bounded memory.

import { hasHeat } from "../solver/fields.ts";
import type { StepFailure, StepsReply } from "../solver/protocol.ts";
import { catalogue } from "../solver/rust.ts";
import { isSteadyCase } from "../solver/steady.ts";
import type { Case, Instruments, Layout } from "../solver/types.ts";
import { type Adaptation, adaptationOf } from "./adaptation.ts";
import { blend, type Frame, unpack } from "./frame.ts";
import {
  type Demand,
  focusOf,
  type Need,
  needOf,
  type Plan,
  planFor,
  positionOf,
  withEstimate,
} from "./plan.ts";
import { unstirred } from "./reference.ts";
import { Rows } from "./rows.ts";
import { Snapshots } from "./snapshots.ts";

export const FRAME_BUDGET_BYTES = 32 << 20;

/** A run that is off show keeps its frames, for a quick toggle, only if they are this small. */
const SPARE_BUDGET_BYTES = 4 << 20;

/**
 * Runs with the same key differ at most in length and in what the brush adds, so they share their first steps.
 * An adapted mesh depends on both, and a steady flow on its length.
 */
export function keyOf(spec: Case): string {
  return JSON.stringify(
    spec.adapt || isSteadyCase(spec)
      ? spec
      : { ...unstirred(spec), steps: 0, hasHeat: hasHeat(spec) },
  );
}

export class Run {
  readonly key: string;
  readonly rows = new Rows();
  readonly snapshots = new Snapshots();
  readonly columns = new Map<number, Float32Array>();
  adaptation: Adaptation;
  /** Its mesh is still waiting for rounds of that adaptation. */
  isAdapting: boolean;
  layout?: Layout;
  failure?: StepFailure;
  caveat: StepsReply["caveat"];
  /** The one step that it shows, whatever the clock says. */
  heldStep?: number;
  /** How far the worker has come. */
  reached = 0;
  /** Rises whenever steps are thrown away, so that an answer already on its way is refused. */
  revision = 0;
  columnStride = 0;
  private readonly frames = new Map<number, Float32Array>();
  private blended = new Float32Array(0);
  /** The first answer with a frame tells, and is too short to overrun the budget. */
  private frameBytes = 1;
  private plan?: Plan;
  private isEndless = false;
  private needsEstimate = false;
  private isPaused = false;

  constructor(
    public spec: Case,
    public instruments: Instruments,
  ) {
    this.key = keyOf(spec);
    this.adaptation = adaptationOf(spec);
    this.isAdapting = Boolean(spec.adapt);
  }

  /** Takes a case of the same key, and keeps the steps that it does not change. */
  amend(spec: Case, instruments: Instruments): void {
    const restirredFrom = Math.min(
      firstChangedStep(this.spec.stirs, spec.stirs, spec.dt),
      firstChangedStep(dabsOf(this.spec), dabsOf(spec), spec.dt),
    );
    if (this.failure && restirredFrom <= this.failure.step) this.failure = undefined;
    const isRemeasured = JSON.stringify(instruments) !== JSON.stringify(this.instruments);
    this.dropFrom(isRemeasured ? 0 : restirredFrom);
    this.spec = spec;
    this.adaptation = adaptationOf(spec);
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
    if (!before || !after || before === after) return unpack(nearest, this.layout);
    if (this.blended.length !== before.length) this.blended = new Float32Array(before.length);
    return blend([before, after], position % 1, this.layout, this.blended);
  }

  /** How far the clock may move on from `time` before this run has no picture. */
  readyUntil(time: number): number {
    const start = Math.floor(this.positionAt(time));
    const missing = this.firstMissingFrame(start, this.lastGoodStep());
    if (missing !== undefined) return (missing - 1) * this.spec.dt;
    // A run that has ended stays on its last step, and holds no other run back.
    return this.isEndless && !this.failure
      ? this.lastGoodStep() * this.spec.dt
      : Number.POSITIVE_INFINITY;
  }

  /** The share of the wanted rows that have arrived. */
  progress(): number {
    const { first, end } = this.rows;
    const done = end > first ? (end - first) / (this.lastGoodStep() + 1 - first) : 0;
    return Math.min(1, this.reached < first ? this.reached / first : done);
  }

  /** Makes a plan for a demand, and frees what that has no use for. */
  follow(asked: Demand): void {
    const time = (this.heldStep ?? 0) * this.spec.dt;
    const held: Partial<Demand> = { time, span: [time, time], isEndless: false };
    const demand = this.heldStep === undefined ? asked : { ...asked, ...held };
    const plan = planFor(demand, {
      dt: this.spec.dt,
      maxRows: catalogue().max_steps,
      room: Math.floor(FRAME_BUDGET_BYTES / this.frameBytes),
      lastGood: this.stepBeforeFailure(),
    });
    [this.plan, this.isEndless] = [plan, demand.isEndless];
    this.needsEstimate = demand.needsEstimate ?? false;
    this.isPaused = demand.isPaused ?? false;
    this.snapshots.follow(plan.focus);
    this.rows.startAt(plan.first);
    this.keepColumns(plan.first, plan.columnStride);
    this.keepFrames(plan.kept, plan.needsFrames ? FRAME_BUDGET_BYTES : SPARE_BUDGET_BYTES);
  }

  /** What its plan lacks most. */
  need(): Need | undefined {
    if (!this.plan || this.failure?.step === 0) return undefined;
    const { focus, needsFrames } = this.plan;
    const hasPicture = this.frames.has(focus) && this.rows.has(focus);
    if (this.isPaused && needsFrames && hasPicture && this.snapshots.lacks(focus))
      return focusOf(this.plan);
    const need = needOf(this.plan, {
      rowsEnd: this.rows.end,
      firstMissingFrame: (from, to) => this.firstMissingFrame(from, to),
    });
    const lacksEstimate = this.needsEstimate && this.adaptation.lacksEstimateOf(this.spec);
    return lacksEstimate ? withEstimate(need, this.plan) : need;
  }

  receive(from: number, reply: StepsReply): void {
    if (reply.rounds) this.adaptation.receive(reply.rounds);
    this.isAdapting = reply.isAdapting ?? false;
    this.layout ??= reply.layout;
    this.caveat ??= reply.caveat;
    this.failure ??= reply.failure;
    this.reached = reply.reached;
    this.rows.add(from, reply.rows);
    this.snapshots.receive(reply);
    this.frameBytes = reply.frames[0]?.[1].byteLength ?? this.frameBytes;
    for (const [step, frame] of reply.frames) this.frames.set(step, frame);
    for (const [step, column] of reply.columns) this.columns.set(step, column);
  }

  storedBytes(): number {
    return this.frames.size * (this.frames.values().next().value?.byteLength ?? 0);
  }

  private stepBeforeFailure(): number {
    return Math.max(1, this.failure?.step ?? Number.POSITIVE_INFINITY) - 1;
  }

  private lastGoodStep(): number {
    return Math.min(this.plan?.last ?? 0, this.stepBeforeFailure());
  }

  private positionAt(time: number): number {
    return Math.min(this.heldStep ?? positionOf(time, this.spec.dt), this.lastGoodStep());
  }

  private firstMissingFrame(from: number, to: number): number | undefined {
    for (let step = from; step <= to; step++) {
      if (!this.frames.has(step) || !this.rows.has(step)) return step;
      if (!this.isPaused && this.snapshots.lacks(step)) return step;
    }
    return undefined;
  }

  private keepFrames([from, to]: [number, number], budget: number): void {
    deleteWhere(this.frames, (step) => step < from || step > to);
    if (this.storedBytes() > budget) this.frames.clear();
  }

  /** Columns come with rows, so a finer stride than before means fetching the rows again. */
  private keepColumns(first: number, stride: number): void {
    if (stride > 0 && stride % this.columnStride !== 0) this.dropFrom(0);
    this.columnStride = stride;
    deleteWhere(this.columns, (step) => step < first || step % stride !== 0);
  }

  private dropFrom(first: number): void {
    if (first === Number.POSITIVE_INFINITY) return;
    this.revision++;
    this.rows.dropFrom(first);
    this.snapshots.drop((step) => step >= first);
    deleteWhere(this.frames, (step) => step >= first);
    deleteWhere(this.columns, (step) => step >= first);
  }
}

function deleteWhere(map: Map<number, unknown>, isUnwanted: (step: number) => boolean): void {
  for (const step of map.keys()) if (isUnwanted(step)) map.delete(step);
}

/** A time that is not a plain number counts as the start, which only keeps fewer steps. */
function dabsOf({ added_temp = "" }: Case): { t: number; text: string }[] {
  const texts = added_temp.split(/[;\n]/).map((text) => text.trim());
  return texts.filter(Boolean).map((text) => ({ t: Number(text.split(",")[0]) || 0, text }));
}

function firstChangedStep(old: { t: number }[], now: { t: number }[], dt: number): number {
  let shared = 0;
  const isShared = (n: number): boolean => JSON.stringify(old[n]) === JSON.stringify(now[n]);
  while (shared < old.length && isShared(shared)) shared++;
  const changed = [...old.slice(shared), ...now.slice(shared)];
  return Math.min(...changed.map(({ t }) => Math.round(t / dt)));
}
