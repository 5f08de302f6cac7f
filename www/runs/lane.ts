// One worker, the runs that live in it, and its one request at a time.

import { Cancelled, SolverClient } from "../solver/client.ts";
import type { Need } from "./plan.ts";
import type { Run } from "./run.ts";

const SILENCE_MS = 15_000;

export interface LaneListener {
  /** The worker is free again. */
  onFree(): void;
  /** The worker crashed or died, while it had this run in hand, if any. */
  onFault(error: unknown, run?: Run): void;
  /** The worker has been long over this run; or, with none, has answered after all. */
  onSilence(run?: Run): void;
}

export class Lane {
  /** The size of the worker's wasm memory at its last answer. */
  memoryBytes = 0;
  /** Each run's name in the worker, which frees those that are no longer here. */
  readonly runs = new Map<Run, string>();
  private readonly client: SolverClient;
  private namesGiven = 0;
  private asked?: { run: Run; revision: number; cancelTimer?: number };

  constructor(
    wasm: ArrayBuffer,
    private readonly listener: LaneListener,
  ) {
    this.client = new SolverClient(wasm, (error) => listener.onFault(error));
  }

  get busyWith(): Run | undefined {
    return this.asked?.run;
  }

  /** Whether the answer on its way will be refused, because its run was amended. */
  get isOutdated(): boolean {
    return this.asked?.revision !== this.asked?.run.revision;
  }

  /** Whether a run here is a round of the same adaptation, which the worker then has. */
  hasKinOf({ adaptation }: Run): boolean {
    return [...this.runs.keys()].some((run) => run.adaptation.key === adaptation.key);
  }

  add(run: Run): void {
    this.runs.set(run, `run ${this.namesGiven++}`);
  }

  async ask(run: Run, need: Need): Promise<void> {
    const asked: typeof this.asked = { run, revision: run.revision };
    this.asked = asked;
    let wasSilent = false;
    const silenceTimer = setTimeout(() => {
      wasSilent = true;
      this.listener.onSilence(run);
    }, SILENCE_MS);
    const reply = await this.client
      .call("steps", {
        ...need,
        key: this.runs.get(run) as string,
        keep: [...this.runs].flatMap(([{ adaptation }, name]) => [name, adaptation.key]),
        spec: run.spec,
        instruments: run.instruments,
        snapshot: run.snapshots.request,
        wantsLayout: !run.layout,
        knownRounds: run.adaptation.rounds.length,
      })
      .catch((error) => {
        if (!(error instanceof Cancelled)) this.listener.onFault(error, run);
      });
    if (reply) this.memoryBytes = reply.memoryBytes;
    if (reply && !this.isOutdated) run.receive(need.from, reply);
    if (wasSilent) this.listener.onSilence();
    clearTimeout(silenceTimer);
    clearTimeout(asked.cancelTimer);
    this.asked = undefined;
    this.listener.onFree();
  }

  /** Ends the worker unless it answers within this time. */
  cancelAfter(milliseconds: number): void {
    if (this.asked) this.asked.cancelTimer ??= window.setTimeout(() => this.stop(), milliseconds);
  }

  /** Ends the worker and frees its memory. The next request starts another. */
  stop(): void {
    this.client.stop();
    this.memoryBytes = 0;
  }
}
