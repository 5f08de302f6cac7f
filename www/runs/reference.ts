// What a run can be compared with, and what the difference may be called.

import { checkExact, type ExactVerdict } from "../solver/formulas.ts";
import { hasExactSolution } from "../solver/pictures.ts";
import { catalogue } from "../solver/rust.ts";
import type { Case } from "../solver/types.ts";

const answers = new WeakMap<Case, boolean>();

/** Whether the flow has an exact solution: its own, or the tutorial's if nothing else drives it. */
export function hasExact(spec: Case): boolean {
  if (!answers.has(spec)) {
    const keys = catalogue().formula_keys.flatMap(({ name }) => (spec[name] ? [name] : []));
    const texts = keys.map((key) => String(spec[key]));
    answers.set(spec, hasExactSolution(keys, texts));
  }
  return answers.get(spec) === true;
}

const verdicts = new WeakMap<Case, ExactVerdict>();

export function verdictOn(spec: Case): ExactVerdict {
  if (!verdicts.has(spec)) verdicts.set(spec, checkExact(spec));
  return verdicts.get(spec) as ExactVerdict;
}

/** Whether that part of the typed exact solution is not that of this case's solution. */
export function isMisstated(
  spec: Case,
  part: "velocity" | "pressure" | "temperature" = "velocity",
): boolean {
  if (!(spec.exact_u || spec.exact_v || spec.exact_w || spec.exact_p || spec.exact_temp))
    return false;
  const { flaws, is_pressure_alone } = verdictOn(spec);
  // The flow carries the heat, and with buoyancy the heat drives the flow.
  const heatCounts = part === "temperature" || Boolean(spec.ra);
  const flowCounts = part === "pressure" || !is_pressure_alone;
  return flaws.some(({ is_of_heat }) => (is_of_heat ? heatCounts : flowCounts));
}

/** What the typed exact solution does not satisfy: "continuity and top_u". */
export function flawsOf(spec: Case, most = 3): string {
  const names = verdictOn(spec).flaws.map(({ what }) => what);
  if (names.length > most) names.splice(most - 1, names.length, "more");
  return new Intl.ListFormat("en-GB").format(names);
}

/** Warmth that is brushed on stirs the fluid too, if it is buoyant. */
export function isStirred({ vortex, stirs, added_temp, ra }: Case): boolean {
  return vortex !== 0 || stirs.length > 0 || Boolean(added_temp && ra);
}

/** Without all that the brush has added. */
export function unstirred({ added_temp: _, ...spec }: Case): Case {
  return { ...spec, stirs: [] };
}

/** Whether something was added to the flow that its exact solution knows nothing of. */
export function isDisturbed(spec: Case): boolean {
  // A start from rest with `initial_u: exact_u` is on the exact solution.
  const adds = (text = "0", own: string): boolean =>
    Number(text) !== 0 && !(spec.start === "impulsive" && text.toLowerCase() === own);
  const parts = ["u", "v", "w", ...(spec.ra ? (["temp"] as const) : [])] as const;
  return isStirred(spec) || parts.some((part) => adds(spec[`initial_${part}`], `exact_${part}`));
}

/** Whether the distance from the exact solution is an error, and neither a disturbance nor a slip. */
export function hasTrueError(spec: Case): boolean {
  return hasExact(spec) && !isDisturbed(spec) && !isMisstated(spec);
}

/** The name of the exact solution's curve. A disturbed flow is not meant to follow it. */
export function exactName(spec: Case): string {
  if (isMisstated(spec)) return "typed";
  return isDisturbed(spec) ? "undisturbed" : "exact";
}
