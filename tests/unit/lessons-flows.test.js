// Every number and every answer in the lessons on other flows, checked against theory where
// there is one, and else against the solver.

import { greatest, range } from "d3-array";
import { expect } from "vitest";
import { liveFigures } from "../../www/lessons/figures.ts";
import { LESSONS } from "../../www/lessons/index.ts";
import { instability } from "../../www/lessons/instability.ts";
import { shapeFunction } from "../../www/solver/pictures.ts";
import { fitDecayRate } from "../../www/solver/rust.ts";
import { parseLink } from "../../www/state/link.ts";
import {
  CHECKED_IN,
  CR,
  checkClaims,
  expectWithin,
  optionsOf,
  solve,
  study,
  wave,
} from "./lesson-support.js";

const mesh = (n) => ({ nx: n, ny: n });
const reynolds = (re) => ({ re, re_st: re });
const numberOf = (text) => Number(text.replace("−", "-"));
const errorsOf = (setup, changes = {}) =>
  [changes, { ...changes, ...CR }].map((each) => solve(setup, each).now.l2_error);
const ratio = ([first, second]) => first / second;

/** The rate at which the L2 error dies, from this share of the run on. */
function decay({ t, l2_error }, share) {
  const from = Math.round(share * t.length);
  return fitDecayRate(t.slice(from), l2_error.slice(from));
}

/** Taylor–Hood's error over Crouzeix–Raviart's, at the unknowns of the latter's finer meshes. */
function leadsAtEqualUnknowns(setup) {
  const [th, cr] = [{}, CR].map((changes) => study(setup, changes, 0, 1));
  const slope = (points, n, against) =>
    Math.log(points[n + 1].velocity / points[n].velocity) /
    Math.log(points[n + 1][against] / points[n][against]);
  const leads = cr.map(({ unknowns, velocity }, n) => {
    const along = (unknowns / th[n].unknowns) ** slope(th, Math.min(n, 2), "unknowns");
    return (th[n].velocity * along) / velocity;
  });
  return { leads, th, cr, orders: [th, cr].map((points) => slope(points, 2, "spacing")) };
}

/** The strongest flux against the main eddy, in the left and the right half of a cavity's floor. */
function cornerEddies({ frame: { stream }, layout }) {
  const [xs, ys] = layout.stream_grid;
  const against = -Math.sign(greatest(stream, Math.abs));
  const at = (n) => [xs[n % xs.length], ys[Math.floor(n / xs.length)]];
  return [true, false].map((isLeft) =>
    Math.max(
      ...range(stream.length)
        .filter((n) => at(n)[0] < 0.5 === isLeft && at(n)[1] < 0.4)
        .map((n) => against * stream[n]),
    ),
  );
}

