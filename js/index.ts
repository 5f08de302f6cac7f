// The package: the page's own solver, for Node and for browsers.

import init, {
  type Case,
  type Convergence,
  type Outcome,
  type Problem,
  type Report,
  __wbg_reset_state as replaceInstance,
  runStudy,
  simulate as simulateJson,
  type FormulaKey as TextKey,
} from "../pkg/wasm/rayleigh_channel.js";
// The bytes travel inside the module, so no runtime or bundler has a second file to find.
import wasmDataUrl from "../pkg/wasm/rayleigh_channel_bg.wasm?url&inline";
import { caseToJson, optionsToJson } from "./case-to-json.ts";

export type { Case, Convergence, Outcome, Problem, Report };

/** The keys that shape the channel or its mesh. */
export type ShapeKey = Extract<
  TextKey,
  `${"top" | "bottom"}_y` | `bod${string}` | "refine" | "splits" | "adapt"
>;

/** The keys of the conditions, the loads and the exact solution. */
export type FormulaKey = Exclude<TextKey, ShapeKey>;

/** What to simulate. A key that is left out has the tutorial's value. */
export type CaseInput = Partial<Omit<Case, "element">> & {
  element?: Case["element"] | "th" | "cr";
};

/** Any flow in any channel: a case with formulas and shapes, or a flow of the gallery with changes. */
export type ProblemInput = CaseInput & { flow?: string } & {
  [Key in TextKey]?: string | number;
};

/** Only a case with no formulas is sure to have an exact solution, and so an L2 error. */
type WithoutFormulas = { [Key in TextKey | "flow"]?: never };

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
// Last as well as first, because `ReturnType` and `map(simulate)` see only the last signature.
export function simulate(input?: CaseInput): Promise<Report>;
export async function simulate(input: ProblemInput = {}): Promise<Report | Outcome> {
  const json = caseToJson(input);
  return solved(() => simulateJson(json));
}

/** Hears the share of a study that is done, from 0 to 1. It may return false, to stop the study. */
export type OnProgress = (share: number) => unknown;

export interface ConvergeOptions {
  /** Only the series that refines this spacing. */
  refine?: "space" | "time";
  /** The elements to study, in place of the case's own. */
  elements?: NonNullable<ProblemInput["element"]>[];
}

/** Refines the mesh and the time step, and gives each error's order, or else each figure's limit. */
export function converge(
  input: ProblemInput = {},
  options: ConvergeOptions = {},
  onProgress?: OnProgress,
): Promise<Convergence> {
  return study("converge", input, options, onProgress);
}

async function study<Result>(
  name: string,
  input: ProblemInput,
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
  return solved<Result>(() => runStudy(name, json, optionsJson, report)).catch((error) => {
    throw thrown.length > 0 ? thrown[0] : error;
  });
}

/** Calls the solver, once it is loaded, and reads its JSON. */
async function solved<Result>(solve: () => string): Promise<Result> {
  loading ??= init({ module_or_path: wasmBytes() });
  await loading;
  if (instanceIsBroken) replaceInstance();
  instanceIsBroken = false;
  try {
    return JSON.parse(solve());
  } catch (cause) {
    if (!(cause instanceof WebAssembly.RuntimeError)) throw cause;
    // A trap leaves the solver's heap half updated, and never freed.
    instanceIsBroken = true;
    throw new Error("The solver stopped, most likely out of memory. Try a coarser mesh.", {
      cause,
    });
  }
}
