// Every number and every answer in the lessons on the tutorial's flow, checked against theory
// where there is one, and else against the solver.

import { expect } from "vitest";
import { readNumber } from "../../www/lessons/homework.ts";
import { LESSONS } from "../../www/lessons/index.ts";
import { fitDecayRate, fitOrder } from "../../www/solver/rust.ts";
import { parseLink } from "../../www/state/link.ts";
import { CHECKED_IN, CR, checkClaims, solve, study, wave } from "./lesson-support.js";

/** The order of one of the study's sweeps: space, time, and the same two with their floors. */
function order(setup, sweep, changes = {}) {
  const finest = study(setup, changes, sweep, -3);
  return fitOrder(
    Float64Array.from(finest, ({ spacing }) => spacing),
    Float64Array.from(finest, ({ velocity }) => velocity),
  );
}

const largestGap = (a, b) => Math.max(...a.map((value, n) => Math.abs(value - b[n])));

/** For each experiment: its check, which gives the right answer and the figures in its text. */
const CLAIMS = {
  "No inertia": (setup) => {
    const run = solve(setup);
    expect([wave(run).amplitude, wave(run).lag, Math.max(...run.l2_error)]).toEqual(
      [0.7, 0, 0].map((value) => expect.closeTo(value, 10)),
    );
    return ["A straight line that keeps time with the wall"];
  },
  "The lag": (setup) => {
    expect(wave(solve(setup)).lag / (2 * Math.PI)).toBeCloseTo(0.25, 1);
    const { layer_thickness } = solve(setup).layout;
    expect(layer_thickness).toBeCloseTo(Math.sqrt(2 / (2 * Math.PI * 10)), 12);
    // The probe is 0.3 from the wall, and the wave falls one radian behind over each δ.
    expect(wave(solve(setup)).lag).toBeCloseTo(0.3 / layer_thickness, 1);
    const [near, far] = [1, 2].map((depth) =>
      wave(solve(`probe=0.5_${1 - depth * layer_thickness}`)),
    );
    expect([Math.log(near.amplitude / far.amplitude), far.lag - near.lag]).toEqual([
      expect.closeTo(1, 1),
      expect.closeTo(1, 1),
    ]);
    return ["About a quarter of a period after the wall"];
  },
  "The depth": (setup) => {
    const run = solve(setup);
    const thickness = run.layout.layer_thickness;
    expect(solve("").layout.layer_thickness / thickness).toBeCloseTo(10, 10);
    expect(parseLink(setup).state.probe[1]).toBeCloseTo(1 - thickness, 5);
    const [swing, degrees] = [Math.exp(-1).toFixed(2), Math.round(180 / Math.PI)];
    expect(wave(run).amplitude.toFixed(2)).toBe(swing);
    expect(Math.round((wave(run).lag * 180) / Math.PI)).toBe(degrees);
    return ["A tenth as deep", swing, `${degrees}°`];
  },
  "The transient": (setup) => {
    const [fromRest, exact] = [solve(setup), solve(setup, { start: "exact" })];
    expect(fromRest.l2_error.at(-1) / exact.l2_error.at(-1)).toBeCloseTo(1, 1);
    return ["It dies away"];
  },
  "Its decay rate": (setup) => {
    for (const re_st of [10, 20]) {
      const { t, l2_error } = solve(setup, { re_st });
      const rate = (from, to) => fitDecayRate(t.slice(from, to), l2_error.slice(from, to));
      expect(rate(re_st === 10 ? 1000 : 1700) / (Math.PI ** 2 / re_st)).toBeCloseTo(1, 1);
      expect(rate(0, 200)).toBeGreaterThan(3 * rate(1000));
    }
    return ["Straight"];
  },
  "Whose fault is it?": (setup) => {
    const { now } = solve(setup);
    expect(now.discretisation_error / now.l2_error).toBeLessThan(0.3);
    expect(now.transient / now.l2_error).toBeGreaterThan(0.7);
    return ["Less than half", `t = ${now.t}`];
  },
  "A tie": (setup) => {
    const [th, cr] = [solve(setup), solve(setup, CR)];
    expect(largestGap(th.l2_error, cr.l2_error)).toBeLessThan(1e-13);
    expect(Math.max(...th.peak_pressure, ...cr.peak_pressure)).toBeLessThan(1e-10);
    return [
      "To rounding",
      `has ${cr.layout.dof_count.unknowns}`,
      `has ${th.layout.dof_count.unknowns}`,
    ];
  },
  Pressure: (setup) => {
    const jump = (changes) => solve(setup, changes).now.peak_jump;
    expect(jump({})).toBe(0);
    expect(jump({ ...CR, nx: 16, ny: 16 })).toBeLessThan(jump(CR) / 2);
    return ["Crouzeix–Raviart"];
  },
  Mass: (setup) => {
    expect(solve(setup).now.peak_flux).toBeGreaterThan(1e-3);
    expect(solve(setup, CR).now.peak_flux).toBeLessThan(1e-14);
    return ["Crouzeix–Raviart"];
  },
  Partners: (setup) => {
    const { x, node_numbers } = solve(setup).layout;
    expect([node_numbers[21], x[10] - x[0]]).toEqual([node_numbers[11], 1]);
    return ["Its values, but not its position"];
  },
  "Open the sides": (setup) => {
    const open = solve(setup);
    expect(largestGap(open.l2_error, solve("", open.pinned).l2_error)).toBeLessThan(1e-13);
    expect(Math.max(...open.peak_pressure)).toBeLessThan(1e-10);
    return ["Nothing"];
  },
  "Count again": (setup) => {
    const [open, shut, openCr, shutCr] = [[setup], [""], [setup, CR], ["", CR]].map(
      (run) => solve(...run).layout,
    );
    const freedU = open.y.length - 2;
    const freedP =
      open.pressure_counts.filter(Boolean).length - shut.pressure_counts.filter(Boolean).length;
    expect(shut.dof_count.unknowns + freedU + freedP + 1).toBe(open.dof_count.unknowns);
    const counts = [
      `has ${shut.dof_count.unknowns}`,
      `makes ${open.dof_count.unknowns}`,
      `from ${shutCr.dof_count.unknowns} to ${openCr.dof_count.unknowns}`,
    ];
    return ["More", `${freedU} free values`, `${freedP} pressures`, ...counts];
  },
  "What BDF remembers": (setup) => {
    const { profiles, heights } = solve(setup).frame;
    expect(profiles.length / heights.length).toBe(2);
    return ["Two: the present and the one before"];
  },
  "Forget the positions": (setup) => {
    const unset = solve(setup);
    expect(unset.now.l2_error / solve("t=0.025", unset.pinned).now.l2_error).toBeGreaterThan(100);
    return ["It ruins the first step"];
  },
  "Does it heal?": (setup) => {
    const unset = solve(setup);
    const set = solve("", unset.pinned);
    expect(unset.l2_error[80] / set.l2_error[80]).toBeGreaterThan(2);
    expect(unset.l2_error.at(-1) / set.l2_error.at(-1)).toBeCloseTo(1, 1);
    return ["Only after several periods"];
  },
  Orders: (setup) => {
    for (const bdf of [1, 2, 3, 4]) expect(order(setup, 1, { bdf })).toBeCloseTo(bdf, 1);
    return [String(Math.round(2 ** order(setup, 0)))];
  },
  Floors: (setup) => {
    for (const sweep of [2, 3]) expect(Math.abs(order(setup, sweep))).toBeLessThan(0.5);
    const floor = (changes) => study(setup, changes, 3, -1)[0].velocity;
    expect(floor({ bdf: 4 }) / floor({})).toBeCloseTo(1, 1);
    expect(floor({}) / floor({ ny: 20 })).toBeGreaterThan(6);
    return ["The mesh"];
  },
  "A jump": (setup) => {
    expect(Math.abs(order(setup, 1) - 1)).toBeLessThan(0.15);
    expect(Math.abs(order(setup, 1, { wall: "sin" }) - 2)).toBeLessThan(0.15);
    return ["First order"];
  },
  "Against the wall": (setup, { number }) => {
    const depth = readNumber(number);
    const { amplitude, lag } = wave(solve(setup.replace("0.5_0.9", `0.5_${1 - depth}`)));
    expect([amplitude, Math.abs(lag)]).toEqual([
      expect.closeTo(Math.exp(-Math.PI), 3),
      expect.closeTo(Math.PI, 1),
    ]);
    const run = solve(setup);
    return [(0.1 * Math.PI) / wave(run).lag, run.layout.layer_thickness.toFixed(4)];
  },
  "A half-life": (setup) => {
    const { t, l2_error } = solve(setup, { re_st: 14 });
    // Water's viscosity is 0.01 cm²/s.
    const seconds = Math.round(Math.LN2 / (0.01 * Math.PI ** 2));
    return [(14 * fitDecayRate(t.slice(1000), l2_error.slice(1000))) / Math.LN2, `${seconds} sec`];
  },
  "A larger mesh": (setup) => {
    const count = (n) => solve(setup, { nx: n, ny: n, steps: 10 }).layout.dof_count.unknowns;
    for (const n of [2, 4, 8])
      expect(count(n)).toBe(2 * n * (2 * n - 1) + (2 * n - 1) ** 2 + n * (n + 1) - 1);
    return [count(20)];
  },
  "How fast it heals": (setup) => {
    const { l2_error } = solve(setup);
    const slower = Math.round((1000 * Math.LN10) / Math.PI ** 2);
    return [1 / Math.log10(l2_error[100] / l2_error[200]), `${slower} periods`];
  },
  "Plan a run": (setup) => {
    const factor = (dt) => solve(setup, { dt, steps: 2 / dt }).now.l2_error / dt ** 2;
    expect(factor(0.0025) / factor(0.01)).toBeCloseTo(1, 1);
    return [Math.sqrt(1e-5 / factor(0.01)), factor(0.01).toFixed(2)];
  },
  "How much grading?": (setup, { number: grading }) => {
    const { y, layer_thickness } = solve(setup, { grading }).layout;
    const r = grading ** (1 / 9);
    expect(1 - y.at(-3)).toBeCloseTo((r - 1) / (r ** 10 - 1), 6);
    return [(grading * (1 - y.at(-3))) / layer_thickness, `${Math.round(1 / layer_thickness)}.`];
  },
  Wiggles: (setup) => {
    // At y = 0.9 the exact flow has all but died out, and the computed one has not.
    const { probe_u, probe_exact, layout } = solve(`${setup}&probe=0.5_0.9`);
    expect(Math.max(...probe_u)).toBeGreaterThan(10 * Math.max(...probe_exact));
    expect(layout.layer_thickness).toBeLessThan(0.1 / 5);
    const gain = (changes) => solve(setup).now.l2_error / solve(setup, changes).now.l2_error;
    expect([gain(CR), gain({ dt: 0.005, steps: 400 })]).toEqual(
      [1, 1].map((same) => expect.closeTo(same, 1)),
    );
    expect(gain({ ny: 40 })).toBeGreaterThan(10);
    return ["More rows"];
  },
  Grading: (setup) => {
    const graded = solve(setup);
    const even = solve("t=2", graded.pinned);
    const { y, layer_thickness, dof_count } = graded.layout;
    expect(even.now.l2_error / graded.now.l2_error).toBeGreaterThan(50);
    expect(1 - y.at(-3)).toBeLessThan(layer_thickness);
    expect(dof_count).toEqual(even.layout.dof_count);
    const [from, to] = [even, graded].map(({ now }) => now.l2_error.toExponential(1));
    return [
      "More than 50 times",
      `from ${from} to ${to}`,
      `${Math.round(y[2] / (1 - y.at(-3)))} times thinner`,
    ];
  },
};

checkClaims(
  LESSONS.filter(({ id }) => !Object.values(CHECKED_IN).flat().includes(id)),
  CLAIMS,
);
