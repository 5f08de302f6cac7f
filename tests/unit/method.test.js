// The charts of the method: their keys in the address, and the pattern that the Matrix chart draws.

import "./support.js";
import { expect, test } from "vitest";
import { runStudy } from "../../pkg/wasm/rayleigh_channel.js";
import { formatLink, parseLink } from "../../www/state/link.ts";
import { cellsOfEntry, ENTRY, entryAt, patternOf } from "../../www/views/method/pattern.ts";

const study = (name, spec, options) =>
  JSON.parse(runStudy(name, JSON.stringify(spec), JSON.stringify(options), () => true));

const CASE = { sides: "open", nx: 4, ny: 3, steps: 1, vortex: 1 };

test("the charts' keys survive the address, and bad ones are named", () => {
  const keys = "pairs=cr,q1-q1&meshes=case&pressure_mode=q2-q2_4_6_3&order=solver&fill=1&cell=5";
  const { state, problems } = parseLink(`${keys}&entry=12_40&numbers=1&assembled=3&solve_step=2`);
  expect(problems).toEqual([]);
  expect(state).toMatchObject({
    pairs: ["crouzeix-raviart", "q1-q1"],
    pressure_mode: { element: "q2-q2", nx: 4, ny: 6, number: 3 },
    entry: [12, 40],
  });
  expect(parseLink(formatLink(state, 0)).state).toEqual(state);
  for (const bad of ["pairs=p1", "pairs=", "pressure_mode=th_0_4_1", "cell=1.5", "solve_step=0"])
    expect(parseLink(bad).problems[0], bad).toContain(`${bad.split("=")[0]} accepts`);
});

test.each(["field", "node", "solver"])("in the order %s, the marks are those counted", (order) => {
  const sparsity = study("sparsity", CASE, { order });
  const size = sparsity.unknowns.x.length;
  const pattern = patternOf(sparsity, size, 12, true);
  expect(pattern.filter((mark) => mark === ENTRY).length).toBe(sparsity.entries);
  expect(pattern.filter(Boolean).length).toBe(sparsity.factor_entries);
});

test("every entry of the Jacobian is marked, and pointing at a crowded mark finds an entry", () => {
  const [sparsity, { jacobian }] = ["sparsity", "matrices"].map((name) => study(name, CASE, {}));
  const pattern = patternOf(sparsity, jacobian.size, 12, false);
  const marks = jacobian.rows.map((row, n) => pattern[row * jacobian.size + jacobian.columns[n]]);
  expect(new Set(marks)).toEqual(new Set([ENTRY]));
  patternOf(sparsity, 20, 12, false).forEach((mark, n) => {
    const shares = [Math.floor(n / 20), n % 20].map((square) => (square + 0.5) / 20);
    expect(cellsOfEntry(sparsity, entryAt(sparsity, 20, shares)).length > 0).toBe(mark === ENTRY);
  });
});
