// The package still gives each release's results, and the files that say so are as they were stored.

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { simulate } from "rayleigh-channel";
import { inRoot, root } from "../../scripts/lib/shell.js";
import { ADDRESSES, RESULTS, VERSIONS } from "../support/released.js";
import { assertAgrees, assertClose } from "./accuracy.js";
import { checkTypes } from "./installed.js";

const HASHES = {
  "case-version-1.json": "fa67652ac2b6674e",
  "link-version-1.txt": "c2ddb664a0a1f170",
  "view-link-version-1.txt": "9719ded6136049bd",
  "version-1/addresses.json": "f4f06bde2a17efdd",
  "version-1/api.rs": "7740f249bafd7162",
  "version-1/api.ts": "2e75ca8e03337d24",
  "version-1/results.json": "bf1dd82c1c33e55b",
  "case-version-2.json": "71489d493504111a",
  "link-version-2.txt": "9308b1b7183217ec",
  "version-2/addresses.json": "e9b45c33fb896754",
  "version-2/api.rs": "d0e0d2c4c611e209",
  "version-2/api.ts": "19460273ef2a91dd",
  "version-2/results.json": "2d0551a97b1544c7",
  "case-version-3.json": "0b9b9f66984fb751",
  "link-version-3.txt": "45d5247f3d42cd00",
  "version-3/api.rs": "83c3a1c37c29073a",
  "version-3/api.ts": "f2fc8c44c6d456d7",
  "version-3/results.json": "9f5566fa4586d43a",
};

/** One address for each case that has this row stored. */
function distinctWith(row) {
  const having = ADDRESSES.filter((stored) => stored[row]);
  return new Map(having.map((stored) => [JSON.stringify(stored.case), stored])).values();
}

test("the fixtures of the releases have not been edited", () => {
  for (const [name, hash] of Object.entries(HASHES)) {
    const text = readFileSync(inRoot("tests/fixtures", name), "utf8").replaceAll("\r\n", "\n");
    const found = createHash("sha256").update(text).digest("hex").slice(0, 16);
    assert.equal(found, hash, `${name} records a release. Restore it, and mend the code instead.`);
  }
});

test("stored cases give their stored results", async () => {
  for (const stored of RESULTS) assertAgrees(await simulate(stored.case), stored);
});

test("the cases of stored addresses end as they did", async () => {
  for (const { address, case: spec, unknowns, last_row: stored } of distinctWith("last_row")) {
    const report = await simulate(spec);
    assert.equal(report.unknowns, unknowns, address);
    const figures = Object.keys(stored).map((name) => report.trace.at(-1)[name]);
    assertClose(`the last row of #${address}`, figures, Object.values(stored), 1e-8);
  }
});

test("the cases of stored addresses begin as they did", async () => {
  for (const { address, case: spec, unknowns, early_row: stored } of distinctWith("early_row")) {
    const outcome = await simulate({ ...spec, steps: Math.min(2, spec.steps) });
    assert.equal(outcome.unknowns, unknowns, address);
    const scale = Math.max(1, ...outcome.cell_pressure.map(Math.abs));
    for (const [name, value] of Object.entries(stored)) {
      const tolerance = name === "pressure_error" ? 1e-6 * scale : 1e-8;
      assertClose(`${name} of #${address}`, [outcome.trace.at(-1)[name]], [value], tolerance);
    }
  }
});

test("programs written against the released types compile", () => {
  for (const version of VERSIONS) checkTypes(root, `tests/fixtures/version-${version}/api.ts`);
});
