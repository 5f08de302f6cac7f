// The package: the page's own solver, for Node and for browsers.

import init, {
  type Outcome as AnyOutcome,
  type Problem as AnyProblem,
  type Case,
  type Convergence,
  type Eigenvalue,
  type ElementPair,
  type FieldKey,
  type FlowKey,
  type InfSup,
  type Iterations,
  type Matrices,
  type Measurement,
  type Onset,
  type Report,
  __wbg_reset_state as replaceInstance,
  runStudy,
  type Samples,
  type ShapeKey,
  type Stability,
  type Sweep,
  type SweepRow,
  simulateInParts,
} from "../pkg/wasm/rayleigh_channel.js";
// The bytes travel inside the module, so no runtime or bundler has a second file to find.
import wasmDataUrl from "../pkg/wasm/rayleigh_channel_bg.wasm?url&inline";
import { caseToJson, optionsToJson } from "./case-to-json.ts";

export type {
  AnyOutcome,
  AnyProblem,
  Case,
  Convergence,
  Eigenvalue,
  ElementPair,
  FieldKey,
  InfSup,
  Iterations,
  Matrices,
  Measurement,
  Onset,
  Report,
  Samples,
  ShapeKey,
  Stability,
  Sweep,
  SweepRow,
};

/** The keys of the conditions, the loads and the exact solution of a plane flow. */
export type FormulaKey = FlowKey;

type TextKey = FlowKey | ShapeKey | FieldKey;

/** A problem whose element is Taylor–Hood or Crouzeix–Raviart. */
export type Problem = AnyProblem & { element: Case["element"] };

/** The result of such a problem. */
export interface Outcome extends AnyOutcome {
  case: Problem;
}

/** What to simulate. A key that is left out has the tutorial's value. */
export type CaseInput = Partial<Omit<Case, "element">> & {
  element?: Case["element"] | "th" | "cr";
};

/** Any flow in any channel: a case with formulas and shapes, or a flow of the gallery with changes. */
export type ProblemInput = CaseInput & { flow?: string } & {
  [Key in Exclude<TextKey, "steady">]?: string | number;
} & { steady?: boolean; stabilize?: string };

/** The same, with any element. */
export type AnyProblemInput = Omit<ProblemInput, "element"> & {
  element?: ElementPair | "th" | "cr" | "q2-q1" | "q2-p1";
};

/** Only a case with no formulas is sure to have an exact solution, and so an L2 error. */
type WithoutFormulas = { [Key in TextKey | "flow" | "stabilize"]?: never };

let loading: Promise<unknown> | undefined;
let instanceIsBroken = false;

function wasmBytes(): Uint8Array<ArrayBuffer> {
  const binary = atob(wasmDataUrl.slice(wasmDataUrl.indexOf(",") + 1));
  return new Uint8Array(binary.length).map((_, index) => binary.charCodeAt(index));
}

/**
 * Runs a case to its last step, on the calling thread. With no case, it runs the tutorial.
 * Rejects with an `Error` if the case is refused or a step cannot be solved.
 */
export function simulate(input?: CaseInput & WithoutFormulas): Promise<Report>;
export function simulate(input: ProblemInput): Promise<Outcome>;
export function simulate(input: AnyProblemInput): Promise<AnyOutcome>;
// Last as well as first, because `ReturnType` and `map(simulate)` see only the last signature.
export function simulate(input?: CaseInput): Promise<Report>;
export async function simulate(input: AnyProblemInput = {}): Promise<Report | AnyOutcome> {
  const json = caseToJson(input);
  return solved(() => {
    const [text, ...columns] = simulateInParts(json);
    const outcome: AnyOutcome = JSON.parse(text);
    const [x, y, u, v, cell_pressure] = columns.map((it) => Array.from(it));
    return { ...outcome, nodes: { ...outcome.nodes, x, y, u, v }, cell_pressure };
  });
}

/** Hears the share of a study that is done, from 0 to 1. It may return false, to stop the study. */
export type OnProgress = (share: number) => unknown;

/** Where the swing and the lag are taken: shares of the length, and of the gap. */
interface ProbeOption {
  probe?: readonly number[];
}

/** One of `points`, `line` and `wall` at most. */
export interface MeasureOptions extends ProbeOption {
  /** Each is [x, y]. */
  points?: readonly (readonly number[])[];
  /** [x0, y0, x1, y1] */
  line?: readonly number[];
  wall?: "top" | "bottom" | "left" | "right" | "body" | `body${number}`;
  /** The places on a line or a wall: 101 unless given. */
  count?: number;
}

