// Flows given by formulas, through the package.

import assert from "node:assert/strict";
import { test } from "node:test";
import { simulate } from "rayleigh-channel";
import { assertClose } from "./accuracy.js";

test("a typed flow: a force holds the parabola, which the elements can represent", async () => {
  const { trace, nodes } = await simulate({ top_u: 0, force_x: 8, exact_u: "4*y*(1-y)", steps: 3 });
  const parabola = nodes.y.map((y) => 4 * y * (1 - y));
  assertClose("u", nodes.u, parabola, 1e-8);
  const { l2_error, l2_norm, energy } = trace.at(-1);
  assertClose("the figures", [l2_error, l2_norm ** 2, energy], [0, 8 / 15, 4 / 15], 1e-8);
});

test("a flow of the gallery takes changes, and its result's case runs again", async () => {
  const outcome = await simulate({ flow: "cavity", nx: 4, ny: 4, steps: 2 });
  const { l2_error, energy } = outcome.trace.at(-1);
  assert.deepEqual([outcome.nodes.u.length, outcome.trace.length, l2_error], [81, 3, null]);
  assert.ok(energy > 0);
  assert.deepEqual(await simulate(outcome.case), outcome);
});

test("a bad formula or flow is refused by name", async () => {
  await assert.rejects(simulate({ top_u: "sin(pi*x" }), /top_u/);
  await assert.rejects(simulate({ force_x: "2*speed" }), /force_x.*speed/s);
  await assert.rejects(simulate({ flow: "river" }), /flow.*cavity/s);
});
