// npm run bench [-- CASE… --element th|cr --rounds N --no-peer --no-native]
// Progress goes to standard error, and the tables to standard output.

import { parseArgs } from "node:util";
import { installNodeModules } from "../scripts/lib/node-modules.js";
import { command, Failure, run, say } from "../scripts/lib/shell.js";
import { buildPackage, buildWasm } from "../scripts/lib/steps.js";
import { BENCHMARKS, ELEMENTS } from "./cases.js";
import { installPeer } from "./peer.js";
import { report, rowOf } from "./report.js";

/**
 * What was asked for, or everything.
 * @template {string} Name
 * @param {string} kind
 * @param {string[]} asked
 * @param {readonly Name[]} known
 */
function choose(kind, asked, known) {
  const unknown = asked.find((name) => !known.some((other) => other === name));
  if (unknown)
    throw new Failure(`There is no ${kind} "${unknown}". Choose from: ${known.join(" ")}`);
  return known.filter((name) => asked.length === 0 || asked.includes(name));
}

await command(async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      element: { type: "string", multiple: true, default: [] },
      rounds: { type: "string", default: "1" },
      "no-peer": { type: "boolean" },
      "no-native": { type: "boolean" },
    },
  });
  const names = choose("case", positionals, Object.keys(BENCHMARKS));
  const elements = choose("element", values.element, ELEMENTS);
  const [peer, native] = [!values["no-peer"], !values["no-native"]];
  const rounds = Number(values.rounds);
  if (!Number.isInteger(rounds) || rounds < 1)
    throw new Failure(`--rounds takes a whole number from 1, not "${values.rounds}".`);

  installNodeModules();
  buildWasm();
  buildPackage();
  if (native) run("cargo", ["build", "--release", "--bin", "rayleigh-channel"]);
  if (peer) installPeer();
  // It imports the package, which exists only now.
  const { measure } = await import("./measure.js");

  const results = [];
  for (let round = 0; round < rounds; round++) {
    for (const element of elements) {
      for (const name of names) {
        say(`${name}, ${element}`);
        const { input, peerSteps, eigenvalues } = BENCHMARKS[name];
        const options = { peerSteps: peer ? peerSteps : undefined, eigenvalues, native };
        const result = { name, element, round, ...(await measure({ element, ...input }, options)) };
        console.error(rowOf([result]).join(" | "));
        results.push(result);
      }
    }
  }
  console.log(report(results));
});
