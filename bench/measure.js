// Everything that is measured for one case.

import { simulate, stability } from "rayleigh-channel";
import { Failure, inRoot, outputOf } from "../scripts/lib/shell.js";
import { timePeer } from "./peer.js";
import { median, timeCalls } from "./timing.js";

/** The peer starts a little differently, so the two solutions are close but not equal. */
const AGREEMENT = 1e-3;

/** Both solve one discrete eigenproblem. */
const EIGENVALUE_AGREEMENT = 1e-5;

/** @typedef {import("./cases.js").Eigenvalues} Eigenvalues */

const PROCESS_BUDGET_MS = 5000;
const FEWEST_PROCESSES = 3;
const MOST_PROCESSES = 15;

/**
 * Times the peer, and makes sure that it solved the same problem.
 * @param {import("rayleigh-channel").Problem} fullCase
 * @param {Eigenvalues} [eigenvalues]
 */
async function comparePeer(fullCase, eigenvalues) {
  // Any formula makes the trace carry the energy.
  /** @type {import("rayleigh-channel").AnyProblemInput} */
  const input = { ...fullCase, initial_u: 0 };
  /** @type {import("rayleigh-channel").AnyOutcome} */
  const outcome = await simulate(input);
  const peer = timePeer(outcome, eigenvalues);
  if (!peer) return null;
  const ours = 2 * (outcome.trace[fullCase.steps].energy ?? Number.NaN);
  const difference = Math.abs(peer.speedSquared / ours - 1);
  if (!(difference <= AGREEMENT)) {
    throw new Failure(`The peer's final ∫|u|² is ${peer.speedSquared}, but ours is ${ours}.`);
  }
  if (peer.rightmost) {
    const [{ growth, frequency }] = (await stability(input, { count: 1 })).eigenvalues;
    const gap = Math.hypot(growth - peer.rightmost[0], frequency - peer.rightmost[1]);
    if (!(gap <= EIGENVALUE_AGREEMENT))
      throw new Failure(`The peer's rightmost eigenvalue is ${gap} from ours.`);
  }
  return { msPerStep: peer.ms / fullCase.steps, steps: fullCase.steps, difference };
}

/**
 * A process has only one first call, and that is noisy, so it is the median over fresh processes.
 * @param {import("rayleigh-channel").AnyProblemInput} input
 * @param {Eigenvalues} [eigenvalues]
 */
function timeWasm(input, eigenvalues) {
  /** @type {(typeof import("./wasm-process.js").figures)[]} */
  const runs = [];
  const deadline = performance.now() + PROCESS_BUDGET_MS;
  do {
    const args = ["bench/wasm-process.js", JSON.stringify(input), String(eigenvalues?.count ?? 0)];
    runs.push(JSON.parse(outputOf(process.execPath, args)));
  } while (runs.length < (performance.now() < deadline ? MOST_PROCESSES : FEWEST_PROCESSES));
  const firsts = runs.map(({ times }) => times.first);
  const later = median(runs.map(({ times }) => times.median));
  return {
    ...runs[0],
    times: { first: median(firsts), slowest: Math.max(...firsts), median: later },
  };
}

/**
 * @param {import("rayleigh-channel").AnyProblemInput} input
 * @param {Eigenvalues} [eigenvalues]
 */
function timeNative(input, eigenvalues) {
  const task = eigenvalues ? ["stability", `--count=${eigenvalues.count}`] : ["run"];
  const flags = Object.entries(input).map(([key, value]) => `--${key.replace("_", "-")}=${value}`);
  const program = inRoot("target/release/rayleigh-channel");
  return timeCalls(() => outputOf(program, [...task, ...flags, "--json"]));
}

/**
 * @param {import("rayleigh-channel").AnyProblemInput} input
 * @param {{ peerSteps?: number, eigenvalues?: Eigenvalues, native: boolean }} options
 */
export async function measure(input, { peerSteps, eigenvalues, native }) {
  const wasm = timeWasm(input, eigenvalues);
  return {
    ...wasm,
    native: native ? await timeNative(input, eigenvalues) : undefined,
    peer: peerSteps
      ? await comparePeer({ ...wasm.fullCase, steps: peerSteps }, eigenvalues)
      : undefined,
  };
}
