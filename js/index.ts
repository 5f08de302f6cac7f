// The package: the page's own solver, for Node and for browsers.

import init, {
  type Case,
  type Report,
  __wbg_reset_state as replaceInstance,
  simulate as simulateJson,
} from "../pkg/wasm/rayleigh_channel.js";
// The bytes travel inside the module, so no runtime or bundler has a second file to find.
import wasmDataUrl from "../pkg/wasm/rayleigh_channel_bg.wasm?url&inline";
import { caseToJson } from "./case-to-json.ts";

export type { Case, Report };

/** What to simulate. A key that is left out has the tutorial's value. */
export type CaseInput = Partial<Omit<Case, "element">> & {
  element?: Case["element"] | "th" | "cr";
};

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
export async function simulate(input: CaseInput = {}): Promise<Report> {
  const json = caseToJson(input);
  loading ??= init({ module_or_path: wasmBytes() });
  await loading;
  if (instanceIsBroken) replaceInstance();
  instanceIsBroken = false;
  try {
    return JSON.parse(simulateJson(json));
  } catch (cause) {
    if (!(cause instanceof WebAssembly.RuntimeError)) throw cause;
    // A trap leaves the solver's heap half updated, and never freed.
    instanceIsBroken = true;
    throw new Error("The solver stopped, most likely out of memory. Try a coarser mesh.", {
      cause,
    });
  }
}
