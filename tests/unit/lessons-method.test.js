// Every number and every answer in the lessons on the method's insides and on onset, checked
// against theory or published figures.

import { cross, max, min, pairs, range } from "d3-array";
import { expect } from "vitest";
import { LESSONS } from "../../www/lessons/index.ts";
import { parseLink } from "../../www/state/link.ts";
import {
  CHECKED_IN,
  checkClaims,
  expectWithin,
  measure,
  optionsOf,
  resultOf,
} from "./lesson-support.js";

const square = (n) => ({ nx: n, ny: n });
const TH = { element: "taylor-hood" };

/** The pressures at the middles of the n × n cells, row by row. */
function cellPressures(setup, sets, n) {
  const points = cross(range(n), range(n), (j, i) => [(i + 0.5) / n, (j + 0.5) / n]);
  return measure(setup, { ...sets, ...square(n) }, { points }).samples.p;
}

const infSup = (setup, n, sets, options) =>
  resultOf("inf-sup", setup, { ...square(n), ...sets }, options);

/** At the 21 nodes along the stream, or at more places. */
const temperatures = (setup, sets, count = 21) =>
  measure(setup, sets, { line: [0, 0.5, 1, 0.5], count }).samples.temp;

/** Galerkin's θ at the middle of the last quadratic cell, from the recurrence between its ends. */
function lastMiddle(cellPeclet) {
  const g = 2 * cellPeclet;
  const before = (1 - g + g ** 2 / 3) / (1 + g + g ** 2 / 3);
  return ((2 + g) * before + (2 - g)) / 4;
}

const sparsity = (setup, sets, order) => resultOf("sparsity", setup, sets, { order });

const leastStable = (setup, sets) =>
  resultOf("stability", setup, sets, { count: 1 }).eigenvalues[0];

/** Where the growth is 0, on the line through two options' values of `key`. */
function crossing(setup, key, one, other) {
  const [a, b] = [one, other].map((sets) => leastStable(setup, sets).growth);
  expect([a < 0, b > 0]).toEqual([true, true]);
  return one[key] + ((other[key] - one[key]) * a) / (a - b);
}

