// A convergence study, in a worker of its own so that it can be cancelled at any moment.

import { least } from "d3-array";
import { Cancelled, SolverClient, WorkerLost } from "../solver/client.ts";
import { fitOrder, planStudy } from "../solver/rust.ts";
import type { Case, FinalErrors, StudyPlan, Sweep } from "../solver/types.ts";
import { messageOf } from "../state/notices.ts";
import type { State } from "../state/state.ts";
import { withOtherElement } from "./cast.ts";

/** Coarse runs have not settled to their order, so the slope is fitted to this many fine ones. */
const FITTED_RUNS = 3;

/** If even the coarsest run is this close, the elements hold the solution exactly. */
const ROUNDING = { velocity: 1e-11, pressure: 1e-8 };

/** Enough for both elements' studies, so that a toggle repeats nothing. */
const REMEMBERED_RESULTS = 60;

export type Studied = keyof typeof ROUNDING;

export interface Series extends Sweep {
  cases: Case[];
  /** Of the runs so far, coarsest first. Null for one that failed. */
  results: (FinalErrors | null)[];
  /** The velocity's. */
  order?: number;
}

export interface StudyPoint {
  spacing: number;
  unknowns: number;
  error: number;
}

export function pointsOf({ results, spacings }: Series, studied: Studied): StudyPoint[] {
  return results.flatMap((result, n) =>
    result
      ? [{ spacing: spacings[n], unknowns: result.unknowns, error: result[studied] ?? 0 }]
      : [],
  );
}

export function isHeldExactly(series: Series, studied: Studied): boolean {
  return pointsOf(series, studied)[0]?.error < ROUNDING[studied];
}

/** The slope of the finest points on log–log axes, unless they are only rounding. */
export function slopeOf(
  series: Series,
  studied: Studied,
  against: "spacing" | "unknowns" = "spacing",
): number | undefined {
  if (isHeldExactly(series, studied)) return undefined;
  const finest = pointsOf(series, studied).slice(-FITTED_RUNS);
  const column = (name: keyof StudyPoint): Float64Array =>
    Float64Array.from(finest, (point) => point[name]);
  return fitOrder(column(against), column("error"));
}

/** Elements are compared, and unknowns counted, by the sweep in space alone. */
function seriesFor({ spec, compare, against }: State): [StudyPlan, Series[]] {
  const other = compare === "element" ? withOtherElement(spec) : null;
  const plans = (other ? [spec, other] : [spec]).map(planStudy);
  const series = plans.flatMap(({ problem, sweeps }) =>
    (other || against === "unknowns" ? sweeps.slice(0, 1) : sweeps).map((sweep) => ({
      ...sweep,
      cases: sweep.cases.map((numbers) => ({ ...problem, ...numbers })),
      results: [],
    })),
  );
  return [plans[0], series];
}

export class Study {
  plan?: StudyPlan;
  series: Series[] = [];
  status: "idle" | "running" | "done" | "stopped" | "impossible" = "idle";
  /** Why it stopped, or why there is none. */
  problem = "";
  private readonly client: SolverClient;
  private readonly results = new Map<string, FinalErrors | null>();
  private subject = "";
  private isWaiting = false;

  constructor(
    wasm: ArrayBuffer,
    private readonly onChange: () => void,
  ) {
    this.client = new SolverClient(wasm);
  }

  /** Studies the state's case if its chart asks for that, and keeps a study that still holds. */
  follow(state: State): void {
    let [plan, series, problem]: [StudyPlan | undefined, Series[], string] = [undefined, [], ""];
    try {
      if (state.chart === "convergence") [plan, series] = seriesFor(state);
    } catch (error) {
      problem = messageOf(error);
    }
    const subject = problem || JSON.stringify(series);
    if (subject === this.subject) return;
    [this.subject, this.plan, this.series] = [subject, plan, series];
    this.client.stop();
    this.fillIn();
    this.setStatus(problem ? "impossible" : plan ? "running" : "idle", problem);
  }

  cancel(): void {
    this.client.stop();
    this.setStatus("stopped");
  }

  resume(): void {
    this.setStatus("running");
  }

  /** Starts the coarsest run that is left, if the worker is free. */
  async proceed(): Promise<void> {
    if (this.status !== "running" || this.isWaiting) return;
    const unfinished = this.series.filter(({ results, cases }) => results.length < cases.length);
    const next = least(unfinished, ({ results }) => results.length);
    if (!next) {
      this.client.stop();
      this.setStatus("done");
      return;
    }
    const spec = next.cases[next.results.length];
    this.isWaiting = true;
    try {
      this.remember(spec, await this.client.call("finalErrors", spec));
    } catch (error) {
      if (error instanceof WorkerLost) this.setStatus("stopped", messageOf(error));
      // A mesh too coarse, or a step too long, may fail where the finer ones will not.
      else if (!(error instanceof Cancelled)) this.remember(spec, null);
    }
    this.isWaiting = false;
    this.onChange();
  }

  private remember(spec: Case, result: FinalErrors | null): void {
    this.results.set(JSON.stringify(spec), result);
    this.fillIn();
    const [oldest] = this.results.keys();
    if (this.results.size > REMEMBERED_RESULTS) this.results.delete(oldest);
  }

  private fillIn(): void {
    for (const series of this.series) {
      for (const spec of series.cases.slice(series.results.length)) {
        const result = this.results.get(JSON.stringify(spec));
        if (result === undefined) break;
        series.results.push(result);
      }
      series.order = slopeOf(series, "velocity");
    }
  }

  private setStatus(status: Study["status"], problem = ""): void {
    this.status = status;
    this.problem = problem;
    this.onChange();
  }
}
