// The force chart's figures and words.

import "./support.js";
import { range } from "d3-array";
import { expect, test } from "vitest";
import { forceNow, peakOf, strouhalOf } from "../../www/runs/forces.ts";
import { Run } from "../../www/runs/run.ts";
import { catalogue, editCase, readLink } from "../../www/solver/rust.ts";
import { axesOf, forces } from "../../www/views/forces.ts";

/** U = 2 and D = 0.2, so a coefficient is a force over 0.4 Re. */
const STREAM = { sides: "open", top_u: "0", left_u: "12y(1-y)", bodies: "circle(0.5, 0.5, 0.1)" };

/** The last step of a run whose drag and lift are given. */
function sceneOf(texts, forcesAt) {
  const spec = editCase(readLink("").case, { ...STREAM, ...texts });
  const run = new Run(spec, {});
  const rows = range(spec.steps + 1).flatMap((step) => {
    const t = step * spec.dt;
    const [drag, lift] = step > 0 ? forcesAt(t, step) : [];
    return catalogue().row_columns.map((name) => ({ t, drag, lift })[name] ?? Number.NaN);
  });
  run.rows.add(0, new Float64Array(rows));
  return { state: { spec }, shown: [{ run, step: spec.steps, label: "this case" }] };
}

test("a wake's Strouhal number minds Re/ReSt, and the start's spike sets no scale", () => {
  const wave = (t) => Math.sin(2 * Math.PI * 1.5 * t);
  const scene = sceneOf({ re: "250", re_st: "500", steps: "400" }, (t, step) =>
    step < 3 ? [9000, -700] : [300 + 10 * wave(2 * t), 90 * wave(t)],
  );
  const [{ run }] = scene.shown;
  expect(strouhalOf(run)).toBeCloseTo((1.5 * 2 * 0.2) / 2, 4);
  expect(peakOf(run, "drag")).toBeCloseTo(3.1, 3);
  expect(peakOf(run, "lift")).toBeCloseTo(0.9, 3);
  const [drag, lift] = axesOf(scene).map(({ range }) => range);
  expect(drag[0] < 2.9 && drag[1] > 3.1 && drag[1] < 3.5).toBe(true);
  expect(lift[0] < -0.9 && lift[1] > 0.9 && lift[1] < 1.5).toBe(true);
  expect(forces.describe(scene).replace(/\s/g, " ")).toMatch(
    /Strouhal number 0\.3000.* U = 2 \(mean inflow\), D = 0\.2, Re·U·D = 100/,
  );
});

test("a steady force holds at t = 0 too, and rounding is zero", () => {
  const scene = sceneOf({ re: "50", re_st: "0", steps: "1" }, () => [111.6, 1e-11]);
  const track = { ...scene.shown[0], step: 0 };
  expect([forceNow(track, "drag"), forceNow(track, "lift")]).toEqual([expect.closeTo(5.58, 9), 0]);
  expect(forces.table(scene)).toEqual({
    headings: ["t", "drag coefficient", "lift coefficient", "drag force", "lift force"],
    rows: [[0.025, expect.closeTo(5.58, 9), 0, 111.6, 0]],
  });
});

test.each([
  ["circle(0.5, 0.5, 0.1)", /= \d+\.$/],
  ["circle(0.5, 0.95, 0.1)", /meets a wall, so the lift depends/],
  ["box(0, 0, 0.5, 0.5)", /meets an end, so both forces depend/],
])("the chart says if the pressure's level counts for %s", (bodies, words) => {
  expect(forces.describe(sceneOf({ bodies }, () => [12, 3])).replace(/\s/g, " ")).toMatch(words);
});

test.each([
  [{ re: "0" }, "Re = 0"],
  [{ left_u: "traction(8)" }, "no inflow or moving wall"],
])("with %o the forces are shown as they are, and the chart says why", (texts, reason) => {
  const words = forces.describe(sceneOf(texts, () => [12, 3]));
  expect(words).toContain("Drag 12.00, lift 3.000.");
  expect(words).toContain(reason);
});

test("a wake that is still growing says why it has no Strouhal number", () => {
  const wordsFor = (lift) => forces.describe(sceneOf({ steps: "400" }, (t) => [300, lift(t)]));
  expect(wordsFor((t) => t * Math.sin(9 * t))).toContain("No Strouhal number yet");
  expect(wordsFor((t) => Math.exp(-t))).not.toContain("Strouhal");
});
