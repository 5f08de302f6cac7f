// Keeps the worker busy with whatever the runs on show need most, one request at a time.
// Nothing is computed unless it is asked for, so not asking is how the lab rests.

import { Cancelled, SolverClient } from "../solver/client.ts";
import { messageOf, type Notices } from "../state/notices.ts";
import { type Cast, everyRunOf, needsFrames, runsOf } from "./cast.ts";
import { type Demand, type Need, type Run, URGENCY } from "./run.ts";

/** A worker that has not answered this long after its run was dropped is in a long solve. */
const CANCEL_MS = 300;

/** The same for a run that was only amended, whose checkpoints are worth a longer wait. */
const CANCEL_AMENDED_MS = 1000;

const SILENCE_MS = 15_000;

export type Wishes = Omit<Demand, "needsFrames">;

export class Feeder {
  /** The size of the worker's wasm memory at its last answer. */
  memoryBytes = 0;
  hasFault = false;
  /** Whether a run on show still lacks something. */
  isBehind = true;
  private readonly client: SolverClient;
  private readonly names = new WeakMap<Run, string>();
  private namesGiven = 0;
  private asked?: { run: Run; revision: number; cancelTimer?: number };

  /** `onChange` is called whenever the worker is free again, and should call `feed`. */
  constructor(
    wasm: ArrayBuffer,
    private readonly notices: Notices,
    private readonly onChange: () => void,
  ) {
    this.client = new SolverClient(wasm, (error) => this.fail(error));
  }

  /** Asks for the most urgent need, if it is at most `leastUrgent`. */
  feed(cast: Cast, wishes: Wishes, leastUrgent: number): void {
    const needs = everyRunOf(cast).flatMap((run) => {
      const need = run.plan({
        ...wishes,
        needsFrames: needsFrames(cast, run),
        needsColumns: wishes.needsColumns && run === cast.selected,
      });
      if (!need || cast.spare.includes(run)) return [];
      const isOnShow = runsOf(cast).includes(run);
      return [{ run, need: isOnShow ? need : { ...need, urgency: URGENCY.guess } }];
    });
    this.isBehind = needs.some(({ need }) => need.urgency < URGENCY.guess);
    if (this.asked) {
      this.cancelIfObsolete(cast);
      return;
    }
    // At equal urgency the run that lags goes first, so that curves grow side by side.
    const lag = ({ run, need }: (typeof needs)[number]): number => need.from * run.spec.dt;
    const [next] = needs.sort((a, b) => a.need.urgency - b.need.urgency || lag(a) - lag(b));
    if (next && next.need.urgency <= leastUrgent && !this.hasFault)
      void this.ask(cast, next.run, next.need);
  }

  /** Gives a worker that failed another chance. */
  recover(): void {
    this.hasFault = false;
    this.notices.set("worker", undefined);
  }

  private nameOf(run: Run): string {
    if (!this.names.has(run)) this.names.set(run, `run ${this.namesGiven++}`);
    return this.names.get(run) as string;
  }

  private async ask(cast: Cast, run: Run, need: Need): Promise<void> {
    const asked: typeof this.asked = { run, revision: run.revision };
    this.asked = asked;
    const silenceTimer = setTimeout(() => {
      this.offerRestart(
        "The solver is slow to answer. A hard step on a fine mesh can take a minute or more.",
      );
    }, SILENCE_MS);
    try {
      const reply = await this.client.call("steps", {
        ...need,
        key: this.nameOf(run),
        keep: [...runsOf(cast), ...cast.likely].map((kept) => this.nameOf(kept)),
        spec: run.spec,
        instruments: run.instruments,
        wantsLayout: !run.layout,
      });
      this.memoryBytes = reply.memoryBytes;
      if (asked.revision === run.revision) run.receive(need.from, reply);
      this.recover();
    } catch (error) {
      if (error instanceof Cancelled) this.recover();
      else this.fail(error);
    }
    clearTimeout(silenceTimer);
    clearTimeout(asked.cancelTimer);
    this.asked = undefined;
    this.onChange();
  }

  private cancelIfObsolete(cast: Cast): void {
    const { asked } = this;
    if (!asked || asked.cancelTimer) return;
    // A guess at the next toggle gives way to anything on show.
    const isWanted =
      runsOf(cast).includes(asked.run) || (cast.likely.includes(asked.run) && !this.isBehind);
    if (isWanted && asked.revision === asked.run.revision) return;
    const patience = isWanted ? CANCEL_AMENDED_MS : CANCEL_MS;
    asked.cancelTimer = window.setTimeout(() => this.client.stop(), patience);
  }

  private fail(error: unknown): void {
    this.hasFault = true;
    this.offerRestart(`${messageOf(error)} Your settings are kept.`);
  }

  private offerRestart(text: string): void {
    const apply = (): void => {
      this.client.stop();
      this.recover();
      this.onChange();
    };
    this.notices.set("worker", { text, remedies: [{ label: "Restart the solver", apply }] });
  }
}
