// What the benchmark runs. Each case runs with both stable elements, unless it names its own.

/** @typedef {import("rayleigh-channel").AnyProblemInput} Input */
/**
 * With no `peerSteps` there is no peer. With `eigenvalues`, it is the `stability` study that is
 * timed. The peer finds those nearest to a frequency, which it is told.
 * @typedef {{ count: number, peerFrequency: number }} Eigenvalues
 * @typedef {{ input: Input, peerSteps?: number, eigenvalues?: Eigenvalues }} Benchmark
 */

export const ELEMENTS = /** @type {const} */ (["th", "cr"]);

const STEPS = 80;
const HARD_STEPS = 40;

/** @type {Input} */
const FROM_REST = { start: "impulsive", sides: "periodic", steps: STEPS };

/**
 * @param {number} size
 * @param {Input["sides"]} [sides]
 * @returns {Input}
 */
function vortex(size, sides = "periodic") {
  return { ...FROM_REST, sides, vortex: 0.5, re: 100, re_st: 100, nx: size, ny: size };
}

/**
 * @param {number} size
 * @param {Input} changes
 * @returns {Input}
 */
function hard(size, changes) {
  return { ...vortex(size), vortex: 2, re: 1000, re_st: 1000, steps: HARD_STEPS, ...changes };
}

/** @param {number} re_st @returns {Input} */
const parallel = (re_st) => ({ nx: 32, ny: 32, re: 1000, re_st });

/** @type {Input} */
const CAVITY = { sides: "open", left_u: 0, right_u: 0, vortex: 0 };

/** The benchmark of Schäfer and Turek, from rest. @type {Input} */
const CYLINDER = {
  sides: "open",
  lx: 2.2 / 0.41,
  nx: 30,
  ny: 12,
  top_u: 0,
  left_u: "6y(1 - y)",
  bodies: "circle(0.2/0.41, 0.2/0.41, 0.05/0.41)",
};

/** A flow that swings to and fro under a wavy wall. @type {Input} */
const WAVY = {
  sides: "periodic",
  lx: 2,
  nx: 44,
  ny: 22,
  steps: STEPS,
  top_y: "1 + 0.3sin(pi x)",
  force_x: "80cos(pi t)",
};

/** Air in a cavity that is heated from the side, at Ra = 10⁵. @type {Input} */
const HEATED = {
  ...hard(32, { ...CAVITY, top_u: 0, re: 1 / 0.71, re_st: 1 / 0.71, dt: 0.001 }),
  pe: 1,
  ra: 1e5,
  left_temp: 0.5,
  right_temp: -0.5,
  initial_temp: "0.5 - x",
};

/** @type {Input} */
const PIPE = { geometry: "axisymmetric" };

/** @type {Input} */
const SWIRL = { ...PIPE, top_w: "cos(pi t)" };

/** @type {Record<string, Benchmark>} */
export const BENCHMARKS = {
  tutorial: { input: FROM_REST, peerSteps: STEPS },
  "vortex-32": { input: vortex(32), peerSteps: STEPS },
  "vortex-64": { input: vortex(64), peerSteps: 20 },
  "vortex-100": { input: vortex(100) },
  "pinned-32": { input: vortex(32, "periodic-pinned") },
  "open-32": { input: vortex(32, "open") },
  "open-100": { input: vortex(100, "open") },
  "lid-32": { input: hard(32, { ...CAVITY, re: 400, re_st: 400 }), peerSteps: HARD_STEPS },
  "hard-16": { input: hard(16, {}), peerSteps: HARD_STEPS },
  "hard-32": { input: hard(32, {}), peerSteps: HARD_STEPS },
  "hard-48": { input: hard(48, {}), peerSteps: 10 },
  "hard-64": { input: hard(64, {}), peerSteps: 10 },
  "hard-100": { input: hard(100, {}) },
  "mild-32": { input: hard(32, { vortex: 1 }), peerSteps: HARD_STEPS },
  "violent-32": { input: hard(32, { vortex: 4 }), peerSteps: HARD_STEPS },
  "long-step-32": { input: hard(32, { vortex: 1, dt: 0.1 }), peerSteps: HARD_STEPS },
  "re-5000-32": { input: hard(32, { re: 5000, re_st: 5000 }), peerSteps: HARD_STEPS },
  "steady-32": { input: hard(32, { ...CAVITY, top_u: 1, re_st: 0, steps: 1 }) },
  "parallel-1000": { input: parallel(1000) },
  "parallel-10": { input: parallel(10) },
  "parallel-0": { input: parallel(0) },
  cylinder: {
    input: { ...CYLINDER, re: 410, re_st: 410, steps: HARD_STEPS },
    peerSteps: HARD_STEPS,
  },
  "cylinder-steady": { input: { ...CYLINDER, re: 82, re_st: 0, steps: 1 }, peerSteps: 1 },
  "cylinder-stability": {
    input: { ...CYLINDER, nx: 40, ny: 10, re: 205, re_st: 0, steps: 1 },
    peerSteps: 1,
    eigenvalues: { count: 6, peerFrequency: 6.9 },
  },
  wavy: { input: WAVY },
  "wavy-moving": { input: { ...WAVY, top_y: "1 + 0.3sin(pi (x - t))" } },
  "wavy-hanging": { input: { ...WAVY, nx: 28, ny: 14, refine: "x < 1" } },
  "wavy-settling": { input: { ...WAVY, force_x: 80 } },
  "wavy-100": { input: { ...WAVY, lx: 2, nx: 100, ny: 100, steps: 10 } },
  "heated-32": { input: HEATED, peerSteps: HARD_STEPS },
  "wavy-passive": { input: { ...WAVY, top_temp: 1 } },
  "wavy-pipe": { input: { ...WAVY, ...PIPE } },
  "wavy-swirl": { input: { ...WAVY, ...SWIRL } },
  "pipe-32": { input: { ...vortex(32), ...PIPE } },
  "swirl-32": { input: { ...vortex(32), ...SWIRL } },
  "every-field-100": {
    input: { ...WAVY, ...SWIRL, nx: 100, ny: 100, top_temp: 1, ra: 100, steps: 1, re_st: 0 },
  },
  "wavy-supg": { input: { ...WAVY, stabilise: "supg" } },
  "wavy-q1-q1": { input: { ...WAVY, element: "q1-q1", stabilise: "supg-pspg" } },
  "wavy-q2-q2": { input: { ...WAVY, element: "q2-q2", stabilise: "supg-pspg" } },
};
