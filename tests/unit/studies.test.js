// Cuts and sweeps in a link, and what the page asks of Rust for them.

import "./support.js";
import { expect, test } from "vitest";
import { Run } from "../../pkg/wasm/rayleigh_channel.js";
import { liveFigures } from "../../www/lessons/figures.ts";
import { SWEEP, valuesOf } from "../../www/runs/sweep.ts";
import { withParameter } from "../../www/solver/figures.ts";
import { formatLink, parseLink } from "../../www/state/link.ts";

const stateOf = (link) => parseLink(link).state;

function cutOf(link, cut, field) {
  const run = new Run(JSON.stringify(stateOf(link).spec));
  const request = { figures: [], probe: [0.5, 0.5], cuts: [cut], field };
  return JSON.parse(run.snapshot(JSON.stringify(request))).cuts[0];
}

test("cuts and sweeps go into a link and come back", () => {
  const link =
    "define=α=2&cuts=body2,-1e-7_0_2_0.5&sweep=α&sweep_values=1e+3:1:4:log&figure=h1_error";
  const { state, problems } = parseLink(link);
  expect(problems).toEqual([]);
  expect(state.cuts).toEqual(["body2", [-1e-7, 0, 2, 0.5]]);
  expect(valuesOf(state)).toEqual([1000, 100, 10, 1]);
  expect(stateOf(formatLink(state, 0))).toEqual(state);
});

test.each([
  "cuts=floor",
  "cuts=0_0_0_0",
  "sweep_values=0:1:5:log",
  "sweep_values=1:2:201",
  "figure=dreg",
])("%s is named as a fault", (part) =>
  expect(parseLink(part).problems[0]).toContain(`${part.split("=")[0]} accepts`),
);

test("a count is swept over whole numbers, once each", () => {
  expect(valuesOf(stateOf("sweep=ny&sweep_values=2:4:9"))).toEqual([2, 3, 4]);
});

test("opening one of its points does not start a sweep again", () => {
  const state = stateOf("re=41&re_st=13&chart=sweep&sweep=re&sweep_values=0:70:8");
  const request = SWEEP.requestFor(state);
  for (const value of [10, 30, 70])
    expect(SWEEP.requestFor({ ...state, spec: withParameter(request.spec, "re", value) })).toEqual(
      request,
    );
});

test("a sweep that was stopped carries on from its last point", () => {
  const request = SWEEP.requestFor(stateOf("chart=sweep&sweep=re&sweep_values=1,2,3"));
  const [rest, join] = SWEEP.restOf(request, { rows: [{ value: 1 }] });
  expect(rest.options.values).toEqual([2, 3]);
  expect(join({ rows: [{ value: 2 }] }).rows).toEqual([{ value: 1 }, { value: 2 }]);
});

test.each([
  ["flow=bearing", "bottom", "p", "lubrication theory", 0.02],
  ["flow=plate", [2.25, 0, 2.25, 0.25], "u", "Blasius", 0.03],
])("%s lies near its theory", { timeout: 60_000 }, (link, cut, field, name, tolerance) => {
  const { values, theory } = cutOf(link, cut, field);
  expect(theory[0]).toBe(name);
  const misses = values.map((value, n) => Math.abs(value - theory[1][n]));
  expect(Math.max(...misses) / Math.max(...values)).toBeLessThan(tolerance);
});

test("the names that released lessons quote are all figures still", () => {
  const released = `thickness swing exactSwing lag pushLag exactLag decayRate exactDecayRate error
    transient discretisation pressure jump flux unknowns cellCount hanging estimate topRow spaceOrder
    timeOrder cells lowest nodesPerCell pressuresPerCell pressureError current energy counterFlow
    backflow publishedBackflow wave disturbance growthRate drag lift strouhal peakDrag peakLift
    eddyLength pressureDrop lubricationDrop meanFlux fastest orszagRate`;
  expect(Object.keys(liveFigures())).toEqual(expect.arrayContaining(released.split(/\s+/)));
});
