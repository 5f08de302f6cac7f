// Which runs the charts call for, and what they say of them.

import { expect, test } from "vitest";
import "./support.js";
import { castFor, runsOf } from "../../www/runs/cast.ts";
import { Scales } from "../../www/runs/scales.ts";
import { tracksOf } from "../../www/runs/scene.ts";
import { takeSteps } from "../../www/solver/worker-steps.ts";
import { parseLink } from "../../www/state/link.ts";
import { curvesOf, namesOf } from "../../www/views/error-curves.ts";
import { readable } from "../../www/views/format.ts";
import { chartFor, chartPictures } from "../../www/views/index.ts";
import { probe } from "../../www/views/probe.ts";
import { linearAxis, logAxis } from "../../www/views/ranges.ts";
import { solve } from "./lesson-support.js";

// The page fetches this chart when it is chosen.
chartPictures.probe = probe;

const VORTEX = "vortex=0.5&re=100&re_st=100&sides=periodic";

/** The scene at the end of a link's runs, solved here as a worker would. */
function sceneOf(link) {
  const { state } = parseLink(link);
  const [cast, time] = [castFor(state), state.spec.dt * state.spec.steps];
  for (const run of runsOf(cast)) {
    run.follow({
      time,
      span: [0, time],
      isEndless: false,
      needsFrames: false,
      needsColumns: false,
    });
    const { spec, instruments } = run;
    for (let need = run.need(), keep = []; need; need = run.need(), keep = ["run"]) {
      const request = { ...need, key: "run", keep, spec, instruments, wantsLayout: !run.layout };
      run.receive(need.from, takeSteps(request));
    }
  }
  return { state, time, span: [0, time], ...tracksOf(cast, state, time), scales: new Scales() };
}

const words = (scene) => chartFor(scene.state).describe(scene);
const names = (scene) => namesOf(curvesOf(scene), scene, (value) => Math.log10(value + 1e-12) / 4);

test.each([
  ["", 2],
  ["flow=womersley", 2],
  ["chart=probe", 1],
  ["re_st=0", 1],
  [`${VORTEX}&nx=32&ny=32`, 1],
  [`${VORTEX}&nx=32&ny=32&compare=start`, 2],
  ["flow=oscillating-lid", 1],
  ["flow=tollmien-schlichting", 1],
])("#%s solves %i of the starts", (link, count) => {
  const starts = runsOf(castFor(parseLink(link).state)).map(({ spec }) => spec.start);
  expect(new Set(starts).size).toBe(count);
});

test("a hidden chart calls for no run of its own", () => {
  expect(runsOf(castFor(parseLink("").state, undefined, false))).toHaveLength(1);
});

test("a costly run of the other element is charted once it exists, but is never solved for that", () => {
  const [th, cr] = ["th", "cr"].map((it) =>
    parseLink(`flow=taylor-green&nx=64&ny=32&element=${it}`),
  );
  const before = castFor(th.state);
  const after = castFor(cr.state, before);
  expect([before.otherElement, after.otherElement]).toEqual([undefined, before.selected]);
  expect(runsOf(after)).toEqual([after.selected]);
});

test.each([
  ["", "L2 error"],
  ["quantity=pressure", "L2 error"],
  ["flow=taylor-green&quantity=pressure", "Pressure"],
  ["flow=cavity", "Energy"],
  ["vortex=1", "Disturbance"],
  ["stirs=0_0.5_0.5_1_0", "Disturbance"],
  ["initial_v=x", "Disturbance"],
  ["compare=pinned&pinned=vortex%3D1", "Disturbance"],
])("the first chart of #%s is titled %s", (link, title) => {
  expect(chartFor(parseLink(link).state).title).toBe(title);
});

test("nothing is called exact or an error that is not", () => {
  for (const link of ["top_u=1&steps=4", "vortex=1&steps=4&start=impulsive&series=1"]) {
    for (const chart of ["error", "probe"]) {
      const scene = sceneOf(`${link}&chart=${chart}`);
      const text = words(scene) + JSON.stringify(chartFor(scene.state).table(scene));
      expect(text.replaceAll("exact start", "")).not.toMatch(/exact|error|NaN|null/i);
    }
  }
});

