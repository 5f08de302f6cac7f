// npm run bench:studies
// A steady sweep of the cylinder, against the same points solved one by one.

import { installNodeModules } from "../scripts/lib/node-modules.js";
import { command, Failure, say } from "../scripts/lib/shell.js";
import { buildPackage, buildWasm } from "../scripts/lib/steps.js";
import { BENCHMARKS, ELEMENTS } from "./cases.js";
import { table } from "./report.js";
import { timeCalls } from "./timing.js";

/** Re on the cylinder goes from 2.4 to 29, in twelve equal steps. */
const VALUES = Array.from({ length: 12 }, (_, n) => 10 * (n + 1));

/** The sweep should take no more than this share of the separate solves' time. */
const TARGET = 0.5;

/** Each point must agree with the same case run alone. */
const AGREEMENT = 1e-6;

/** @param {{ work?: import("rayleigh-channel").Measurement["work"] }[]} runs */
function workOf(runs) {
  const kinds = /** @type {const} */ (["factorisations", "iterations"]);
  return kinds.map((kind) => runs.reduce((sum, { work }) => sum + (work?.[kind] ?? 0), 0));
}

/** @param {(typeof ELEMENTS)[number]} element */
async function compare(element) {
  // The package exists only once it has been built.
  const { measure, sweep } = await import("rayleigh-channel");
  const input = { ...BENCHMARKS["cylinder-steady"].input, element, steady: true };
  const together = async () => (await sweep(input, { key: "re", values: VALUES })).rows;
  const apart = () => Promise.all(VALUES.map((re) => measure({ ...input, re })));

  const [rows, alone] = [await together(), await apart()];
  rows.forEach(({ value, figures }, n) => {
    const [swept, own] = [figures?.drag ?? Number.NaN, alone[n].figures.drag ?? Number.NaN];
    if (!(Math.abs(swept / own - 1) < AGREEMENT))
      throw new Failure(`At re = ${value} the sweep's drag is ${swept}, but alone it is ${own}.`);
  });
  const [swept, separate] = [await timeCalls(together), await timeCalls(apart)];
  const [name, share] = [element.toUpperCase(), (swept.median / separate.median).toFixed(2)];
  return [
    [name, "one sweep", ...workOf(rows), Math.round(swept.median), share],
    [name, `${VALUES.length} solves`, ...workOf(alone), Math.round(separate.median), 1],
  ];
}

await command(async () => {
  installNodeModules();
  buildWasm();
  buildPackage();
  const rows = [];
  for (const element of ELEMENTS) {
    say(`cylinder sweep, ${element}`);
    rows.push(...(await compare(element)));
  }
  const header = ["element", "how", "factorisations", "iterations", "ms"];
  console.log(table([...header, `share of the time (target: ${TARGET} at most)`], rows));
});
