// The lab's engine: from the state to runs, from runs to scenes, one scene an animation frame.

import { showsEstimate } from "./runs/adaptation.ts";
import { type Cast, castFor, everyRunOf, isCheap } from "./runs/cast.ts";
import { Clock, isEndless, isHeld, playRate } from "./runs/clock.ts";
import { Feeder } from "./runs/feeder.ts";
import { Pace } from "./runs/pace.ts";
import { URGENCY } from "./runs/plan.ts";
import { Scales } from "./runs/scales.ts";
import { isComplete, type Scene, tracksOf } from "./runs/scene.ts";
import { StandIn } from "./runs/stand-in.ts";
import { Studies } from "./runs/studies.ts";
import { catalogue } from "./solver/rust.ts";
import type { Case } from "./solver/types.ts";
import { formatLink, parseLink } from "./state/link.ts";
import type { Notices } from "./state/notices.ts";
import type { State } from "./state/state.ts";
import { type Cause, Store } from "./state/store.ts";
import { Undo } from "./state/undo.ts";

/** A new run's first picture usually comes sooner than this, and the page need not flash empty. */
const PATIENCE_MS = 150;

export class Lab {
  readonly store: Store;
  readonly undo: Undo;
  readonly studies: Studies;
  readonly feeder: Feeder;
  /** Each tells whether a part of the page has work in hand. */
  readonly busyChecks: (() => boolean)[] = [];
  pointedNode?: number;
  private readonly clock = new Clock();
  private readonly pace = new Pace();
  private readonly scales = new Scales();
  private readonly standIn = new StandIn();
  private readonly painters: ((scene: Scene) => void)[] = [];
  private cast: Cast;
  /** Names the chart and the lesson that have asked for the snapshots. */
  private asker = "";
  private isInSight = false;
  private isChartInSight = true;
  private isFrameRequested = false;
  private lastTick?: number;
  private incompleteSince?: number;

  constructor(
    readonly wasm: ArrayBuffer,
    readonly notices: Notices,
  ) {
    const { state } = parseLink("");
    this.store = new Store(state);
    this.undo = new Undo(this.store);
    this.cast = castFor(state);
    this.feeder = new Feeder(wasm, this.notices, () => this.refresh());
    this.studies = new Studies(state, () => this.refresh());
    this.store.watch((next) => this.follow(next));
  }

  get state(): State {
    return this.store.state;
  }

  /** The time of the selected run's step on show. */
  get time(): number {
    return this.cast.selected.stepAt(this.clock.time) * this.state.spec.dt;
  }

  /** The flow's time that should pass in a second of play. */
  get rate(): number {
    return this.state.speed * playRate(this.state.spec);
  }

  get isMoving(): boolean {
    const canMove =
      this.isInSight && !this.feeder.hasFault && this.clock.time < this.lastGoodTime();
    return canMove && !this.state.paused && !isHeld(this.state);
  }

  /** Whether a chart or another part has work in hand, besides the runs on show. */
  get isStudying(): boolean {
    const isMeasuring = this.feeder.isBehind && this.cast.selected.snapshots.request !== "";
    return isMeasuring || this.studies.isRunning || this.busyChecks.some((check) => check());
  }

  /** The case as far as it has been seen: an endless run goes on to the time shown. */
  caseOnShow(): Case {
    const { spec, endless } = this.state;
    const steps = Math.max(
      spec.steps,
      endless && !spec.steady ? Math.round(this.time / spec.dt) : 0,
    );
    const { max_steps } = catalogue();
    if (steps > max_steps)
      throw new Error(`A saved run has ${max_steps} steps at most. Go back to an earlier time.`);
    return { ...spec, steps };
  }

  /** The present state and time, as the text after `#`. */
  link(changes: Partial<State> = {}): string {
    return formatLink({ ...this.state, ...changes }, this.time);
  }

  /** Changes the time shown, and the state with it. */
  seek(time: number, patch: Partial<State> = {}, cause: Cause = "playback"): void {
    this.clock.seek(time, { ...this.state, ...patch });
    this.store.update(patch, cause);
  }

  /** Calls `paint` with every scene that is due on the screen. */
  onScene(paint: (scene: Scene) => void): void {
    this.painters.push(paint);
  }

