// What the force chart says of its figures: what they are measured against, and how they repeat.

import {
  cycleOf,
  FORCES,
  type Force,
  forceAt,
  forceNow,
  isSteady,
  peakOf,
  scaleOf,
  strouhalOf,
} from "../runs/forces.ts";
import type { Run } from "../runs/run.ts";
import type { Track } from "../runs/scene.ts";
import { labelOf } from "../solver/figures.ts";
import type { Case } from "../solver/types.ts";
import { short } from "./format.ts";

const SOURCES = {
  typed: "speed_scale",
  inflow: "mean inflow",
  wall: "wall's speed",
  surface: "surface speed",
};

/** A line may break between the parts, but not inside one. */
const listed = (parts: string[]): string =>
  `${parts.map((part) => part.replaceAll(" ", "\u00a0")).join(", ")}.`;

export function nameOf(force: Force, isCoefficient: boolean): string {
  return labelOf(isCoefficient ? `${force}_coefficient` : force).toLowerCase();
}

/** With its zeros, so that a figure in play holds its width. */
export function figureText(value: number, digits = 4): string {
  const size = Math.abs(value);
  const isPlain = size >= 1e-3 && size < 9999;
  return isPlain ? value.toPrecision(digits).replace("-", "−") : short(value, digits - 1);
}

/** At the step on show, if it has come. A steady force is worth a digit more. */
export function forceText(track: Track, force: Force, factor?: number): string | undefined {
  const value = forceNow(track, force, factor);
  return value === undefined ? undefined : figureText(value, isSteady(track.run) ? 5 : 4);
}

/** The U and D of a case's coefficients, or why it has none. */
export function basisOf(spec: Case): string {
  const scale = scaleOf(spec);
  if (!scale) return "";
  const { bodies, diameter, coefficients } = scale;
  const together = bodies > 1 ? `On ${bodies > 2 ? `all ${bodies}` : "both"} bodies. ` : "";
  if (!coefficients) {
    const reason = spec.re === 0 ? "Re = 0" : "no inflow or moving wall gives a U";
    return `${together}Forces in viscous units: ${reason}, so there are no coefficients.`;
  }
  const { speed, source, reynolds, area } = coefficients;
  const isPipe = spec.geometry === "axisymmetric";
  const parts = [
    `U = ${short(speed, 4)} (${SOURCES[source]})`,
    `D = ${short(diameter, 4)}${bodies > 1 && !spec.length_scale ? " (largest)" : ""}`,
    ...(isPipe ? [`frontal area A = ${short(area, 4)}`] : []),
    `Re·U·D = ${short(reynolds, 4)}`,
  ];
  return `${together}Coefficients 2F/(Re·U²·${isPipe ? "A" : "D"}), with ${listed(parts)}`;
}

/** Empty, unless the fluid does not surround some body. */
export function caveatOf(spec: Case): string {
  const [ends, walls] = scaleOf(spec)?.meeting ?? [0, 0];
  if (ends + walls === 0) return "";
  const which = ends && walls ? "both forces depend" : `the ${ends ? "drag" : "lift"} depends`;
  return `A body meets ${ends ? "an end" : "a wall"}, so ${which} on the pressure's level.`;
}

/** Why a run that has ended has no Strouhal number, if its lift rises and falls. */
export function noCycleWords(run: Run): string {
  if (run.rows.end <= run.spec.steps || isSteady(run) || cycleOf(run)) return "";
  const late = run.rows.column("lift").slice(-Math.ceil(run.spec.steps / 2));
  const turns = late.filter((lift, n) => (lift - late[n - 1]) * (late[n + 1] - lift) < 0);
  const swing = Math.max(...turns) - Math.min(...turns);
  if (turns.length < 2 || swing < 1e-3 * Math.abs(forceAt(run, run.rows.end - 1, "drag") ?? 0))
    return "";
  return "No Strouhal number yet: the last two periods must agree to 1%. Run for longer.";
}

/** Empty until the wake repeats, or the run ends. */
export function cycleWords(run: Run, factor: number): string {
  const [cycle, strouhal] = [cycleOf(run), strouhalOf(run)];
  if (!cycle) return noCycleWords(run);
  const pace = strouhal
    ? `Strouhal number ${figureText(strouhal)}`
    : `Period ${figureText(1 / cycle.frequency)}`;
  const peaks = FORCES.map(
    (force) => `peak ${force} ${figureText(peakOf(run, force, factor) ?? 0)}`,
  );
  return listed([pace, ...peaks]);
}
