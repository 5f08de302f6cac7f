// In the worker: the adaptations behind its runs. Each is kept, with all its rounds, for as long
// as a run on any of its meshes is.

import { Adaptation, type Stop } from "../../pkg/wasm/rayleigh_channel.js";
import {
  adaptationKey,
  type RoundsReport,
  type StepFailure,
  type StepsRequest,
} from "./protocol.ts";
import type { AdaptationProgress, Case } from "./types.ts";

export const adaptations = new Map<string, Adaptation>();

/** Any error but the solver's own is thrown again. */
export function failureOf(error: unknown, step: number): StepFailure {
  const { stop } = error as { stop?: string };
  if (!stop) throw error;
  const { kind, keys, message }: Stop = JSON.parse(stop);
  return {
    step,
    message,
    keys,
    isOutOfMemory: kind === "out-of-memory",
    isRefused: kind === "refused",
    isSteady: kind === "steady-not-converged",
  };
}

export function adaptationFor(spec: Case): Adaptation {
  const key = adaptationKey(spec);
  const adaptation = adaptations.get(key) ?? new Adaptation(key);
  adaptations.set(key, adaptation);
  return adaptation;
}

/** Works towards a round's mesh, until it is known or the deadline has passed. */
export function workTowards(round: number, request: StepsRequest, deadline: number): RoundsReport {
  const { spec, knownRounds = 0 } = request;
  let [adaptation, failure]: [Adaptation?, StepFailure?] = [];
  try {
    adaptation = adaptationFor(spec);
    while (!adaptation.approach(round) && performance.now() < deadline);
  } catch (error) {
    failure = failureOf(error, 0);
  }
  const progress: AdaptationProgress = adaptation
    ? JSON.parse(adaptation.progress())
    : { rounds: [], newest: 0, step: 0, stop: null };
  if (failure && adaptation)
    failure.message += ` That was on the mesh of round ${progress.newest}.`;
  const estimates = progress.rounds.flatMap((_, n): RoundsReport["estimates"] =>
    adaptation && n >= knownRounds ? [[n, adaptation.estimates(n)]] : [],
  );
  return { ...progress, key: adaptationKey(spec), estimates, failure };
}
