// The wasm against oomph-lib's results, which are kept outside the repository.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { simulate } from "rayleigh-channel";
import { assertAgrees } from "./accuracy.js";

const reference = process.env.RAYLEIGH_REFERENCE;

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
