// The wasm against oomph-lib's results, which are kept outside the repository.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { simulate } from "rayleigh-channel";

const reference = process.env.RAYLEIGH_REFERENCE;

function assertClose(what, actual, expected, tolerance) {
  assert.equal(actual.length, expected.length, `the length of ${what}`);
  expected.forEach((value, index) => {
    const agrees =
      typeof actual[index] === "number" && Math.abs(actual[index] - value) <= tolerance;
    assert.ok(agrees, `${what}[${index}] is ${actual[index]}, not ${value}`);
  });
}

function assertAgrees(actual, expected) {
  assert.equal(actual.unknowns, expected.unknowns);
  for (const name of ["t", "l2_error", "l2_norm"]) {
    const column = ({ trace }) => trace.map((row) => row[name]);
    assertClose(name, column(actual), column(expected), 1e-8);
  }
  for (const name of ["x", "y", "u", "v"]) {
    assertClose(name, actual.nodes[name], expected.nodes[name], 1e-8);
  }
  const scale = Math.max(1, ...expected.cell_pressure.map(Math.abs));
  assertClose("cell_pressure", actual.cell_pressure, expected.cell_pressure, 1e-6 * scale);
}

const skip = !reference && "skipped: RAYLEIGH_REFERENCE is not set";

test("the reference cases, through wasm", { skip }, async (suite) => {
  const folder = join(reference, "cases");
  const names = readdirSync(folder).filter((name) => name.endsWith(".json"));
  assert.ok(names.length >= 16, `only ${names.length} cases in ${folder}`);
  for (const name of names) {
    const expected = JSON.parse(readFileSync(join(folder, name), "utf8"));
    await suite.test(name, async () => assertAgrees(await simulate(expected.case), expected));
  }
});