  /** Out of sight, the lab neither computes nor draws, and its clock stands still. */
  setInSight(isInSight: boolean): void {
    this.isInSight = isInSight;
    this.lastTick = undefined;
    this.refresh();
  }

  /** A run that is only on the chart is not solved while the chart is hidden. */
  setChartInSight(isInSight: boolean): void {
    if (isInSight === this.isChartInSight) return;
    this.isChartInSight = isInSight;
    this.follow(this.state);
  }

  /** Asks the workers for what is missing, and draws again. */
  refresh(): void {
    this.feed();
    if (this.isFrameRequested || !this.isInSight) return;
    this.isFrameRequested = true;
    requestAnimationFrame((now) => this.animate(now));
  }

  /** Between two steps the picture is a blend, unless `isOnStep` asks for the computed one. */
  scene(isOnStep = this.state.paused): Scene {
    const { state, clock, scales, studies, pointedNode } = this;
    const time = isOnStep ? this.time : Math.min(clock.time, this.lastGoodTime());
    const tracks = tracksOf(this.cast, state, time, isOnStep);
    tracks.shown[0] = this.standIn.for(tracks.shown[0]);
    scales.update(tracks.shown.map(({ run }) => run));
    const measure: Scene["measure"] = ({ run, step }, wish) => {
      if (run.snapshots.ask({ ...wish, probe: state.probe })) this.refresh();
      return run.snapshots.at(step);
    };
    const span = clock.span(state);
    return { state, time, span, ...tracks, scales, studies, measure, pointedNode };
  }

  /** The memory that stored frames take. */
  storedBytes(): number {
    return everyRunOf(this.cast).reduce((sum, run) => sum + run.storedBytes(), 0);
  }

  private lastGoodTime(): number {
    const { failure, spec } = this.cast.selected;
    return failure ? Math.max(0, failure.step - 1) * spec.dt : Number.POSITIVE_INFINITY;
  }

  private follow(state: State): void {
    if (state.spec !== this.cast.selected.spec) this.feeder.recover();
    this.cast = castFor(state, this.cast, this.isChartInSight);
    this.clock.seek(this.clock.time, state);
    this.studies.follow(state);
    // Whatever is still on show will ask again.
    const asker = String([state.chart, state.lesson, state.page]);
    if (asker !== this.asker) for (const run of everyRunOf(this.cast)) run.snapshots.askNothing();
    this.asker = asker;
    this.refresh();
  }

  private feed(): void {
    const { state, clock } = this;
    const { dt } = state.spec;
    const wishes = {
      time: state.paused ? Math.round(clock.time / dt) * dt : clock.time,
      span: clock.span(state),
      isEndless: isEndless(state),
      isPaused: state.paused,
      needsColumns: state.chart === "space-time",
      needsEstimate: showsEstimate(state),
    };
    const isPaced = this.isMoving && this.pace.isResting(performance.now());
    // A cheap run is over sooner than a rest would be.
    const whileResting = isCheap(state.spec, state.endless) ? URGENCY.gap : URGENCY.picture;
    const urgency = isPaced ? whileResting : URGENCY.guess;
    this.feeder.feed(this.cast, wishes, {
      leastUrgent: this.isInSight ? urgency : URGENCY.never,
      // The animation needs a core of its own.
      cores: Math.max(1, (navigator.hardwareConcurrency || 2) - Number(this.isMoving)),
    });
    if (this.isInSight) this.studies.proceed();
  }

  private animate(now: number): void {
    this.isFrameRequested = false;
    const { state, clock, cast, isMoving } = this;
    if (isMoving && this.lastTick !== undefined) {
      this.pace.noteFrame(now, now - this.lastTick);
      const ready = [cast.selected, cast.compared ?? cast.selected].map((run) =>
        run.readyUntil(clock.time),
      );
      clock.tick((now - this.lastTick) / 1000, state, Math.min(...ready, this.lastGoodTime()));
    }
    this.lastTick = isMoving ? now : undefined;

    const scene = this.scene();
    this.incompleteSince = isComplete(scene) ? undefined : (this.incompleteSince ?? now);
    const isHeldBack = now < (this.incompleteSince ?? -PATIENCE_MS) + PATIENCE_MS;
    if (isHeldBack || isMoving) this.refresh();
    if (!isHeldBack) for (const paint of this.painters) paint(scene);
  }
}
