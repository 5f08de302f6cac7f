// Studies, through the package.

import assert from "node:assert/strict";
import { test } from "node:test";
import { converge, measure, sweep } from "rayleigh-channel";
import { assertClose } from "./accuracy.js";

const POISEUILLE = { sides: "open", nx: 2, ny: 2, top_u: 0, left_u: "6y(1-y)", steady: true };

test("measure and sweep give Poiseuille flow's shear and pressure drop", async () => {
  const { samples } = await measure(POISEUILLE, { wall: "top", count: 3 });
  assertClose("shear", samples.shear, [6, 6, 6], 1e-7);
  const { rows } = await sweep(POISEUILLE, { key: "lx", values: Float64Array.of(1, 3) });
  const drops = rows.map(({ figures }) => figures.pressure_drop);
  assertClose("pressure drop", drops, [12, 36], 1e-7);
});

test("a study refuses a wrong option, and stops when it is told to", async () => {
  await assert.rejects(measure({}, { walls: "top" }), /measure has no option "walls"/);
  await assert.rejects(measure({}, { count: Number.NaN }), /count cannot be NaN/);
  const stop = (share) => share < 0.01;
  await assert.rejects(converge({}, {}, stop), /was stopped/);
  const fail = () => assert.fail("from the listener");
  await assert.rejects(converge({}, {}, fail), /from the listener/);
});