const CLAIMS = {
  "The simplest pair": (setup, experiment) => {
    for (const { nx: n } of optionsOf(experiment)) {
      const p = cellPressures(setup, {}, n);
      const unsigned = p.map((value, k) => value * (-1) ** (k + Math.floor(k / n)));
      expectWithin(min(unsigned), max(unsigned), 0.02);
      expect(Math.abs(unsigned[0])).toBeGreaterThan(1e4);
    }
    const smooth = cellPressures(setup, TH, 8);
    expect([smooth[56], smooth[63]]).toEqual([min(smooth), max(smooth)]);
    const size = Number(Math.abs(cellPressures(setup, {}, 8)[0]).toPrecision(3));
    return ["Like a chequerboard", size.toLocaleString("en")];
  },
  "Counting constraints": (setup) => {
    const [[few, fewer], [many, more], [same, most]] = [
      square(4),
      square(16),
      { ...square(16), ...TH },
    ].map((sets) => {
      const { field } = sparsity(setup, sets, "field").unknowns;
      const pressures = field.filter((name) => name === "p").length;
      return [pressures, field.length - pressures];
    });
    // A stable pair has one of its pressures pinned.
    expect([same + 1, Math.round(most / more)]).toEqual([many, 4]);
    const counts = [infSup(setup, 4), infSup(setup, 16), infSup(setup, 16, TH)];
    expect(counts.map(({ spurious }) => spurious)).toEqual([7, 7, 0]);
    return [
      "Just as many",
      `${few} pressures and only ${fewer} free`,
      `${many} pressures and ${more} velocities`,
    ];
  },
  "The next worst pressure": (setup) => {
    const [coarse, fine] = [8, 16].map((n) => infSup(setup, n));
    expect([coarse.spurious, fine.spurious]).toEqual([1, 1]);
    expectWithin(fine.constant / coarse.constant, 1 / 2, 0.07);
    const { worst } = infSup(setup, 16, {}, { modes: true }).modes;
    const inCells = range(256).map((cell) => worst[(cell * worst.length) / 256]);
    expect(pairs(inCells).filter(([a, b]) => a * b < 0).length).toBeGreaterThan(200);
    return [
      "It nearly halves",
      `${coarse.constant.toFixed(3)} to ${fine.constant.toFixed(3)}`,
      ...[8, 16].map((n) => `Hood's ${infSup(setup, n, TH).constant.toFixed(2)}`),
    ];
  },
  "Down to a hundredth": (setup) => {
    const [coarse, fine] = [16, 24].map((n) => n * infSup(setup, n).constant);
    expectWithin(coarse, fine, 0.01);
    const condition = Math.round(infSup(setup, 16, TH).constant ** -2);
    return [coarse / 0.01, `${fine.toFixed(1)}\\,h`, `near ${condition}.`];
  },

  "A hot outlet": (setup, experiment) => {
    const lowest = optionsOf(experiment).map((sets) => min(temperatures(setup, sets)));
    expect(lowest.map((value) => value < -1e-3)).toEqual([false, false, true, true]);
    expectWithin(lowest[2], lastMiddle(2.5), 1e-4);
    return ["Temperatures below 0", `−${-lowest[2].toFixed(2)} at a node`];
  },
  "Leaning upstream": (setup) => {
    for (const pe of [100, 400]) {
      const nodes = temperatures(setup, { pe });
      expect(min(nodes)).toBeGreaterThan(-1e-9);
      expect(max(nodes.slice(0, -3))).toBeLessThan(0.01);
      expect(nodes.at(-2)).toBeGreaterThan(5 * Math.exp(-0.05 * pe));
      expect(min(temperatures(setup, { pe }, 41))).toBeLessThan(-0.04);
    }
    temperatures(setup, { pe: 10 }).forEach((value, n) => {
      expect(value).toBeCloseTo(Math.expm1(n / 2) / Math.expm1(10), 3);
    });
    return ["The layer, smeared over a cell"];
  },
  "Mending a bad pair": (setup, experiment) => {
    for (const mesh of optionsOf(experiment, 1)) {
      const [off, on] = optionsOf(experiment).map(
        (sets) => measure(setup, { ...mesh, ...sets }).figures.peak_pressure,
      );
      expect([off > 1e5, on < 100]).toEqual([true, true]);
    }
    const across = (sets) => measure(setup, sets, { line: [0, 0.5, 1, 0.5], count: 17 }).samples.p;
    const [mended, stable] = [{}, { ...TH, stabilise: "" }].map((sets) =>
      across({ ...sets, ...square(16) }).map((p, _, all) => p - all[8]),
    );
    expect(max(mended, (p, n) => Math.abs(p - stable[n]))).toBeLessThan(0.2 * max(stable));
    return ["They go"];
  },
  "The price": (setup, experiment) => {
    const losses = optionsOf(experiment).map((sets) => {
      const loss = 1 - measure(setup, sets).figures.probe_u;
      // A parabola of height U, straight between its nodes, carries (1 − h²) 2U/3, and ∇p = −8U.
      const h = 1 / sets.ny;
      const [carried, seeping] = [(2 * (1 - h ** 2)) / 3, (8 * h ** 2) / (12 * Math.SQRT2)];
      expectWithin(loss, seeping / (carried + seeping), 1e-3);
      return loss;
    });
    expectWithin(losses[0] / losses[1], 4, 0.02);
    expect(measure(setup, { element: "q2-q2" }).figures.probe_u).toBeCloseTo(1, 9);
    return ["Slower than 1", `${(100 * losses[0]).toFixed(1)}%`];
  },
  "The first wiggle": (setup) => {
    expect(lastMiddle(Math.sqrt(3 / 2))).toBeCloseTo(0, 12);
    const linear = { element: "q1-q1", stabilise: "pspg", nx: 20, pe: 40 };
    expect(measure(setup, linear).figures.probe_temp).toBeCloseTo(0, 8);
    const [above, below] = [48, 50].map((pe) => measure(setup, { pe }).figures.probe_temp);
    const pe = 48 + (2 * above) / (above - below);
    return [(pe * 0.05) / 2, `Pe = ${Math.round(pe)}`];
  },

  "One cell's matrix": (setup, experiment) => {
    const { cell, solve_step: step } = parseLink(setup).state;
    const [creeping, inertial] = optionsOf(experiment).map((sets) => {
      const { rows, labels } = resultOf("cell-matrix", setup, sets, { cell: cell - 1, step });
      expect(labels.field.join("")).toBe(`${"u".repeat(9)}${"v".repeat(9)}pppp`);
      return max(cross(range(22), range(22), (i, j) => Math.abs(rows[i][j] - rows[j][i])));
    });
    expect([creeping < 1e-12, inertial > 0.3]).toEqual([true, true]);
    return ["Only with no advection"];
  },
  "Adding the cells up": (setup) => {
    const { jacobian, unknowns } = resultOf("matrices", setup);
    const blocks = jacobian.values.flatMap((value, n) =>
      value ? unknowns.field[jacobian.rows[n]] + unknowns.field[jacobian.columns[n]] : [],
    );
    expect(new Set(blocks)).toEqual(new Set(["uu", "uv", "up", "vu", "vv", "vp", "pu", "pv"]));
    return ["Zero"];
  },
  "Numbering the unknowns": (setup, experiment) => {
    const all = optionsOf(experiment).map(({ order }) => sparsity(setup, {}, order));
    const millions = all.map(({ factor_entries }) => factor_entries / 1e6);
    expect(millions[0] / millions[2]).toBeGreaterThan(30);
    return [
      "By more than 30 times",
      `${(2 * 63 ** 2 + 33 ** 2 - 1).toLocaleString("en")} unknowns`,
      all[0].unknowns.x.length.toLocaleString("en"),
      ...millions.map((count) => `${count.toPrecision(2)} million`),
    ];
  },
  "Newton against Picard": (setup, experiment) => {
    const [slow, fast] = [0, 2].map(
      (n) => resultOf("iterations", setup, optionsOf(experiment)[n]).histories,
    );
    expect(slow.map(({ converged }) => converged)).toEqual([true, true, true]);
    expect(fast.map(({ converged }) => converged)).toEqual([false, true, true]);
    const [newton, picard] = slow.map(({ residuals }) => residuals.map((it) => -Math.log10(it)));
    for (const [digits, next] of pairs(newton.slice(2, 5))) expectWithin(next, 2 * digits, 0.15);
    expect(max(pairs(picard), ([digits, next]) => next - digits)).toBeLessThan(1.5);
    return [
      "Newton, until Re is high",
      `${newton.length - 1} iterations and ${picard.length - 1}.`,
    ];
  },
  "The cost of a band": (setup, experiment) => {
    const [[, few, many], dissected] = ["node", "solver"].map((order) =>
      optionsOf(experiment).map((sets) => {
        const { unknowns, factor_entries } = sparsity(setup, sets, order);
        return { size: unknowns.x.length, entries: factor_entries };
      }),
    );
    // N log N gains as many entries per unknown with each halving of the cells.
    const gains = pairs(dissected, (a, b) => b.entries / b.size - a.entries / a.size);
    expectWithin(gains[1], gains[0], 0.2);
    expectWithin(8 * many.entries * (1e6 / many.size) ** 1.5, 38e9, 0.05);
    return [Math.log(many.entries / few.entries) / Math.log(many.size / few.size)];
  },

  "Heated from below": (setup, experiment) => {
    const [, below, above] = optionsOf(experiment);
    expect(leastStable(setup)).toMatchObject({ growth: expect.closeTo(-6, 0), frequency: 0 });
    const critical = crossing(setup, "ra", below, above);
    expectWithin(critical, 1707.92, 1e-3);
    const inOil = [below, above].map((sets) => ({ ...sets, re: 0.01, re_st: 0.01 }));
    expectWithin(crossing(setup, "ra", ...inOil), critical, 1e-4);
    return ["It comes back to rest", `gives ${Math.round(critical)}.`];
  },
  "Between two cylinders": (setup, experiment) => {
    const growths = optionsOf(experiment).map((sets) => leastStable(setup, sets).growth);
    expect(growths.map(Math.sign)).toEqual([1, -1]);
    const critical = crossing(setup, "re", ...optionsOf(experiment, 1));
    expectWithin(critical, 68.188, 5e-3);
    return ["If the inner one turns", `Re = ${Math.round(critical)}.`];
  },
  "A jet in the middle": (setup, experiment) => {
    const [, below, above] = optionsOf(experiment);
    // Cliffe's figure.
    expectWithin(crossing(setup, "re", below, above), 242.7, 0.02);
    expect(leastStable(setup, above).frequency).toBe(0);
    const sideways = (sets) => measure(setup, sets, { points: [[1.5, 0.5]] }).samples.v[0];
    expect(sideways({})).toBeCloseTo(0, 6);
    const [up, later, down] = [
      [1, 30],
      [1, 40],
      [-1, 30],
    ].map(([sign, steps]) =>
      sideways({
        nx: 18,
        ny: 6,
        steady: "",
        dt: 5,
        steps,
        initial_v: `${0.1 * sign}*exp(-10*(x - 1)^2)`,
      }),
    );
    expect(Math.abs(up)).toBeGreaterThan(0.01);
    expectWithin(later, up, 0.01);
    expectWithin(down, -up, 0.01);
    return ["A jet that bends to one side", `${below.re} and ${above.re}`];
  },
  "Behind a cylinder": (setup, experiment) => {
    const [below, above] = optionsOf(experiment);
    const [damped, growing] = [below, above].map((sets) => leastStable(setup, sets));
    const critical = crossing(setup, "re", below, above);
    // The same cylinder's onset on 40 × 10 cells, in the channel's whole length.
    expectWithin(critical, 199.1, 0.01);
    expectWithin(damped.frequency, growing.frequency, 0.02);
    return [
      "Briskly, from the first",
      `\\pm ${growing.frequency.toFixed(1)}`,
      `Re = ${Math.round(critical)}, or ${Math.round((critical * 0.1) / 0.41)}`,
    ];
  },
  "Rayleigh's own layer": (setup) => {
    const critical = crossing(setup, "ra", { ra: 600 }, { ra: 700 });
    return [critical, `${(1707.76 / critical).toFixed(1)} times`];
  },
};

checkClaims(
  LESSONS.filter(({ id }) => CHECKED_IN.method.includes(id)),
  CLAIMS,
);
