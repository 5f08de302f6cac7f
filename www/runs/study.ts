// A convergence study, in a worker of its own so that it can be cancelled at any moment.

import { Cancelled, SolverClient } from "../solver/client.ts";
import { fitOrder, planStudy } from "../solver/rust.ts";
import type { Case, Sweep } from "../solver/types.ts";
import { messageOf } from "../state/notices.ts";

/** Coarse runs have not settled to their order, so the slope is fitted to this many fine ones. */
const FITTED_RUNS = 3;

export interface Series extends Sweep {
  errors: number[];
  order?: number;
}

export class Study {
  series: Series[] = [];
  status: "idle" | "running" | "done" | "stopped" = "idle";
  problem = "";
  private readonly client: SolverClient;
  private plan = "";
  private isWaiting = false;

  constructor(
    wasm: ArrayBuffer,
    private readonly onChange: () => void,
  ) {
    this.client = new SolverClient(wasm);
  }

  /** Studies this case, unless that is already done or under way. No case ends the study. */
  follow(spec: Case | undefined): void {
    const sweeps = spec ? planStudy(spec) : [];
    if (JSON.stringify(sweeps) === this.plan) return;
    this.plan = JSON.stringify(sweeps);
    this.client.stop();
    this.series = sweeps.map((sweep) => ({ ...sweep, errors: [] }));
    this.setStatus(spec ? "running" : "idle");
  }

  cancel(): void {
    this.client.stop();
    this.setStatus("stopped");
  }

  resume(): void {
    this.setStatus("running");
  }

  /** Starts the next run, if there is one and the worker is free. */
  async proceed(): Promise<void> {
    if (this.status !== "running" || this.isWaiting) return;
    const unfinished = this.series.filter(({ errors, cases }) => errors.length < cases.length);
    const [next] = unfinished.sort((a, b) => a.errors.length - b.errors.length);
    if (!next) {
      this.client.stop();
      this.setStatus("done");
      return;
    }
    this.isWaiting = true;
    try {
      next.errors.push(await this.client.call("finalError", next.cases[next.errors.length]));
      const finest = (values: number[]): Float64Array =>
        Float64Array.from(values.slice(0, next.errors.length).slice(-FITTED_RUNS));
      next.order = fitOrder(finest(next.spacings), finest(next.errors));
    } catch (error) {
      if (!(error instanceof Cancelled)) this.setStatus("stopped", messageOf(error));
    }
    this.isWaiting = false;
    this.onChange();
  }

  private setStatus(status: Study["status"], problem = ""): void {
    this.status = status;
    this.problem = problem;
    this.onChange();
  }
}
