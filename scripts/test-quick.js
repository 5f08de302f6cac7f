// npm run test:quick [-- WORD...]: Rust's tests and the page's units, for the edit loop.
// With words, only the test files that have one of them in their name.

import { readdirSync } from "node:fs";
import { installNodeModules } from "./lib/node-modules.js";
import { findRust, requireRecent } from "./lib/rust.js";
import { command, Failure, inRoot, run, say, tool } from "./lib/shell.js";
import { whenStale } from "./lib/stale.js";
import { buildWasm, CRATE } from "./lib/steps.js";

const words = process.argv.slice(2);

/**
 * @param {string} folder
 * @param {string} ending
 */
function chosen(folder, ending) {
  return readdirSync(inRoot(folder))
    .filter((name) => name.endsWith(ending))
    .filter((name) => words.length === 0 || words.some((word) => name.includes(word)));
}

/** @param {string[]} files */
function testRust(files) {
  const targets = words.length ? files.map((name) => `--test=${name.slice(0, -3)}`) : ["--tests"];
  say("Rust, unless it has passed as it is");
  const variant = String([targets, process.env.PROPTEST_CASES, process.env.RAYLEIGH_REFERENCE]);
  whenStale({ name: "rust-tests", inputs: [...CRATE, "tests"], outputs: [], variant }, () => {
    requireRecent(findRust());
    run("cargo", ["test", "--quiet", ...targets]);
  });
}

/** @param {string[]} files */
function testUnits(files) {
  installNodeModules();
  buildWasm({ quick: true });
  say("The page's units");
  run(...tool("vitest", "run", ...files.map((name) => `tests/unit/${name}`)));
}

await command(() => {
  const [rust, units] = [chosen("tests", ".rs"), chosen("tests/unit", ".test.js")];
  if (rust.length + units.length === 0) {
    throw new Failure(`No file in tests/ or tests/unit/ has ${words.join(" or ")} in its name.`);
  }
  if (rust.length > 0) testRust(rust);
  if (units.length > 0) testUnits(units);
});
