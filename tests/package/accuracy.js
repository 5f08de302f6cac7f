// Agreement of two results, to the accuracy that is promised.

import assert from "node:assert/strict";

export function assertClose(what, actual, expected, tolerance) {
  assert.equal(actual.length, expected.length, `the length of ${what}`);
  expected.forEach((value, index) => {
    const agrees =
      typeof actual[index] === "number" && Math.abs(actual[index] - value) <= tolerance;
    assert.ok(agrees, `${what}[${index}] is ${actual[index]}, not ${value}`);
  });
}

export function assertAgrees(actual, expected) {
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
