// Eigenvalues and verdicts, as a teacher would say them.

import type { Study } from "../../runs/studies.ts";
import type { Eigenvalue, Stability } from "../../solver/types.ts";
import { short } from "../format.ts";

export type Verdict = "stable" | "unstable" | "neutral" | "unknown";

/** A growth within its error of 0 has no sign. One that is known only roughly is no such case. */
function isNeutral({ growth, uncertainty }: Eigenvalue): boolean {
  return Math.abs(growth) <= Math.min(Math.max(10 * uncertainty, 1e-10), 1e-6);
}

export function grows(eigenvalue: Eigenvalue): boolean {
  return eigenvalue.growth > 0 && !isNeutral(eigenvalue);
}

/** A search that did not finish can show that a flow is unstable, but never that it is stable. */
export function verdictOf({ eigenvalues: [first], finished }: Stability): Verdict {
  if (first && grows(first)) return "unstable";
  if (!finished) return "unknown";
  return first && isNeutral(first) ? "neutral" : "stable";
}

export function sigmaText(eigenvalue: Eigenvalue): string {
  const { growth, frequency } = eigenvalue;
  const real = isNeutral(eigenvalue) ? "0" : short(growth, 4);
  return frequency ? `${real}\u00a0±\u00a0${short(frequency, 4)}i` : real;
}

export function verdictWords(stability: Stability): string {
  const { eigenvalues } = stability;
  const [first] = eigenvalues;
  const verdict = verdictOf(stability);
  if (verdict === "unknown") return "No verdict: the search did not finish.";
  if (!first) return "Stable: this mesh leaves the fluid no way to move.";
  if (verdict === "neutral") return "Neutral: one mode neither grows nor decays.";
  if (verdict === "stable") return `Stable: the slowest decay has σ = ${sigmaText(first)}.`;
  const growing = eigenvalues.filter(grows);
  const resolved = growing.find((it) => it.resolved);
  if (!resolved) return "Unstable on this mesh, in modes that it does not resolve. Refine it.";
  const how = resolved.frequency ? "swings and grows" : "grows without swinging";
  return `Unstable: mode ${eigenvalues.indexOf(resolved) + 1} ${how}, with σ = ${sigmaText(resolved)}.`;
}

/** Why a study has nothing to show yet. */
export function waitingWords<Result>(
  { status, share, problem }: Study<Result>,
  task: string,
): string {
  if (status === "impossible") return problem;
  return status === "stopped" ? `Stopped. ${problem}` : `${task}: ${Math.round(100 * share)}%`;
}
