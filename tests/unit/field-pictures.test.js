// What the page makes of heat and pipes: its scales, its words, and the runs that a brush keeps.

import "./support.js";
import { expect, test } from "vitest";
import { Run as Solver } from "../../pkg/wasm/rayleigh_channel.js";
import { unpack } from "../../www/runs/frame.ts";
import { instrumentsFor } from "../../www/runs/instruments.ts";
import { keyOf, Run } from "../../www/runs/run.ts";
import { Scales } from "../../www/runs/scales.ts";
import { readFormulas } from "../../www/solver/formulas.ts";
import { parseLink } from "../../www/state/link.ts";
import { heightAxis } from "../../www/views/channel/geometry.ts";
import { streamLevels, weakEddies } from "../../www/views/channel/streamlines.ts";
import { channelTable, describeChannel } from "../../www/views/channel/words.ts";
import { heat } from "../../www/views/heat.ts";
import { profile } from "../../www/views/profile.ts";

const BOX = "sides=open&nx=3&ny=3&top_u=0&left_u=0&right_u=0&re=0&re_st=0&steps=1";

/** A link's scene at its last step. */
function sceneOf(link) {
  const { state, problems } = parseLink(link);
  expect(problems).toEqual([]);
  const [text, run] = [JSON.stringify(state.spec), new Run(state.spec, instrumentsFor(state))];
  const [solver, step] = [new Solver(text), state.spec.steps];
  solver.prepare(text, JSON.stringify(run.instruments), true);
  for (let n = 0; n <= step; n++) {
    solver.approach(n, n);
    run.rows.add(n, solver.read(false, false).row);
  }
  run.layout = JSON.parse(solver.layout());
  const frame = unpack(solver.read(true, false).frame, run.layout);
  solver.free();
  const scales = new Scales();
  scales.update([run]);
  const track = { run, layout: run.layout, frame, step, name: "", label: "", tone: "impulsive" };
  return { state, scales, shown: [track] };
}

test("conduction across a box has Nu = 1, and its sides are named for what they do", () => {
  const scene = sceneOf(
    `${BOX}&lx=2&left_temp=30&right_temp=20&initial_temp=25&probed=temperature`,
  );
  expect(heat.describe(scene).replaceAll("\u00a0", " ")).toMatch(
    /out at the right 1.000; in at the left 1.000\..*Δθ = 10 and L = 2/,
  );
  expect(scene.scales.temperature).toEqual([20, 30]);
  expect(describeChannel(scene)).toContain(
    "lower side insulated; right side cold; upper side insulated; left side hot",
  );
  expect(profile.describe(scene)).toContain("θ runs from 25 at the bottom to 25 at the top");
  const { headings, rows } = channelTable(scene);
  expect([headings.slice(3), rows[0][5]]).toEqual([["u", "v", "θ", "p"], 30]);
});

test("with no difference of temperature, the chart shows the heat itself", () => {
  const scene = sceneOf(`${BOX}&lx=2&top_temp=0&heat_source=3`);
  expect(heat.describe(scene)).toMatch(/^The heat .* out at the top 6.000/);
  expect(heat.describe(sceneOf(BOX))).toContain("no temperature");
});

test("the heated cavity has de Vahl Davis's Nusselt number", () => {
  const { rows } = heat.table(
    sceneOf("flow=heated-cavity&nx=10&ny=10&ra=1e4&re_st=0&pe_st=0&steps=1"),
  );
  for (const nusselt of rows.at(-1).slice(1)) expect(nusselt / 2.243).toBeCloseTo(1, 2);
});

test("a pipe is drawn whole, and a uniform stream in it has evenly spaced lines", () => {
  expect(heightAxis(sceneOf("flow=taylor-couette&nx=3&ny=2&steps=0")).range).toEqual([-2, 2]);
  const radii = streamLevels(Float32Array.of(0, 0.5), 0.5, 5, true).map((psi) =>
    Math.sqrt(2 * psi),
  );
  expect(radii).toEqual([0.1, 0.3, 0.5, 0.7, 0.9].map((radius) => expect.closeTo(radius)));
});

test("at Re = 100, the ring behind a sphere is about 0.87 of its diameter long", () => {
  const [{ layout, frame }] = sceneOf(
    "flow=sphere&lx=5&nx=16&define=size%3D0.375&re=250&re_st=0&steps=1",
  ).shown;
  const along = weakEddies(layout, frame).flatMap(({ points }) => points.map(([x]) => x));
  // Its outermost line stops short of the stagnation point.
  expect((Math.max(...along) - 2.2) / 0.4).toBeGreaterThan(0.55);
  expect((Math.max(...along) - 2.2) / 0.4).toBeLessThan(0.87);
});

test("a dab of warmth keeps the steps before it", () => {
  const link = "flow=benard&nx=4&ny=2&dt=0.01&steps=6";
  const [{ run }] = sceneOf(link).shown;
  const { spec } = parseLink(`${link}&added_temp=0.04,0.5,0.5,1`).state;
  expect(keyOf(spec)).toBe(run.key);
  run.amend(spec, run.instruments);
  expect(run.rows.end).toBe(4);
  const [plain, warmed] = ["", "added_temp=0,0.5,0.5,1"].map((it) => parseLink(it).state.spec);
  expect(keyOf(plain)).not.toBe(keyOf(warmed));
});

test("a manufactured force is written out", () => {
  const link = "exact_u=y%5E2*cos(t)&force_x=manufactured&force_y=manufactured";
  const forces = readFormulas(parseLink(link).state.spec).formulas.filter((it) => it.expanded);
  expect(forces.map(({ expanded: [text] }) => text)).toEqual(["-10*y^2*sin(t) - 2*cos(t)", "0"]);
});

test("circular Couette flow has no streamlines in the plane of the page", () => {
  const rangeOf = (keys) => sceneOf(`flow=taylor-couette&nx=6&ny=3&steps=1&${keys}`).scales.stream;
  expect([rangeOf("initial_w="), rangeOf("define=nudge%3D0.01") > 0]).toEqual([0, true]);
});
