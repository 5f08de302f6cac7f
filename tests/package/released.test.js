// The package still gives version 1's results, and the files that say so are as they were stored.

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { simulate } from "rayleigh-channel";
import { inRoot, root } from "../../scripts/lib/shell.js";
import { ADDRESSES, RESULTS } from "../support/version-1.js";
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
};

test("the fixtures of version 1 have not been edited", () => {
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
  const distinct = new Map(ADDRESSES.map((stored) => [JSON.stringify(stored.case), stored]));
  for (const { address, case: spec, unknowns, last_row: stored } of distinct.values()) {
    const report = await simulate(spec);
    assert.equal(report.unknowns, unknowns, address);
    const figures = Object.keys(stored).map((name) => report.trace.at(-1)[name]);
    assertClose(`the last row of #${address}`, figures, Object.values(stored), 1e-8);
  }
});

test("a program written against version 1's types compiles", () => {
  checkTypes(root, "tests/fixtures/version-1/api.ts");
});
