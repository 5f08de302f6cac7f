// The figures of the force on a run's bodies, for the chart, the readouts and the lessons.

import { type Cycle, type ForceScale, fitCycle, forceScale } from "../solver/bodies.ts";
import { isPipe } from "../solver/fields.ts";
import { isSteadyCase } from "../solver/steady.ts";
import type { Case } from "../solver/types.ts";
import type { Run } from "./run.ts";
import type { Track } from "./scene.ts";

export const FORCES = ["drag", "lift"] as const;
export type Force = (typeof FORCES)[number];

/** A solid of revolution has no lift. */
export function forcesOf(...specs: Case[]): readonly Force[] {
  return specs.every(isPipe) ? ["drag"] : FORCES;
}

/** A component below this share of the other is the solver's own error, and counts as zero. */
const ROUNDING = 1e-7;

const scales = new WeakMap<Case, ForceScale | null>();

/** Null if the case has no bodies. */
export function scaleOf(spec: Case): ForceScale | null {
  if (!scales.has(spec)) scales.set(spec, spec.bodies ? forceScale(spec) : null);
  return scales.get(spec) ?? null;
}

/** What a force is multiplied by to be shown: 1, where it has no coefficient. */
export function factorOf(spec: Case): number {
  return scaleOf(spec)?.coefficients?.per_force ?? 1;
}

/** Whether the run is steady solves that all give the same forces, as far as it has come. */
export function isSteady({ spec, rows }: Run): boolean {
  if (isSteadyCase(spec)) return true;
  if (spec.re_st > 0) return false;
  const [drag, lift] = FORCES.map((force) => rows.column(force).subarray(rows.first > 0 ? 0 : 1));
  const slack = 10 * ROUNDING * Math.hypot(drag[0], lift[0]);
  return drag.every((_, n) => Math.hypot(drag[n] - drag[0], lift[n] - lift[0]) <= slack);
}

/** In the lab's own units. A start has none. */
export function forceAt({ rows, spec }: Run, step: number, force: Force): number | undefined {
  if ((step === 0 && !spec.steady) || !rows.has(step)) return undefined;
  const [value, size] = [
    rows.at(step, force),
    Math.hypot(...FORCES.map((it) => rows.at(step, it))),
  ];
  if (Number.isNaN(value)) return undefined;
  return Math.abs(value) < ROUNDING * Math.max(size, 1e-3) ? 0 : value;
}

/** At the step on show, as a coefficient if there is one. A steady force holds at t = 0 too. */
export function forceNow(
  { run, step }: Track,
  force: Force,
  factor = factorOf(run.spec),
): number | undefined {
  const value = forceAt(run, isSteady(run) && !run.spec.steady ? Math.max(step, 1) : step, force);
  return value && factor * value;
}

const cycles = new WeakMap<Run, { rows: string; cycle: Cycle | null }>();

/** Of the last steps that have been computed, if they repeat. Its peaks are forces. */
export function cycleOf(run: Run): Cycle | null {
  if (!run.spec.bodies) return null;
  const rows = String([run.revision, run.rows.first, run.rows.end]);
  const known = cycles.get(run);
  if (known?.rows === rows) return known.cycle;
  const cycle = fitCycle(run.rows.column("t"), run.rows.column("drag"), run.rows.column("lift"));
  cycles.set(run, { rows, cycle });
  return cycle;
}

/** fD/U, once the wake repeats. */
export function strouhalOf(run: Run): number | undefined {
  const [cycle, factor] = [cycleOf(run), scaleOf(run.spec)?.coefficients?.per_frequency];
  return cycle && factor ? factor * cycle.frequency : undefined;
}

/** The greatest value in the wake's last period, as a coefficient if there is one. */
export function peakOf(run: Run, force: Force, factor = factorOf(run.spec)): number | undefined {
  const cycle = cycleOf(run);
  return cycle ? factor * cycle[`peak_${force}`] : undefined;
}
