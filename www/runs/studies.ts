// Any study of Rust's, in a worker of its own, so that it can be stopped at any moment.

import { Cancelled, SolverClient, WorkerLost } from "../solver/client.ts";
import type { StudyRequest } from "../solver/protocol.ts";
import { messageOf } from "../state/notices.ts";
import type { State } from "../state/state.ts";

/** Enough that going back and forth between a few settings repeats nothing. */
const REMEMBERED_RESULTS = 8;

/** A study that the page can show. One such object stands for it everywhere. */
export interface StudyKind<Result> {
  /** What the state calls for, if anything. It is asked at every change, so it must be quick. */
  requestFor(state: State): StudyRequest | undefined;
  /** How to carry on after a stop without starting again: what is left, and how it joins on. */
  restOf?(request: StudyRequest, done: Result): [StudyRequest, (rest: Result) => Result];
}

export class Study<Result> {
  status: "idle" | "running" | "done" | "stopped" | "impossible" = "idle";
  /** Whole, or as far as it has come. */
  result?: Result;
  /** How much is done, from 0 to 1. */
  share = 0;
  /** Why it stopped, or why it is impossible. */
  problem = "";
  private readonly client = new SolverClient();
  private readonly finished = new Map<string, Result>();
  private request?: StudyRequest;
  private key = "";
  private isUnderWay = false;

  constructor(
    private readonly kind: StudyKind<Result>,
    private readonly onChange: () => void,
  ) {}

  follow(state: State): void {
    const request = this.kind.requestFor(state);
    const key = request ? JSON.stringify(request) : "";
    if (key === this.key) return;
    [this.request, this.key, this.result] = [request, key, this.finished.get(key)];
    this.share = this.result ? 1 : 0;
    this.end(this.result ? "done" : request ? "running" : "idle");
  }

  stop(): void {
    if (this.status === "running") this.end("stopped");
  }

  resume(): void {
    if (this.status === "stopped") this.end("running");
  }

  /** Sets the worker going, if there is work and it is not yet at it. */
  async proceed(): Promise<void> {
    const { request, result, key, share } = this;
    if (!request || this.status !== "running" || this.isUnderWay) return;
    this.isUnderWay = true;
    const rest = result && this.kind.restOf?.(request, result);
    const [job, joined] = rest ?? [request, (whole: Result): Result => whole];
    const hear = (done: number, partial?: unknown): void => {
      // A study that starts again shows what it had, until it has caught up.
      if (this.key !== key || (!rest && done < share)) return;
      this.share = rest ? share + done * (1 - share) : done;
      if (partial) this.result = joined(partial as Result);
      this.onChange();
    };
    try {
      const whole = joined((await this.client.call("study", job, hear)) as Result);
      this.remember(key, whole);
      if (this.key !== key) return;
      [this.result, this.share] = [whole, 1];
      this.end("done");
    } catch (error) {
      if (error instanceof Cancelled || this.key !== key) return;
      this.end(error instanceof WorkerLost ? "stopped" : "impossible", messageOf(error));
    }
  }

  private remember(key: string, result: Result): void {
    this.finished.set(key, result);
    const [oldest] = this.finished.keys();
    if (this.finished.size > REMEMBERED_RESULTS) this.finished.delete(oldest);
  }

  /** Ends the worker, and whatever it was doing. */
  private end(status: Study<Result>["status"], problem = ""): void {
    this.client.stop();
    [this.status, this.problem, this.isUnderWay] = [status, problem, false];
    this.onChange();
  }
}

export class Studies {
  private readonly studies = new Map<object, Study<unknown>>();

  constructor(
    private state: State,
    private readonly onChange: () => void,
  ) {}

  get isRunning(): boolean {
    return [...this.studies.values()].some(({ status }) => status === "running");
  }

  /** The study of this kind. From the first time that it is asked for, it follows the state. */
  of<Result>(kind: StudyKind<Result>): Study<Result> {
    const known = this.studies.get(kind);
    if (known) return known as Study<Result>;
    const study = new Study(kind, this.onChange);
    this.studies.set(kind, study as Study<unknown>);
    study.follow(this.state);
    return study;
  }

  follow(state: State): void {
    this.state = state;
    for (const study of this.studies.values()) study.follow(state);
  }

  proceed(): void {
    for (const study of this.studies.values()) void study.proceed();
  }
}
