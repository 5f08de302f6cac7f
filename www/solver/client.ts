// The page's end of one worker. The worker starts when it is first needed, and again after a stop.

import { reportPart } from "../host/parts.ts";
import { policyFault } from "../host/policy.ts";
import { wholeWasm } from "./load.ts";
import type { Argument, FromWorker, Jobs, StepsRequest } from "./protocol.ts";
import StepsWorker from "./worker.ts?worker";
import WholeWorker from "./worker-whole.ts?worker";

/** The job was stopped on purpose. */
export class Cancelled extends Error {}

/** The worker is gone, through no wish of ours. */
export class WorkerLost extends Error {}

interface Pending {
  resolve(result: never): void;
  reject(error: Error): void;
  onProgress?(progress: number, partial?: object): void;
}

function crashMessage(detail: string): string {
  // Rust answers a failed allocation with the trap "unreachable".
  return /memory|alloc|unreachable/i.test(detail)
    ? "The solver stopped, most likely because it ran out of memory. A coarser mesh needs less."
    : `The solver stopped unexpectedly (${detail}).`;
}

async function whyNotStarted(): Promise<string> {
  const blocked = await policyFault("worker");
  if (blocked) return blocked;
  if (!__SINGLE_FILE__) reportPart("missing");
  return "The solver's worker could not be loaded.";
}

function isBeyondFirstWasm({ snapshot, spec }: StepsRequest): boolean {
  return Boolean(snapshot || spec.mode);
}

export class SolverClient {
  private worker?: Worker;
  private pending?: Pending;
  /** Settles once the worker has been sent its wasm. */
  private isLoaded = Promise.resolve();
  private needsWholeWasm = false;

  /**
   * `wasm` is the one that the page started with, if that may do. `onIdleLoss` hears of a worker
   * that died between jobs.
   */
  constructor(
    private readonly wasm?: ArrayBuffer,
    private readonly onIdleLoss?: (error: WorkerLost) => void,
  ) {}

  /** Stops a job that is still under way, and starts this one. */
  async call<Job extends keyof Jobs>(
    job: Job,
    argument: Argument<Job>,
    onProgress?: Pending["onProgress"],
  ): Promise<ReturnType<Jobs[Job]>> {
    const outgrowsWasm =
      !this.needsWholeWasm && (job !== "steps" || isBeyondFirstWasm(argument as StepsRequest));
    this.needsWholeWasm ||= outgrowsWasm;
    if (this.pending || outgrowsWasm) this.stop();
    this.worker ??= this.start();
    const { worker } = this;
    void this.isLoaded.then(() => worker.postMessage({ job, argument }));
    return new Promise((resolve, reject) => {
      this.pending = { resolve, reject, onProgress };
    });
  }

  /** Ends the worker, even in the middle of a solve, and frees its memory. */
  stop(reason: Error = new Cancelled()): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.takePending()?.reject(reason);
  }

  private takePending(): Pending | undefined {
    const { pending } = this;
    this.pending = undefined;
    return pending;
  }

  private start(): Worker {
    const worker = this.needsWholeWasm ? new WholeWorker() : new StepsWorker();
    const end = (message: string): void => {
      if (worker !== this.worker) return;
      const error = new WorkerLost(message);
      if (!this.pending) this.onIdleLoss?.(error);
      this.stop(error);
    };
    const lose = (detail: string): void => end(crashMessage(detail));
    worker.onerror = async (event): Promise<void> => {
      event.preventDefault();
      // A script that is missing gives no message, and a web page in its place does not parse.
      if (event.message && !event.message.includes("SyntaxError")) lose(event.message);
      else end(await whyNotStarted());
    };
    worker.onmessageerror = (): void => lose("its answer did not fit in memory");
    let hasSpoken = false;
    worker.onmessage = ({ data }: MessageEvent<FromWorker>): void => {
      if (worker !== this.worker) return;
      if (!hasSpoken) reportPart("found");
      hasSpoken = true;
      if ("lock" in data) {
        navigator.locks.request(data.lock, () => lose("its worker ended")).catch(() => {});
      } else if ("progress" in data) this.pending?.onProgress?.(data.progress, data.partial);
      else if ("result" in data) this.takePending()?.resolve(data.result as never);
      else if (data.isCrash) lose(data.error);
      else this.takePending()?.reject(new Error(data.error));
    };
    const bytes = this.wasm && !this.needsWholeWasm ? Promise.resolve(this.wasm) : wholeWasm();
    this.isLoaded = bytes.then(
      (wasm) => worker.postMessage({ wasm }),
      (error: Error) => end(error.message),
    );
    return worker;
  }
}