/** Gives a run's figures at its last step, and its fields at the places that are asked for. */
export function measure(
  input: AnyProblemInput = {},
  options: MeasureOptions = {},
  onProgress?: OnProgress,
): Promise<Measurement> {
  return study("measure", input, options, onProgress);
}

export interface SweepOptions extends ProbeOption {
  /** A key that holds a number, or a name that `define` gives a number. */
  key: string;
  /** From 1 to 200. */
  values: readonly number[] | Float64Array;
  /** Adds the `growth` and the `frequency` of the least stable mode to each row's figures. */
  stability?: boolean;
}

/** Gives a flow's figures at each value of one number. A point that fails has an `error`. */
export function sweep(
  input: AnyProblemInput,
  options: SweepOptions,
  onProgress?: OnProgress,
): Promise<Sweep> {
  return study("sweep", input, options, onProgress);
}

/** Counts the element pair's spurious pressure modes on the case's mesh, and gives its inf-sup constant. */
export function infSup(
  input: AnyProblemInput = {},
  options: { modes?: boolean } = {},
  onProgress?: OnProgress,
): Promise<InfSup> {
  return study("inf-sup", input, options, onProgress);
}

export interface StepOptions {
  /** In place of the last. */
  step?: number;
}

/** Gives the last step's Jacobian, mass matrices and residual, at its first guess. */
export function matrices(
  input: AnyProblemInput = {},
  options: StepOptions = {},
  onProgress?: OnProgress,
): Promise<Matrices> {
  return study("matrices", input, options, onProgress);
}

/** Solves the last step by Newton's method, by Picard's and by the lab's, and gives their residuals. */
export function iterations(
  input: AnyProblemInput = {},
  options: StepOptions = {},
  onProgress?: OnProgress,
): Promise<Iterations> {
  return study("iterations", input, options, onProgress);
}

export interface StabilityOptions {
  /** How many eigenvalues, from 1 to 30: 6 unless given. */
  count?: number;
  /** Adds each mode's `shape`, at the mesh's points. */
  shapes?: boolean;
}

/** Gives the steady flow's eigenvalues of greatest growth. It is unstable if the first is above 0. */
export function stability(
  input: AnyProblemInput,
  options: StabilityOptions = {},
  onProgress?: OnProgress,
): Promise<Stability> {
  return study("stability", input, options, onProgress);
}

export interface OnsetOptions {
  /** A key that holds a number, or a name that `define` gives a number. */
  key: string;
  from: number;
  to: number;
}

/** Gives the value of a number at which the steady flow's greatest growth is 0. */
export function onset(
  input: AnyProblemInput,
  options: OnsetOptions,
  onProgress?: OnProgress,
): Promise<Onset> {
  return study("onset", input, options, onProgress);
}

export interface ConvergeOptions {
  /** Only the series that refines this spacing. */
  refine?: "space" | "time";
  /** The elements to study, in place of the case's own. */
  elements?: NonNullable<AnyProblemInput["element"]>[];
}

/** Refines the mesh and the time step, and gives each error's order, or else each figure's limit. */
export function converge(
  input: AnyProblemInput = {},
  options: ConvergeOptions = {},
  onProgress?: OnProgress,
): Promise<Convergence> {
  return study("converge", input, options, onProgress);
}

async function study<Result>(
  name: string,
  input: AnyProblemInput,
  options: object,
  onProgress?: OnProgress,
): Promise<Result> {
  const [json, optionsJson] = [caseToJson(input), optionsToJson(name, options)];
  if (onProgress !== undefined && typeof onProgress !== "function")
    throw new TypeError(`The third argument of ${name} is a function, which hears its progress.`);
  // The solver stops at an exception, but cannot pass it on.
  const thrown: unknown[] = [];
  const report = (share: number): unknown => {
    try {
      return onProgress?.(share);
    } catch (error) {
      thrown.push(error);
      return false;
    }
  };
  return solved<Result>(() => JSON.parse(runStudy(name, json, optionsJson, report))).catch(
    (error) => {
      throw thrown.length > 0 ? thrown[0] : error;
    },
  );
}

/** Calls the solver, once it is loaded. */
async function solved<Result>(solve: () => Result): Promise<Result> {
  loading ??= init({ module_or_path: wasmBytes() });
  await loading;
  if (instanceIsBroken) replaceInstance();
  instanceIsBroken = false;
  try {
    return solve();
  } catch (cause) {
    if (!(cause instanceof WebAssembly.RuntimeError)) throw cause;
    // A trap leaves the solver's heap half updated, and never freed.
    instanceIsBroken = true;
    throw new Error("The solver stopped, most likely out of memory. Try a coarser mesh.", {
      cause,
    });
  }
}
