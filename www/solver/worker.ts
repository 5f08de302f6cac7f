// The worker's entry: the only place where the page's flows are solved.

import { initSync, runStudy } from "../../pkg/wasm/rayleigh_channel.js";
import type { FromWorker, Jobs, StepsReply, StudyRequest, ToWorker } from "./protocol.ts";
import { profileCsv, traceCsv, zip } from "./worker-files.ts";
import { buffersOf, takeSteps } from "./worker-steps.ts";

let memory: WebAssembly.Memory;

function send(message: FromWorker, transfer: Transferable[] = []): void {
  postMessage(message, { transfer });
}

const report = (progress: number): void => send({ progress });

/** A study tells its progress at every step, which is more than the page needs to hear. */
const REPORT_INTERVAL_MS = 200;

function study({ name, spec, options = {} }: StudyRequest): object {
  let [progress, reported] = [0, performance.now()];
  const hear = (share: number): void => {
    progress = share;
    if (performance.now() < reported + REPORT_INTERVAL_MS) return;
    reported = performance.now();
    report(share);
  };
  const publish = (json: string): void => send({ progress, partial: JSON.parse(json) });
  return JSON.parse(runStudy(name, JSON.stringify(spec), JSON.stringify(options), hear, publish));
}

const jobs: Jobs = {
  steps: (request) => ({ ...takeSteps(request), memoryBytes: memory.buffer.byteLength }),
  study,
  profileCsv: ({ spec, step, along }) => profileCsv(spec, step, along, report),
  traceCsv: (spec) => traceCsv(spec, report),
  zip: ({ spec, format }) => zip(spec, format, report),
};

/** No event tells a page that its worker was killed, but the worker's locks are released. */
function holdLock(): void {
  const lock = `solver-${Math.random()}`;
  const hold = (): Promise<never> => new Promise(() => send({ lock }));
  // A page opened from a file has no locks, and does without.
  navigator.locks?.request(lock, hold).catch(() => {});
}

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
