// Keeps the workers busy with whatever the runs on show need most.
// Nothing is computed unless it is asked for, so not asking is how the lab rests.

import { least } from "d3-array";
import { messageOf, type Notices } from "../state/notices.ts";
import { type Cast, everyRunOf, isCheap, isPictured, needsFrames, runsOf } from "./cast.ts";
import { Lane, type LaneListener } from "./lane.ts";
import { type Demand, type Need, URGENCY } from "./plan.ts";
import type { Run } from "./run.ts";

/** One for each run that can be on show. */
const LANES = 3;

/** A worker that has not answered this long after its run was dropped is in a long solve. */
const CANCEL_MS = 300;

/** The same for a run that was only amended, whose checkpoints are worth a longer wait. */
const CANCEL_AMENDED_MS = 1000;

export type Wishes = Omit<Demand, "needsFrames">;

/** How hard the workers may be driven just now. */
export interface Allowance {
  leastUrgent: number;
  /** How many of them may work at once. */
  cores: number;
}

export class Feeder {
  hasFault = false;
  /** Whether a run on show still lacks something. */
  isBehind = true;
  private readonly lanes: Lane[];
  private cast?: Cast;

  /** `onChange` is called whenever a worker is free again, and should call `feed`. */
  constructor(
    wasm: ArrayBuffer,
    private readonly notices: Notices,
    private readonly onChange: () => void,
  ) {
    const listener: LaneListener = {
      onFree: onChange,
      onFault: (error, run) => this.fail(error, run),
      onSilence: (run) => this.noteSilence(run),
    };
    this.lanes = Array.from({ length: LANES }, () => new Lane(wasm, listener));
  }

  /** The largest of the workers' wasm memories, at their last answers. */
  get memoryBytes(): number {
    return Math.max(...this.lanes.map((lane) => lane.memoryBytes));
  }

  /** Asks for the most urgent needs that the allowance covers. */
  feed(cast: Cast, wishes: Wishes, { leastUrgent, cores }: Allowance): void {
    this.cast = cast;
    const needs = needsOf(cast, wishes);
    this.isBehind = needs.some(({ need }) => need.urgency < URGENCY.guess);
    this.shareOut([...runsOf(cast), ...cast.likely], wishes.isEndless);
    for (const lane of this.lanes) this.cancelIfObsolete(lane, cast);

    for (const { run, need } of needs) {
      if (need.urgency > leastUrgent || this.hasFault) return;
      // A picture never waits for a run that is only on the chart, which may be in a long solve.
      const rivals = this.lanes.filter(
        ({ busyWith }) => busyWith && (isPictured(cast, busyWith) || !isPictured(cast, run)),
      );
      const lane = this.laneOf(run);
      if (lane && !lane.busyWith && rivals.length < cores) void lane.ask(run, need);
    }
  }

  /** Gives a worker that failed another chance. */
  recover(): void {
    this.hasFault = false;
    this.notices.set("worker", undefined);
  }

  /** Ends the workers, and frees their memory. */
  stop(): void {
    for (const lane of this.lanes) lane.stop();
  }

  private laneOf(run: Run): Lane | undefined {
    return this.lanes.find(({ runs }) => runs.has(run));
  }

  /** A run stays in its worker, which has its checkpoints. A worker with no run is ended. */
  private shareOut(wanted: Run[], isEndless: boolean): void {
    for (const run of wanted)
      if (!this.laneOf(run)) this.lanes.find((lane) => lane.hasKinOf(run))?.add(run);
    for (const { runs } of this.lanes)
      for (const run of runs.keys()) if (!wanted.includes(run)) runs.delete(run);
    for (const run of wanted) {
      if (this.laneOf(run)) continue;
      // A cheap run is over before another worker would have started.
      const choice = isCheap(run.spec, isEndless) ? this.lanes.slice(0, 1) : this.lanes;
      least(choice, ({ runs }) => runs.size)?.add(run);
    }
    for (const lane of this.lanes) if (lane.runs.size === 0) lane.stop();
  }

  private cancelIfObsolete(lane: Lane, cast: Cast): void {
    const run = lane.busyWith;
    if (!run) return;
    // A guess at the next toggle gives way to anything on show.
    const isWanted = runsOf(cast).includes(run) || (cast.likely.includes(run) && !this.isBehind);
    // Ending the worker would lose the rounds that another run is waiting for.
    const isOfUse = !lane.runs.has(run) && lane.hasKinOf(run) && run.adaptation.rounds.length > 0;
    if (!isWanted && isOfUse) return;
    if (!isWanted) lane.cancelAfter(CANCEL_MS);
    else if (lane.isOutdated) lane.cancelAfter(CANCEL_AMENDED_MS);
  }

  /** Whether a run is only on the chart, and has a worker to itself: then it holds nothing up. */
  private isApart(run: Run): boolean {
    const runs = this.laneOf(run)?.runs;
    return runs?.size === 1 && this.cast !== undefined && !isPictured(this.cast, run);
  }

  private fail(error: unknown, run?: Run): void {
    if (run && this.isApart(run)) {
      const message = messageOf(error);
      run.failure = { step: run.rows.end, message, isOutOfMemory: true, isRefused: false };
      return;
    }
    this.hasFault = true;
    this.offerRestart(`${messageOf(error)} Your settings are kept.`);
  }

  private noteSilence(run?: Run): void {
    if (this.hasFault || (run && this.isApart(run))) return;
    const text =
      "The solver is slow to answer. A hard step on a fine mesh can take a minute or more.";
    if (run) this.offerRestart(text);
    else this.recover();
  }

  private offerRestart(text: string): void {
    const apply = (): void => {
      this.stop();
      this.recover();
      this.onChange();
    };
    this.notices.set("worker", { text, remedies: [{ label: "Restart the solver", apply }] });
  }
}

/** Has every run follow the wishes, and lists what they then lack, most urgent first. */
function needsOf(cast: Cast, wishes: Wishes): { run: Run; need: Need }[] {
  const needs = everyRunOf(cast).flatMap((run) => {
    run.follow({
      ...wishes,
      needsFrames: needsFrames(cast, run),
      needsColumns: wishes.needsColumns && run === cast.selected,
      needsEstimate: wishes.needsEstimate && isPictured(cast, run),
    });
    const need = run.need();
    if (!need || cast.spare.includes(run)) return [];
    return [{ run, need: runsOf(cast).includes(run) ? need : { ...need, urgency: URGENCY.guess } }];
  });
  // At equal urgency the run that lags goes first, so that curves grow side by side.
  const lag = ({ run, need }: (typeof needs)[number]): number => need.from * run.spec.dt;
  return needs.sort((a, b) => a.need.urgency - b.need.urgency || lag(a) - lag(b));
}
