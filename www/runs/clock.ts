// The time on show. It belongs to no run, so changing the case keeps the instant.

import { isSteadyCase, lastStepOf } from "../solver/steady.ts";
import type { Case } from "../solver/types.ts";
import type { State } from "../state/state.ts";

/** At speed 1 the wall takes this long over one swing. */
const SECONDS_PER_PERIOD = 4;

/** A flow with no period plays as many steps in a second as the tutorial does. */
const STEPS_PER_SECOND = 10;

/** The last step stays on show this long before the run plays again. */
const REST_AT_END_SECONDS = 0.8;

/** A longer gap between two animation frames is a stall, and is not made up for. */
const LONGEST_TICK_SECONDS = 0.1;

/** The solver counts steps in 32 bits. */
const LAST_ENDLESS_STEP = 2 ** 31;

const clamp = (value: number, low: number, high: number): number =>
  Math.min(Math.max(value, low), high);

/** Whether ω is the flow's frequency: the tutorial's wall drives it, or a formula names ω. */
export function oscillates(spec: Case): boolean {
  const namesOmega = (value: unknown): boolean =>
    typeof value === "string" && /omega|ω/i.test(value);
  return !(spec.top_u || spec.top_y) || Object.values(spec).some(namesOmega);
}

/** The flow's time that passes in one of the viewer's seconds, at speed 1. */
export function playRate(spec: Case): number {
  const { dt, steps, omega } = spec;
  if (spec.steady || !oscillates(spec)) return STEPS_PER_SECOND * dt;
  // A run that is short, or whose wall never turns, still takes a few seconds.
  const period = Math.min((2 * Math.PI) / omega, Math.max(steps, 40) * dt);
  return Math.max(period / SECONDS_PER_PERIOD, dt);
}

/** Whether dye or tracers move through a steady flow. Its steps then count only their progress. */
export function isCarrying({ spec, dye, tracers }: State): boolean {
  return Boolean(spec.steady) && (dye !== "none" || tracers);
}

/** Whether the clock stands still: the flow is steady, and nothing moves in it. */
export function isHeld(state: State): boolean {
  return isSteadyCase(state.spec) && !isCarrying(state);
}

export function isEndless(state: State): boolean {
  return isSteadyCase(state.spec) ? isCarrying(state) : state.endless;
}

const heldTime = (spec: Case): number => lastStepOf(spec) * spec.dt;

export class Clock {
  time = 0;
  /** The latest time that an endless run has reached. */
  private furthest = 0;
  private restedSeconds = 0;

  /** The stretch of time that the charts and the scrubber cover. */
  span(state: State): [number, number] {
    const { spec } = state;
    if (isHeld(state)) return [heldTime(spec), heldTime(spec)];
    const { dt, steps, omega } = spec;
    if (!isEndless(state)) return [0, steps * dt];
    const cycles = oscillates(spec) ? Math.round((8 * Math.PI) / (omega * dt)) : steps;
    const spanned = spec.steady ? 0 : cycles;
    const length = dt * clamp(spanned, 160, 4000);
    const end = Math.max(length, this.furthest);
    return [end - length, end];
  }

  seek(time: number, state: State): void {
    const { dt, steps } = state.spec;
    const last = isEndless(state) ? LAST_ENDLESS_STEP : steps;
    this.time = isHeld(state) ? heldTime(state.spec) : clamp(time, 0, dt * last);
    const isOutside = this.time > this.furthest || this.time < this.span(state)[0];
    if (isOutside || !isEndless(state)) this.furthest = this.time;
    this.restedSeconds = 0;
  }

  /** Moves on by some seconds of the viewer's time, but not beyond `readyUntil`. */
  tick(seconds: number, state: State, readyUntil: number): void {
    const { dt, steps } = state.spec;
    const elapsed = Math.min(seconds, LONGEST_TICK_SECONDS);
    if (!isEndless(state) && this.time >= steps * dt) {
      this.restedSeconds += elapsed;
      if (this.restedSeconds > REST_AT_END_SECONDS) this.seek(0, state);
      return;
    }
    const rate = state.speed * playRate(state.spec);
    this.seek(Math.max(this.time, Math.min(this.time + rate * elapsed, readyUntil)), state);
  }
}
