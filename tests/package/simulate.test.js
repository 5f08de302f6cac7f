import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { simulate } from "rayleigh-channel";
import { inRoot, outputOf, root } from "../../scripts/lib/shell.js";
import { finalError, L2_ERROR, UNKNOWNS } from "./tutorial.js";

for (const [element, unknowns] of Object.entries(UNKNOWNS)) {
  for (const [start, error] of Object.entries(L2_ERROR)) {
    test(`${element} from the ${start} start gives the tutorial's figures`, async () => {
      const report = await simulate({ element, start });
      assert.equal(report.unknowns, unknowns);
      assert.equal(finalError(report), error);
    });
  }
}

test("no case, an empty case and undefined values all mean the tutorial", async () => {
  const report = await simulate();
  assert.equal(finalError(report), L2_ERROR.exact);
  assert.deepEqual(await simulate({}), report);
  assert.deepEqual(await simulate({ nx: undefined }), report);
});

test("the result is plain data of the documented sizes, and its case runs again", async () => {
  const report = await simulate({ element: "cr", nx: 3, ny: 4, steps: 2, vortex: 0.5 });
  assert.equal(report.case.element, "crouzeix-raviart");
  assert.equal(report.trace.length, 3);
  assert.equal(report.cell_pressure.length, 3 * 4);
  for (const name of ["x", "y", "u", "v"]) {
    assert.ok(Array.isArray(report.nodes[name]));
    assert.equal(report.nodes[name].length, 7 * 9);
  }
  assert.deepEqual(await simulate(report.case), report);
});

test("calls that overlap each get their own result", async () => {
  const reports = await Promise.all(Object.keys(L2_ERROR).map((start) => simulate({ start })));
  assert.deepEqual(reports.map(finalError), Object.values(L2_ERROR));
});

const cycle = { stirs: [] };
cycle.stirs.push(cycle);

for (const [what, input, message] of [
  ["an unknown key", { reynolds: 5 }, /reynolds/],
  ["a value out of range", { nx: 0 }, /nx.*1000/],
  ["an unknown name", { element: "p1" }, /element.*taylor-hood/],
  ["null for a value", { ny: null }, /ny/],
  ["NaN", { re: Number.NaN }, /^re cannot be NaN/],
  ["Infinity", { dt: Number.POSITIVE_INFINITY }, /^dt cannot be Infinity/],
  ["a BigInt", { steps: 3n }, /^steps .*BigInt/],
  ["a function", { lx: () => 1 }, /^lx .*Function/],
  ["a symbol", { wall: Symbol("cos") }, /^wall .*Symbol/],
  ["a date", { omega: new Date(0) }, /^omega .*Date/],
  ["a nested NaN", { stirs: [{ t: Number.NaN }] }, /^stirs\[0\]\.t cannot be NaN/],
  ["a hole in a list", { stirs: new Array(1) }, /^stirs\[0\] cannot be undefined/],
  ["a cycle", cycle, /^stirs\[0\] contains itself/],
  ["null for the case", null, /is an object.*not null/],
  ["text for the case", '{"nx":3}', /is an object.*String/],
  ["a list for the case", [], /is an object.*Array/],
  ["a Map for the case", new Map([["nx", 3]]), /is an object.*Map/],
]) {
  test(`${what} is refused by name`, async () => {
    await assert.rejects(simulate(input), (error) => {
      assert.ok(error instanceof Error);
      assert.match(error.message, message);
      return true;
    });
  });
}

test("after memory runs out, the next call works", () => {
  const script = `
    import { simulate } from "rayleigh-channel";
    const failure = await simulate({ nx: 100, ny: 100, steps: 1 }).catch((error) => error);
    const trapped = failure.cause instanceof WebAssembly.RuntimeError;
    console.log(JSON.stringify({ message: failure.message, trapped, next: await simulate() }));`;
  const fourMebibytes = "--wasm-max-mem-pages=64";
  const { message, trapped, next } = JSON.parse(
    outputOf(process.execPath, [fourMebibytes, "--input-type=module", "--eval", script]),
  );
  assert.match(message, /memory/);
  assert.ok(trapped);
  assert.equal(finalError(next), L2_ERROR.exact);
});

test("the package and the offline file each hold the page's wasm, once", () => {
  const wasm = readFileSync(inRoot("pkg/wasm/rayleigh_channel_bg.wasm"), "base64");
  for (const file of ["pkg/lib/index.js", "dist/rayleigh-channel.html"]) {
    assert.equal(readFileSync(inRoot(file), "utf8").split(wasm).length - 1, 1, file);
  }
});

test("the wasm names no folder of the machine that built it", () => {
  const wasm = readFileSync(inRoot("pkg/wasm/rayleigh_channel_bg.wasm"));
  for (const folder of [
    join(root, "src"),
    join(root, "target"),
    join(homedir(), "."),
    "registry",
  ]) {
    assert.ok(!wasm.includes(`${folder}/`), folder);
  }
});