test("both elements are charted where they differ, and named once where they do not", () => {
  const vortices = sceneOf("flow=taylor-green&nx=8&ny=4&dt=0.025&steps=20");
  expect(words(vortices)).toContain("Taylor–Hood: 0.05204; Crouzeix–Raviart: 3.573e-3");
  expect(names(vortices)).toEqual(["Taylor–Hood", "Crouzeix–Raviart"]);
  expect(names(sceneOf("compare=element"))).toEqual(["both elements", "", "impulsive start"]);
  expect(names(sceneOf("vortex=2&steps=8&dt=0.005"))).toEqual(["both starts", ""]);
  const three = sceneOf(`${VORTEX}&compare=element`);
  expect(namesOf(curvesOf(three), three, Math.log10)).toEqual([
    "Taylor–Hood",
    "Crouzeix–Raviart",
    "",
  ]);
});

test("an error that is only rounding is said to be", () => {
  expect(names(sceneOf("flow=still-water&element=cr"))[0]).toContain("zero, to rounding");
});

test("a growth rate is given for steady growth alone", () => {
  // The force drives the flow away from the stated solution, as exp(t/2).
  const driven = "top_u=free&bottom_u=free&exact_u=0&initial_u=1&force_x=5*exp(t/2)";
  expect(names(sceneOf(driven))[0]).toMatch(/^growth rate 0\.(5|50\d|499)$/);
  expect(names(sceneOf(driven.replace("exp(t/2)", "cos(3*t)")))).toEqual([""]);
  expect(words(sceneOf(VORTEX))).not.toContain("growth");
});

test("a run that fails on the chart says so there", () => {
  const scene = sceneOf("steps=4&top_u=cos(omega*t)&exact_u=y*sqrt(t)&start=impulsive");
  expect(names(scene)).toEqual(["impulsive start", "exact start: failed at t = 0"]);
});

test("an axis is filled by its curves", () => {
  expect(logAxis("", 3e-4, 0.26).range.map(Math.log10)).toEqual([expect.closeTo(-4), 0]);
  expect(logAxis("", 3.4e-5, 1e-4).range).toEqual([2e-5, 2e-4]);
  expect(logAxis("", 0.9, 1).range).toEqual([0.8, 1.1]);
  expect(linearAxis("", 0.82, 0.9).range).toEqual([0.8, 0.92]);
  expect(linearAxis("", 0.1, 0.9).range).toEqual([0, 1]);
  expect(linearAxis("", 0, 0).range).toEqual([0, 1]);
});

test("a pinned run with another dt gives each value at its own time", () => {
  const pinned = encodeURIComponent("dt=0.04&steps=4");
  const scene = sceneOf(`dt=0.03&steps=5&chart=probe&compare=pinned&pinned=${pinned}`);
  expect(scene.shown.map(({ label }) => label)).toEqual(["this case", "pinned case, t = 0.16"]);
  const { rows } = chartFor(scene.state).table(scene);
  const timesIn = (column) => rows.filter((row) => row[column] !== "").map(([time]) => time);
  expect(timesIn(1)).toEqual([0, 0.03, 0.06, 0.09, 0.12, 0.15]);
  expect(timesIn(2)).toEqual([0, 0.04, 0.08, 0.12, 0.16]);
});

test("readouts have four digits, and an exponent only where it helps", () => {
  const values = [3.6134, 0, 0.052041, 0.0025951, 12345.6, 9999.7, 2.5e7];
  expect(values.map((value) => readable(value)).join(" ")).toBe(
    "3.613 0.000 0.05204 2.595e-3 12346 10000 2.500e7",
  );
});

test("a lag of nearly a whole turn is given on the turn of the exact one", () => {
  const { figure } = solve("probe=0.5_0.05&start=impulsive&steps=200&wall=sin&re_st=10&t=5");
  const [lag, exact] = ["lag", "exactLag"].map((name) => Number.parseFloat(figure(name)));
  expect(exact).toBeGreaterThan(270);
  expect(Math.abs(lag - exact)).toBeLessThan(30);
});
