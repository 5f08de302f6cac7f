// What every worker does: it takes its wasm, and then one job at a time.

import { initSync } from "../../pkg/wasm/rayleigh_channel.js";
import type { FromWorker, Jobs, StepsReply, ToWorker } from "./protocol.ts";
import { buffersOf, takeSteps } from "./worker-steps.ts";

let memory: WebAssembly.Memory;

export function send(message: FromWorker, transfer: Transferable[] = []): void {
  postMessage(message, { transfer });
}

const steps: Jobs["steps"] = (request) => ({
  ...takeSteps(request),
  memoryBytes: memory.buffer.byteLength,
});

/** No event tells a page that its worker was killed, but the worker's locks are released. */
function holdLock(): void {
  const lock = `solver-${Math.random()}`;
  const hold = (): Promise<never> => new Promise(() => send({ lock }));
  // A page opened from a file has no locks, and does without.
  navigator.locks?.request(lock, hold).catch(() => {});
}

/** Answers requests for steps, and for these other jobs. */
export function serve(others: Partial<Jobs>): void {
  const jobs = { steps, ...others } as Jobs;
  addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
    try {
      if ("wasm" in data) {
        memory = initSync({ module: data.wasm }).memory;
        holdLock();
        return;
      }
      const result = jobs[data.job](data.argument as never);
      send({ result }, data.job === "steps" ? buffersOf(result as StepsReply) : []);
    } catch (error) {
      // Rust's own refusals are plain Errors. Traps and failed allocations are subclasses.
      const isCrash = !(error instanceof Error) || error.constructor !== Error || "wasm" in data;
      send({ error: error instanceof Error ? error.message : String(error), isCrash });
    }
  });
}
