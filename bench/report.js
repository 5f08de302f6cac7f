// The benchmark's results as Markdown, with a verdict on each target.

import { availableParallelism, cpus, totalmem } from "node:os";
import { outputOf } from "../scripts/lib/shell.js";
import { ELEMENTS } from "./cases.js";
import { PEER_NAME } from "./peer.js";

/** @typedef {Awaited<ReturnType<typeof import("./measure.js").measure>>} Figures */
/** @typedef {Figures & { name: string, element: string }} Result */

/** @param {Figures} figures the first call after the warm-up, which is the one that is judged */
const wasmPerStep = ({ times, fullCase }) => times.first / fullCase.steps;

/** @param {keyof Figures["times"]} call @returns {(figures: Figures) => number} */
const leadBy =
  (call) =>
  ({ peer, times, fullCase }) =>
    ((peer?.msPerStep ?? Number.NaN) * fullCase.steps) / times[call];

const lead = leadBy("first");

/** @param {Figures} figures @param {Figures} base */
const slowdown = (figures, base) => wasmPerStep(figures) / wasmPerStep(base);

/** @param {Figures} figures */
const memory = ({ megabytes }) => megabytes;

/**
 * A title, the cases that it needs, its figure from them, and its bound, if it has one.
 * @type {[string, string[], (...figures: Figures[]) => number, { least?: number, most?: number }][]}
 */
const TARGETS = [
  ["tutorial mesh: times faster than the peer", ["tutorial"], lead, { least: 30 }],
  ["the same, in the slowest process", ["tutorial"], leadBy("slowest"), {}],
  ["the same, in later calls", ["tutorial"], leadBy("median"), {}],
  ["32 × 32: times faster than the peer", ["vortex-32"], lead, { least: 15 }],
  ["32 × 32: pinned over periodic time", ["pinned-32", "vortex-32"], slowdown, { most: 3 }],
  ["32 × 32: open over periodic time", ["open-32", "vortex-32"], slowdown, { most: 3 }],
  ["100 × 100 over 32 × 32 time, periodic", ["vortex-100", "vortex-32"], slowdown, { most: 15 }],
  ["100 × 100 over 32 × 32 time, pinned", ["pinned-100", "pinned-32"], slowdown, {}],
  ["100 × 100 over 32 × 32 time, open", ["open-100", "open-32"], slowdown, {}],
  ["100 × 100 wasm memory, periodic (MB)", ["vortex-100"], memory, { most: 400 }],
];

/** @param {number | undefined} value */
const rounded = (value) =>
  value === undefined || Number.isNaN(value) ? "–" : +value.toPrecision(3);

/** @param {unknown[]} header @param {unknown[][]} rows */
export function table(header, rows) {
  const lines = [header, header.map(() => "---"), ...rows];
  return lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

/** @type {Record<string, (result: Result) => unknown>} */
const COLUMNS = {
  case: ({ name }) => name,
  element: ({ element }) => element.toUpperCase(),
  unknowns: ({ unknowns }) => unknowns,
  "iterations a step": ({ work, fullCase }) => rounded(work.iterations / fullCase.steps),
  "wasm, first": (result) => rounded(wasmPerStep(result)),
  "wasm, later": ({ times, fullCase }) => rounded(times.median / fullCase.steps),
  native: ({ native, fullCase }) => rounded(native && native.median / fullCase.steps),
  peer: ({ peer }) => rounded(peer?.msPerStep),
  "peer ÷ wasm": (result) => rounded(lead(result)),
  "wasm MB": (result) => rounded(memory(result)),
};

/** @param {Result[]} results */
function targetsTable(results) {
  const rows = TARGETS.map(([title, names, figure, { least, most }]) => {
    const verdicts = ELEMENTS.map((element) => {
      const needed = names.flatMap((name) =>
        results.filter((result) => result.name === name && result.element === element),
      );
      const value = needed.length === names.length ? figure(...needed) : Number.NaN;
      if (Number.isNaN(value)) return "not run";
      if (!least && !most) return rounded(value);
      const met = value >= (least ?? value) && value <= (most ?? value);
      return `${rounded(value)}, ${met ? "met" : "**missed**"}`;
    });
    return [title, least ? `≥ ${least}` : most ? `≤ ${most}` : "none", ...verdicts];
  });
  return table(["figure", "target", ...ELEMENTS.map((name) => name.toUpperCase())], rows);
}

/** @param {Result[]} results */
function peerNotes(results) {
  const differences = results.flatMap(({ peer }) => peer?.difference ?? []);
  if (differences.length === 0) return [];
  const worst = Math.max(...differences).toExponential(1);
  const shortened = results.flatMap(({ name, peer, fullCase }) =>
    peer && peer.steps < fullCase.steps
      ? `On ${name} the peer ran the first ${peer.steps} of the ${fullCase.steps} steps.`
      : [],
  );
  return [
    `The peer is ${PEER_NAME}, timed on its stepping alone.`,
    `Its final ∫|u|² is within ${worst} of ours (relative).`,
    ...new Set(shortened),
  ];
}

/** @param {Result[]} results */
export function report(results) {
  const rows = results.map((result) => Object.values(COLUMNS).map((cell) => cell(result)));
  const hardware = `${cpus()[0].model}, ${availableParallelism()} cores`;
  const software = `Node ${process.versions.node}, ${outputOf("rustc", ["--version"])}`;
  const notes = [
    "Times are ms a step. Wasm is the whole `simulate` call under Node, after one warm-up call;",
    "ratios use the first timed call (median over fresh processes).",
    "Native is the whole `run --json` process (median).",
    ...peerNotes(results),
    `${hardware}, ${Math.round(totalmem() / 2 ** 30)} GiB; ${software}.`,
  ];
  return [table(Object.keys(COLUMNS), rows), targetsTable(results), notes.join("\n")].join("\n\n");
}
