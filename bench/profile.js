// npm run bench:profile: where the time of `simulate` goes, by sampling the wasm under Node.

import { readFileSync } from "node:fs";
import { Session } from "node:inspector/promises";
import { installNodeModules } from "../scripts/lib/node-modules.js";
import { command, inRoot } from "../scripts/lib/shell.js";
import { buildWasm, NAMED_WASM } from "../scripts/lib/steps.js";
import { BENCHMARKS } from "./cases.js";
import { table } from "./report.js";

const CASES = [
  "tutorial",
  "vortex-32",
  "open-32",
  "hard-32",
  "hard-100",
  "cylinder",
  "cylinder-steady",
  "wavy-moving",
  "heated-32",
];
const SAMPLING_MS = 4000;

/** A function belongs to the first part whose pattern its name fits. */
const PARTS = {
  residual: /kernel::(?!jacobian)|assembly::(?!jacobian)(?!.*Equations>::)/,
  "banded solves": /Pattern::solve/,
  "FFTs, with gathering and sorting into lines": /transform|periodic::Periodic/,
  "the seam's dense system": /seam|nalgebra/,
  "solves with a Jacobian": /substitute|LinearSolver/,
  "meshing, and planning the elimination": /mesh::|meshing|motion|domain|dissection|bisection/,
  "factorising a Jacobian": /frontal|jacobian/,
  "Anderson, first guess and other vector work": /anderson|history|simd|iteration|stepper/,
  "error norms": /norms|comparison/,
  "set-up, JSON and the rest": /(?:)/,
};

/** @param {() => unknown} action @returns {Promise<string[]>} each part's share of the time */
async function sample(action) {
  const session = new Session();
  session.connect();
  await session.post("Profiler.enable");
  action();
  await session.post("Profiler.start");
  for (const end = performance.now() + SAMPLING_MS; performance.now() < end; ) action();
  const { profile } = await session.post("Profiler.stop");
  session.disconnect();

  const patterns = Object.values(PARTS);
  const hits = patterns.map(() => 0);
  for (const { callFrame, hitCount = 0 } of profile.nodes) {
    hits[patterns.findIndex((pattern) => pattern.test(callFrame.functionName))] += hitCount;
  }
  const total = hits.reduce((sum, count) => sum + count);
  return hits.map((count) => `${Math.round((100 * count) / total)}%`);
}

await command(async () => {
  installNodeModules();
  buildWasm();
  const { initSync, simulate } = await import("../pkg/wasm/rayleigh_channel.js");
  initSync({ module: readFileSync(inRoot(NAMED_WASM)) });
  /** @type {string[][]} */
  const shares = [];
  for (const name of CASES) {
    shares.push(await sample(() => JSON.parse(simulate(JSON.stringify(BENCHMARKS[name].input)))));
  }
  const rows = Object.keys(PARTS).map((part, n) => [part, ...shares.map((column) => column[n])]);
  console.log(table(["part", ...CASES], rows));
});
