// What the page and a worker say to each other. A worker has one request at a time.

import type { Caveat } from "../../pkg/wasm/rayleigh_channel.js";
import type { AdaptationProgress, Case, Format, Instruments, Layout, Snapshot } from "./types.ts";

/** Names the adaptation that a case belongs to. It is also that adaptation's own case. */
export function adaptationKey(spec: Case): string {
  return JSON.stringify({ ...spec, adapt: 0 });
}

/** Some consecutive steps of a run. The worker does as many as fit in a moment. */
export interface StepsRequest {
  /** Names the run in the worker, which frees every run and adaptation that `keep` does not name. */
  key: string;
  keep: string[];
  spec: Case;
  instruments: Instruments;
  wantsLayout: boolean;
  from: number;
  to: number;
  /** The steps, of those, whose frames are wanted as well as their rows. */
  frames: [from: number, to: number];
  /** A `SnapshotRequest` as JSON, if the steps that have frames are to be measured too. */
  snapshot?: string;
  /** Space–time columns are wanted at the multiples of this step, unless it is 0. */
  columnStride: number;
  /** The step on show. */
  focus: number;
  /** Instead of steps, the estimate on the run's mesh is wanted. */
  wantsEstimate?: boolean;
  /** The page has the cells' estimates of this many rounds. */
  knownRounds?: number;
}

export interface StepFailure {
  step: number;
  message: string;
  isOutOfMemory: boolean;
  /** A formula has no value here, or the conditions conflict. At step 0 there is no run at all. */
  isRefused: boolean;
  /** A solve with no time derivatives did not converge, so no time step can mend it. */
  isSteady?: boolean;
  /** The keys to blame, the likeliest first. */
  keys?: string[];
}

export interface RoundsReport extends AdaptationProgress {
  key: string;
  estimates: [round: number, ofEachCell: Float64Array][];
  /** Why the run on the newest mesh did not end. */
  failure?: StepFailure;
}

export interface StepsReply {
  /** If the worker spent time on the run's adaptation. */
  rounds?: RoundsReport;
  /** The run's mesh is not yet known. */
  isAdapting?: boolean;
  layout?: Layout;
  caveat?: Caveat | null;
  /** One row for each step from `from`. None, if the worker is still on its way there. */
  rows: Float64Array;
  frames: [step: number, frame: Float32Array][];
  columns: [step: number, column: Float32Array][];
  snapshots?: { request: string; ofStep: [step: number, snapshot: Snapshot][] };
  reached: number;
  failure?: StepFailure;
  memoryBytes: number;
}

/** A study of `src/study/`, by its name there. */
export interface StudyRequest {
  name: string;
  spec: Case;
  options?: object;
}

export interface Jobs {
  steps(request: StepsRequest): StepsReply;
  study(request: StudyRequest): object;
  profileCsv(request: { spec: Case; step: number; along: number }): Blob;
  traceCsv(spec: Case): Blob;
  zip(request: { spec: Case; format: Format }): Blob;
}

export type Argument<Job extends keyof Jobs> = Parameters<Jobs[Job]>[0];

export type ToWorker =
  | { wasm: ArrayBuffer }
  | { [Job in keyof Jobs]: { job: Job; argument: Argument<Job> } }[keyof Jobs];

export type FromWorker =
  /** The name of a lock that the worker holds for as long as it lives. */
  | { lock: string }
  /** A study may add its result so far. */
  | { progress: number; partial?: object }
  | { result: ReturnType<Jobs[keyof Jobs]> }
  /** After a crash the wasm's memory cannot be trusted, and the worker must be replaced. */
  | { error: string; isCrash: boolean };
