// The benchmark's results as Markdown.

import { availableParallelism, cpus, totalmem } from "node:os";
import { outputOf } from "../scripts/lib/shell.js";
import { ELEMENTS } from "./cases.js";
import { PEER_NAME } from "./peer.js";
import { median } from "./timing.js";

/** @typedef {Awaited<ReturnType<typeof import("./measure.js").measure>>} Figures */
/** @typedef {Figures & { name: string, element: string, round: number }} Result */

/** @param {Figures} figures the first call after the warm-up */
const wasmPerStep = ({ times, fullCase }) => times.first / fullCase.steps;

/** @param {keyof Figures["times"]} call @returns {(figures: Figures) => number} */
const leadBy =
  (call) =>
  ({ peer, times, fullCase }) =>
    ((peer?.msPerStep ?? Number.NaN) * fullCase.steps) / times[call];

/** @param {Figures} figures @param {Figures} base */
const slowdown = (figures, base) => wasmPerStep(figures) / wasmPerStep(base);

/**
 * A title, the cases that it needs, and its figure from them.
 * @typedef {[string, string[], (...figures: Figures[]) => number]} Ratio
 */

/** @type {Ratio[]} */
const RATIOS = [
  ["tutorial: peer ÷ wasm, in the slowest process", ["tutorial"], leadBy("slowest")],
  ["tutorial: peer ÷ wasm, in later calls", ["tutorial"], leadBy("median")],
  ...[
    ["pinned-32", "vortex-32"],
    ["open-32", "vortex-32"],
    ["vortex-100", "vortex-32"],
    ["open-100", "open-32"],
    ["hard-32", "vortex-32"],
    ["hard-100", "hard-32"],
    ["parallel-10", "parallel-1000"],
    ["parallel-0", "parallel-1000"],
    ["wavy-moving", "wavy"],
    ["wavy-hanging", "wavy"],
    ["wavy-moving", "wavy-settling"],
    ["pipe-32", "vortex-32"],
    ["swirl-32", "vortex-32"],
    ...["passive", "pipe", "swirl", "supg", "q1-q1", "q2-q2"].map((it) => [`wavy-${it}`, "wavy"]),
  ].map((names) => /** @type {Ratio} */ ([`${names.join(" ÷ ")}, in time`, names, slowdown])),
];

/** @param {number | undefined} value */
const rounded = (value) =>
  value === undefined || Number.isNaN(value) ? "–" : +value.toPrecision(3);

/**
 * A machine's speed drifts, so each figure is found within a round. This is their median and range.
 * @param {unknown[]} figures
 */
function overRounds(figures) {
  const numbers = figures.filter((figure) => typeof figure === "number");
  if (new Set(numbers).size < 2) return numbers[0] ?? figures[0] ?? "–";
  return `${median(numbers)} (${Math.min(...numbers)}–${Math.max(...numbers)})`;
}

/** @param {unknown[]} header @param {unknown[][]} rows */
export function table(header, rows) {
  const lines = [header, header.map(() => "---"), ...rows];
  return lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

/** @type {Record<string, (result: Result) => unknown>} */
const COLUMNS = {
  case: ({ name }) => name,
  element: ({ element }) => element.toUpperCase(),
  cells: ({ cells }) => cells,
  unknowns: ({ unknowns }) => unknowns,
  "iterations a step": ({ work, fullCase }) => rounded(work.iterations / fullCase.steps),
  factorisations: ({ work }) => work.factorisations,
  "wasm, first": (result) => rounded(wasmPerStep(result)),
  "wasm, later": ({ times, fullCase }) => rounded(times.median / fullCase.steps),
  native: ({ native, fullCase }) => rounded(native && native.median / fullCase.steps),
  peer: ({ peer }) => (peer === null ? "failed" : rounded(peer?.msPerStep)),
  "peer ÷ wasm": (result) => rounded(leadBy("first")(result)),
  "wasm MB": ({ megabytes }) => rounded(megabytes),
};

/** @param {Result[]} results @param {string} name @param {string} element */
const roundsOf = (results, name, element) =>
  results.filter((result) => result.name === name && result.element === element);

/** @param {Result[]} results */
function ratiosTable(results) {
  const rows = RATIOS.map(([title, names, figure]) => {
    const values = ELEMENTS.map((element) => {
      const needed = names.map((name) => roundsOf(results, name, element));
      if (needed.some((rounds) => rounds.length === 0)) return "–";
      return overRounds(needed[0].map((_, n) => rounded(figure(...needed.map((it) => it[n])))));
    });
    return [title, ...values];
  });
  return table(["ratio", ...ELEMENTS.map((name) => name.toUpperCase())], rows);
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

/** @param {Result[]} rounds those of one case and element */
export const rowOf = (rounds) => Object.values(COLUMNS).map((cell) => overRounds(rounds.map(cell)));

/** @param {Result[]} results */
export function report(results) {
  const firsts = results.filter(({ round }) => round === 0);
  const rows = firsts.map(({ name, element }) => rowOf(roundsOf(results, name, element)));
  const hardware = `${cpus()[0].model}, ${availableParallelism()} cores`;
  const software = `Node ${process.versions.node}, ${outputOf("rustc", ["--version"])}`;
  const notes = [
    "Times are ms a step. Wasm is the whole `simulate` call under Node, after one warm-up call;",
    "ratios use the first timed call (median over fresh processes).",
    "With several rounds, a figure is their median, and then their range.",
    "Native is the whole `run --json` process (median).",
    "A case of stability times its steady solve and its eigenvalues, whose solves count as iterations.",
    ...peerNotes(results),
    `${hardware}, ${Math.round(totalmem() / 2 ** 30)} GiB; ${software}.`,
  ];
  return [table(Object.keys(COLUMNS), rows), ratiosTable(results), notes.join("\n")].join("\n\n");
}
