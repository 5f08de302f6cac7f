// The V8 of Node 20 dies if it deoptimises a caller while such an export is running.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import binaryen from "binaryen";

test("no export of the wasm returns a lone JavaScript object", () => {
  const wasm = new URL("../../pkg/wasm/rayleigh_channel_bg.wasm", import.meta.url);
  const module = binaryen.readBinary(readFileSync(wasm), binaryen.Features.All);
  const functions = Array.from({ length: module.getNumExports() }, (_, n) =>
    binaryen.getExportInfo(module.getExportByIndex(n)),
  ).filter(({ kind }) => kind === binaryen.ExternalFunction);
  assert.ok(functions.some(({ name }) => name === "simulate"));
  const risky = functions.filter(
    ({ value }) =>
      binaryen.getFunctionInfo(module.getFunction(value)).results === binaryen.externref,
  );
  assert.deepEqual(
    risky.map(({ name }) => name),
    [],
  );
});
