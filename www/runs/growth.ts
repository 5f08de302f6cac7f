// The rate at which a disturbance grows, if it has settled to one.

import { figureOfRows } from "../solver/figures.ts";
import type { Run } from "./run.ts";

/** The first step of the last third of a run's rows. */
export function firstFittedStep({ rows: { first, end } }: Run): number {
  return end - 1 - Math.floor((end - 1 - first) / 3);
}

/** The σ of a distance from the exact solution that goes as exp(σt) in the last third so far. */
export function growthRate({ spec, rows }: Run): number | undefined {
  return figureOfRows("growth_rate", spec, rows);
}