const CLAIMS = {
  "One value": (setup, experiment) => {
    const { spec, figure } = solve(setup);
    const cells = optionsOf(experiment).map(({ shape }) =>
      shapeFunction(spec, "velocity", shape.place),
    );
    expect(cells.map(({ pieces }) => pieces.length)).toEqual([4, 2, 1]);
    // The least of s (s − 1) / 2 is −1/8.
    expect(numberOf(figure("lowest"))).toBe(-1 / 8);
    return ["A sharp peak, with dips below 0", `to ${figure("lowest")}.`];
  },
  Neighbours: (setup, experiment) => {
    for (const changes of optionsOf(experiment, 1)) {
      const spec = { ...parseLink(setup).state.spec, ...changes };
      const counts = optionsOf(experiment).map(
        ({ shape }) => shapeFunction(spec, "velocity", shape.place).pieces.length,
      );
      expect(counts).toEqual([4, 2, 1]);
    }
    const perCell = numberOf(solve(setup, { ...mesh(32), steps: 0 }).figure("nodesPerCell"));
    return [String(1000 * Math.round(perCell)), `= ${Math.round(perCell)} nodes per cell`];
  },
  "Count the nodes": (setup) => {
    const run = solve(setup, { ...mesh(30), steps: 0 });
    return [run.layout.node_numbers.length];
  },
  "The pressure": (setup) => {
    const runs = [{}, CR].map((changes) => solve(setup, { ...changes, ...mesh(32), steps: 0 }));
    expect(runs.map(({ figure }) => [figure("cells"), figure("pressuresPerCell")])).toEqual([
      ["4", "1.06"],
      ["1", "3"],
    ]);
    return ["Crouzeix–Raviart, three times as many"];
  },

  "Taylor–Green vortices": (setup) => {
    expectWithin(...errorsOf(setup, { re: 0 }), 0.01);
    const lead = Math.round(ratio(errorsOf(setup)));
    return ["Crouzeix–Raviart's is far smaller", `wins ${lead} times`];
  },
  "A fair race": (setup) => {
    const { leads, th, cr, orders } = leadsAtEqualUnknowns(setup);
    expect(leads).toEqual(leads.toSorted((a, b) => b - a));
    // A cell has 8 velocity values, and 3 pressures or 1.
    expect(cr[0].unknowns / th[0].unknowns).toBeCloseTo(11 / 9, 1);
    expect(orders.map(Math.round)).toEqual([4, 3]);
    return [
      "It is real, but shrinks on finer meshes",
      `factor of ${Math.round(leads[0])} on the 8 × 4 mesh, but only ${leads[3].toFixed(1)} `,
    ];
  },
  "Still water": (setup) => {
    const [th, cr] = errorsOf(setup);
    expect([th > 0.01, cr < 1e-12]).toEqual([true, true]);
    expectWithin(solve(setup).now.pressure_error, solve(setup, CR).now.pressure_error, 0.05);
    const separable = { force_x: "1000*sin(5*x)", force_y: "1000*exp(2*y)" };
    expect(errorsOf(setup, separable)[1]).toBeLessThan(1e-12);
    // What the pressure misses cancels between cells, but does work on an open side's velocity.
    const opened = errorsOf(setup, { right_u: "traction(-exact_p)" })[1];
    expect(opened).toBeGreaterThan(0.01);
    return ["Crouzeix–Raviart", "if no side is open"];
  },
  "The false current's order": (setup, experiment) => {
    const errors = optionsOf(experiment).map((sets) => solve(setup, sets).now.l2_error);
    return [Math.log2(errors[1] / errors[2]), `by ${Math.round(errors[0] / errors[1])}.`];
  },
  "Another force": (setup, experiment) => {
    for (const changes of optionsOf(experiment))
      expect(ratio(errorsOf(setup, changes))).toBeLessThan(0.6);
    const missesOf = (changes) =>
      [changes, { ...changes, ...CR }].map((each) => solve(setup, each).now.pressure_error);
    // The best plane misses xy by h²/12.
    const twist = missesOf({ force_x: "1000*y", force_y: "1000*x", exact_p: "1000*x*y" });
    expect(twist).toEqual([expect.closeTo(0, 6), expect.closeTo(1000 / 16 / 12, 6)]);
    expectWithin(ratio(missesOf({})), 0.5, 0.1);
    const [th, cr] = errorsOf(setup).map((error) => error.toExponential(1));
    return ["Taylor–Hood", `${th} to ${cr}`];
  },
  "Kovasznay's wake": (setup) => {
    expectWithin(...errorsOf(setup), 0.02);
    // The exact start's error is that of interpolation alone.
    expectWithin(solve(setup).now.l2_error, solve(setup).l2_error[0], 0.05);
    // An error of order h³ goes as unknowns^(−3/2), and a cell has 9 of them or 11.
    for (const lead of leadsAtEqualUnknowns(setup).leads)
      expect(lead).toBeCloseTo((9 / 11) ** 1.5, 1);
    return ["They all but tie"];
  },

  "A traction": (setup) => {
    const pushed = solve(setup);
    const dragged = solve(setup, pushed.pinned);
    const [miss, none] = [pushed, dragged].map((run) => Math.abs(wave(run).amplitude - 1));
    expect([miss > 1e-3, miss < 1e-2, none < 1e-12]).toEqual([true, true, true]);
    expect(wave(pushed).lag).toBeCloseTo(0, 1);
    expect(pushed.layout.dof_count.unknowns).toBeGreaterThan(dragged.layout.dof_count.unknowns);
    return ["As the wall did, but for a small error"];
  },
  "Forgetting the start": (setup) => {
    const pushed = solve(setup);
    const rate = Math.PI ** 2 / pushed.spec.re_st;
    expectWithin(decay(solve(setup, pushed.pinned), 0.5), rate, 0.01);
    expectWithin(decay(pushed, 0.5), rate / 4, 0.01);
    return ["A quarter as fast"];
  },
  "Womersley flow": (setup) => {
    // At s = depth / δ, a Stokes layer under a plug swings by |1 − exp(−(1 + i) s)|.
    const swingAt = (s) => Math.sqrt(1 - 2 * Math.exp(-s) * Math.cos(s) + Math.exp(-2 * s));
    const peak = greatest(range(0, 5, 1e-4), swingAt);
    const { spec, layout } = solve(setup);
    const depth = peak * Math.sqrt(2 / (spec.omega * spec.re_st));
    const widest = layout.curve_heights[layout.envelope.indexOf(Math.max(...layout.envelope))];
    expect(Math.abs(Math.min(widest, 1 - widest) - depth)).toBeLessThan(0.01);
    expect(1 - parseLink(setup).state.probe[1]).toBeCloseTo(depth, 2);
    expectWithin(wave(solve(setup)).amplitude, swingAt(peak), 0.005);
    const core = wave(solve(setup.replace(/probe=[^&]*/, "probe=0.5_0.5")));
    expect([core.amplitude, core.lag / (2 * Math.PI)]).toEqual([
      expect.closeTo(1, 1),
      expect.closeTo(0.25, 2),
    ]);
    return [
      "A little way from each wall",
      `At ${peak.toFixed(2)} δ`,
      `swing is ${swingAt(peak).toFixed(2)}`,
      `, here ${(Math.sqrt(spec.omega * spec.re_st) / 2).toFixed(1)}`,
    ];
  },
  "A slow push": (setup, experiment) => {
    const slowest = optionsOf(experiment).at(-1);
    return [wave(solve(setup, slowest)).amplitude / (2 * Math.PI * slowest.re_st)];
  },

  "Your own benchmark": (setup, experiment) => {
    const least = optionsOf(experiment).map((sets) =>
      numberOf(solve(setup, sets).figure("backflow")),
    );
    expect(least[2]).toBe(least[3]);
    return [least[3], `${Math.round(100 * (least[0] / least[3] - 1))}% out`];
  },
  Eddies: (setup) => {
    const [slow, fast] = [solve(setup, reynolds(0)), solve(setup)];
    const [[left0, right0], [left, right]] = [slow, fast].map(cornerEddies);
    expect(left0).toBeGreaterThan(0);
    expectWithin(left0, right0, 0.02);
    expect([left > 20 * left0, right > 5 * left]).toEqual([true, true]);
    expectWithin(fast.energy.at(-1), fast.energy.at(-10), 1e-3);
    return ["They grow, one more than the other"];
  },
  "Is it right?": (setup, experiment) => {
    const runs = optionsOf(experiment).map((changes) => solve(setup, changes));
    const [least, published] = [
      runs.map(({ figure }) => figure("backflow")),
      runs[0].figure("publishedBackflow"),
    ];
    expect(numberOf(least[0]) / numberOf(published)).toBeGreaterThan(1.1);
    expectWithin(numberOf(least[3]), -0.38857, 0.006);
    return ["More than 10%", least.join(", "), `circles' ${published}`];
  },
  "The corners": (setup, experiment) => {
    const runs = optionsOf(experiment).map((changes) => solve(setup, changes));
    for (const n of [1, 2, 3]) {
      expectWithin(runs[n].now.peak_pressure, 2 * runs[n - 1].now.peak_pressure, 0.03);
      expect(runs[n].figure("backflow")).toBe(runs[3].figure("backflow"));
    }
    return ["It doubles each time"];
  },

  "A shear layer": (setup) => {
    const size = (t, changes = {}) =>
      numberOf(
        solve(`${setup}&t=${t}`, {
          ...changes,
          steps: Math.round(t / (changes.dt ?? 0.025)),
        }).figure("wave"),
      );
    const peak = size(1.5);
    expect([size(0), peak > 0.5, size(3) < peak]).toEqual([0.05, true, true]);
    expect(size(1.5, reynolds(100))).toBeLessThan(0.05);
    expect(size(1.5, { define: "thickness = 0.05; nudge = 0" })).toBe(0);
    // The next experiment says that the billows survive refinement.
    expectWithin(size(1.5, { nx: 48, ny: 30, dt: 0.0125 }), peak, 0.05);
    const { energy } = solve(`${setup}&t=3`, { steps: 120 });
    expect(energy).toEqual(energy.toSorted().reverse());
    return ["It grows, then stops growing"];
  },
  "Poiseuille flow": (setup, experiment) => {
    const growth = (changes) =>
      solve(setup, changes).now.l2_error / solve(setup, changes).l2_error[0];
    const [coarse, ...finer] = optionsOf(experiment);
    // No wave grows below Re = 5772 in half gaps (Orszag 1971).
    expect(parseLink(setup).state.spec.re / 2).toBeLessThan(5772);
    expectWithin(growth(coarse), 100, 0.1);
    for (const changes of [...finer, solve(setup, coarse).pinned]) {
      expect(growth(changes)).toBeLessThan(0.25);
      expect(decay(solve(setup, changes), 2 / 3)).toBeGreaterThan(0);
    }
    return ["One mesh cannot tell"];
  },
  "How slow it is": (setup) => {
    const { l2_error } = solve(setup);
    const time = 50 / Math.log2(l2_error[750] / l2_error[500]);
    return [time, `${Math.round(Math.LN2 / 0.00747934)} gaps`];
  },
  "Orszag's wave": (setup) => {
    // The homework has the same case, which is solved once.
    const last = instability.experiments.at(-1).setup;
    expect(parseLink(setup).state.spec).toEqual(parseLink(last).state.spec);
    const run = solve(last);
    const orszag = liveFigures().orszagRate.read();
    // In half gaps, his wave has α = 1 and Re = 10,000.
    expect([Math.PI / run.spec.lx, run.spec.re / 2]).toEqual([1, 10_000]);
    expectWithin(-decay(run, 2 / 3), numberOf(orszag), 0.01);
    expect(Math.min(...run.l2_error)).toBeLessThan(run.l2_error[0] / 2);
    return [
      "It shrinks first, then grows at that rate",
      `exp(${orszag} t)`,
      `rate ${(numberOf(orszag) / 2).toFixed(5)}`,
    ];
  },
};

checkClaims(
  LESSONS.filter(({ id }) => CHECKED_IN.flows.includes(id)),
  CLAIMS,
);
