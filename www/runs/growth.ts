// The rate at which a disturbance grows, if it has settled to one.

import { fitDecayRate } from "../solver/rust.ts";
import type { Run } from "./run.ts";

/** The rates of the two halves of the fitted stretch may differ by this share. */
const STEADINESS = 0.15;

/** Less growth than this, over the fitted stretch, is no instability. */
const LEAST_E_FOLDS = 0.05;

const LEAST_STEPS = 8;

/** The first step of the last third of a run's rows. */
export function firstFittedStep({ rows: { first, end } }: Run): number {
  return end - 1 - Math.floor((end - 1 - first) / 3);
}

/** The σ of a distance from the exact solution that goes as exp(σt) in the last third so far. */
export function growthRate(run: Run): number | undefined {
  const from = firstFittedStep(run) - run.rows.first;
  const [times, sizes] = [
    run.rows.column("t").slice(from),
    run.rows.column("l2_error").slice(from),
  ];
  if (times.length < LEAST_STEPS) return undefined;
  const rate = (start: number, end?: number): number =>
    -(fitDecayRate(times.subarray(start, end), sizes.subarray(start, end)) ?? Number.NaN);
  const [whole, half] = [rate(0), times.length >> 1];
  const grows = whole * (times[times.length - 1] - times[0]) > LEAST_E_FOLDS;
  return grows && Math.abs(rate(0, half) - rate(half)) < STEADINESS * whole ? whole : undefined;
}
