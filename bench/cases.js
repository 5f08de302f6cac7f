// What the benchmark runs. Each case runs with both elements.

/** @typedef {import("rayleigh-channel").CaseInput} CaseInput */
/** @typedef {{ input: CaseInput, peerSteps?: number }} Benchmark no peerSteps, no peer */

export const ELEMENTS = /** @type {const} */ (["th", "cr"]);

const STEPS = 80;

/** @type {CaseInput} */
const FROM_REST = { start: "impulsive", sides: "periodic", steps: STEPS };

/**
 * @param {number} size
 * @param {CaseInput["sides"]} [sides]
 * @returns {CaseInput}
 */
function vortex(size, sides = "periodic") {
  return { ...FROM_REST, sides, vortex: 0.5, re: 100, re_st: 100, nx: size, ny: size };
}

/** @type {Record<string, Benchmark>} */
export const BENCHMARKS = {
  tutorial: { input: FROM_REST, peerSteps: STEPS },
  "vortex-16": { input: vortex(16), peerSteps: STEPS },
  "vortex-32": { input: vortex(32), peerSteps: STEPS },
  "vortex-64": { input: vortex(64), peerSteps: 20 },
  "vortex-100": { input: vortex(100) },
  "pinned-32": { input: vortex(32, "periodic-pinned") },
  "pinned-100": { input: vortex(100, "periodic-pinned") },
  "open-32": { input: vortex(32, "open") },
  "open-100": { input: vortex(100, "open") },
};
