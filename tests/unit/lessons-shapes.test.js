// Every number and every answer in the lessons on bodies, walls and meshes, checked against
// published figures or theory where there are any, and else against the solver.

import { greatest, max, min, pairs, range, sum } from "d3-array";
import { expect, test } from "vitest";
import { simulate } from "../../pkg/wasm/rayleigh_channel.js";
import { LESSONS } from "../../www/lessons/index.ts";
import { movingWall } from "../../www/lessons/moving-wall.ts";
import { wake } from "../../www/lessons/wake.ts";
import { isMisstated } from "../../www/runs/reference.ts";
import { shapeFunction } from "../../www/solver/pictures.ts";
import { editCase, readLink } from "../../www/solver/rust.ts";
import { parseLink } from "../../www/state/link.ts";
import {
  CHECKED_IN,
  checkClaims,
  expectWithin,
  optionsOf,
  solve,
  study,
} from "./lesson-support.js";

const number = (run, name) => Number(run.figure(name).replace("−", "-"));
const outcomeOf = (spec) => JSON.parse(simulate(JSON.stringify(spec)));

function expectBetween(value, low, high) {
  expect(value).toBeGreaterThan(low);
  expect(value).toBeLessThan(high);
}

function nodesOf({ layout, frame }) {
  const points = frame.points.length > 0 ? frame.points : layout.points;
  return layout.node_numbers.map((node, n) => {
    const [[x, y], [u, v, p]] = [
      points.slice(2 * n, 2 * n + 2),
      frame.nodes.slice(3 * n, 3 * n + 3),
    ];
    return { x, y, u, v, p: layout.pressure_counts[node] > 0 ? p : undefined };
  });
}

const backflowOf = (run) => nodesOf(run).filter(({ u }) => u < -1e-6);

/** Along the line y = 1/2, from left to right. */
const axisOf = (run) =>
  nodesOf(run)
    .filter(({ y, p }) => Math.abs(y - 0.5) < 1e-6 && p !== undefined)
    .sort((one, other) => one.x - other.x);

const DIAMETER = 0.1 / 0.41;

/** Schäfer and Turek's steady case: its best known coefficients. */
const [DRAG, LIFT] = [5.579535, 0.010619];

const coefficients = ({ now, spec }, size = DIAMETER) =>
  [now.drag, now.lift].map((force) => (2 * force) / (spec.re * size));

/** The two experiments on the street have one case, which is solved once. */
const street = () => solve(wake.experiments[3].setup);

const peaksOf = (values) =>
  range(1, values.length - 1).filter(
    (n) => values[n - 1] < values[n] && values[n] >= values[n + 1],
  );

const swingOf = (values) => max(values) - min(values);

/** The pump's flow is the same at each step, but shifted, once the start has died. */
const pumped = (setup, changes) => solve(setup, { ...changes, steps: 5 });

/** How far the width swings, as a share of its mean. */
const swingFor = (throat) => (1 - throat) / (1 + throat);
const THROATS = [2 / 3, 1 / 2, 1 / 3, 1 / 7];

/** The orders between each run of a study and the next. */
function ordersOf(points, quantity = "velocity") {
  return pairs(points, (coarse, fine) => Math.log2(coarse[quantity] / fine[quantity]));
}

const PUMP = movingWall.experiments[0].setup;

const CLAIMS = {
  "From a crawl": (setup, experiment) => {
    const runs = optionsOf(experiment).map((sets) => solve(setup, sets));
    const reaches = runs.map(
      (run) => (max(backflowOf(run), ({ x }) => x) - 0.25 / 0.41) / DIAMETER,
    );
    expect(reaches.slice(0, 2)).toEqual([Number.NaN, Number.NaN]);
    expectBetween(reaches[2], 0.75, 1);
    expect(reaches[3]).toBeGreaterThan(reaches[2]);
    const [slowest, , benchmark] = runs.map((run) => coefficients(run)[0]);
    expectWithin(benchmark, DRAG, 1e-3);
    // In viscous units, a force that goes as U is a constant.
    expectWithin(runs[0].now.drag, solve(setup, { re: 0 }).now.drag, 0.01);
    return ["A pair of standing eddies", `${slowest.toFixed(0)} to ${benchmark.toFixed(2)}`];
  },
  "Two forces": (setup, experiment) => {
    const [coarse, finer] = optionsOf(experiment)
      .slice(0, 2)
      .map((sets) => coefficients(solve(setup, sets)));
    expectWithin(coarse[0], DRAG, 1e-3);
    expect(Math.abs(coarse[1] / LIFT - 1)).toBeGreaterThan(0.1);
    expectBetween(finer[0], 5.57, 5.59);
    expectBetween(finer[1], 0.0104, 0.011);
    expectWithin(DRAG / LIFT, 500, 0.1);
    return ["The drag", `${DRAG.toFixed(4)} and ${LIFT.toFixed(5)}`];
  },
  "Faster still": (setup, experiment) => {
    const { lift, spec } = street();
    expect(parseLink(setup).state.spec).toEqual(spec);
    expectWithin(swingOf(lift.slice(-28)), swingOf(lift.slice(-56, -28)), 0.02);
    // A coarse run shows the decay as well.
    const slower = solve(setup, {
      ...optionsOf(experiment)[0],
      nx: 16,
      ny: 8,
      dt: 0.05,
      steps: 80,
    });
    expect(swingOf(slower.lift.slice(-20))).toBeLessThan(0.5 * swingOf(slower.lift.slice(20, 40)));
    return ["It swings for ever"];
  },
  "Two rhythms": () => {
    const run = street();
    const [drags, lifts] = [run.drag, run.lift].map((force) => peaksOf(force.slice(-75)));
    expectWithin((lifts[2] - lifts[0]) / (drags[4] - drags[0]), 1, 0.03);
    const [strouhal, drag, lift] = ["strouhal", "peakDrag", "peakLift"].map((name) =>
      number(run, name),
    );
    // The benchmark's range, and FeatFlow's peaks.
    expectBetween(strouhal, 0.295, 0.305);
    expectWithin(drag, 3.227, 0.01);
    expectWithin(lift, 0.986, 0.04);
    return ["Twice as often", `${strouhal.toFixed(3)}, ${drag.toFixed(2)} and ${lift.toFixed(2)}`];
  },
  "Slower still": (setup, experiment) => {
    const [drag] = coefficients(solve(setup, { re: 0.041 }));
    expectWithin(
      0.2 * number(solve(setup, optionsOf(experiment).at(-1)), "drag"),
      drag / 100,
      1e-3,
    );
    return [drag, (drag / 100).toFixed(2)];
  },

  "Four step heights": (setup) => {
    const length = number(solve(setup, { re: 150 }), "eddyLength");
    // Erturk's lengths, at 100 and 200.
    const between = 100 + (100 * (4 - 2.922)) / (4.982 - 2.922);
    return [(150 * 4) / length, `gives ${Math.round(between)}`];
  },
  "Over a step": (setup) => {
    const erturk = [2.922, 4.982, 6.761];
    const lengths = [100, 200, 300].map((re) => number(solve(setup, { re }), "eddyLength"));
    lengths.forEach((length, n) => {
      expectWithin(length, erturk[n], 0.005);
    });
    const listed = (list) => new Intl.ListFormat("en-GB").format(list.map((it) => it.toFixed(2)));
    return ["About five step heights on", `find ${listed(lengths)}`, `computed ${listed(erturk)}`];
  },
  "A gentle throat": (setup, experiment) => {
    optionsOf(experiment).forEach((sets, n) => {
      const run = solve(setup, sets);
      const width = (x) => 1 - (1 - 1 / (n + 1)) * Math.exp(-((x - 3) ** 2));
      const theory = sum(range(0.005, 6, 0.01), (x) => (0.01 * 12) / width(x) ** 3);
      expectWithin(number(run, "pressureDrop"), theory, 0.04);
      expectWithin(number(run, "lubricationDrop"), theory, 0.005);
      expect(backflowOf(run)).toEqual([]);
    });
    const slopes = pairs(axisOf(solve(setup)), (a, b) => (a.p - b.p) / (b.x - a.x));
    expectWithin(slopes[0], 12, 0.01);
    expectWithin(max(slopes) / slopes[0], 8, 0.1);
    return ["8 times", "within 4%"];
  },
  "A faster stream": (setup) => {
    const [slow, fast] = [0, 100].map((re) => solve(setup, { re }));
    const axis = axisOf(fast);
    const lowest = greatest(axis, ({ p }) => -p);
    expectBetween(lowest.x, 1.2, 1.7);
    expect(axis.at(-1).p - lowest.p).toBeGreaterThan(50);
    expect(new Set(backflowOf(fast).map(({ y }) => y > 0.5)).size).toBe(2);
    const [before, after] = [slow, fast].map((run) => run.figure("pressureDrop"));
    return ["Only in part", `from ${before} to ${after}.`];
  },
  "A small wing": (setup, experiment) => {
    const runs = optionsOf(experiment).map((sets) => solve(setup, sets));
    const forces = runs.map((run) => coefficients(run, 0.5));
    expect(Math.round(max(forces, ([drag, lift]) => lift / drag))).toBe(2);
    for (const [[, less], [, more]] of pairs(forces)) expect(more).toBeGreaterThan(less);
    const reversed = runs.map((run) => min(nodesOf(run), ({ u }) => u) < -0.02);
    expect(reversed).toEqual([false, false, false, true, true]);
    const [slope, thin] = [(forces[1][1] - forces[0][1]) / 5, (2 * Math.PI ** 2) / 180];
    return [
      "About 2",
      `about ${slope.toFixed(2)} a degree`,
      `gives ${thin.toFixed(2)}`,
      `drag is ${forces[0][0].toFixed(2)}`,
    ];
  },

  "No valve": (setup, experiment) => {
    const fluxes = optionsOf(experiment).map((sets) => number(pumped(setup, sets), "meanFlux"));
    // Shapiro, Jaffrin and Weinberg's long waves, with no rise in pressure.
    const theory = THROATS.map((throat) => {
      const swing = swingFor(throat);
      return (((1 + throat) / 2) * 3 * swing ** 2) / (2 + swing ** 2);
    });
    // These waves are short, which counts most where the channel is wide.
    [0.3, 0.15, 0.06, 0.01].forEach((share, n) => {
      expectWithin(fluxes[n], theory[n], share);
    });
    return ["To the right, with the waves", `${theory[3].toFixed(3)}, and we find ${fluxes[3]}`];
  },
  "Keeping up": (setup, experiment) => {
    const runs = optionsOf(experiment).map((sets) => pumped(PUMP, sets));
    expect(parseLink(setup).state.spec).toEqual(parseLink(PUMP).state.spec);
    // The middle of a bulge outruns the wave once φ² + 6φ > 4.
    const least = Math.sqrt(13) - 3;
    expectWithin((1 - least) / (1 + least), 1 / 4, 0.02);
    const trapped = THROATS.map((throat) => swingFor(throat) > least);
    expect(runs.map((run) => number(run, "fastest") > 1)).toEqual(trapped);
    const { x, y } = greatest(nodesOf(runs[3]), ({ u }) => u);
    expect([y, Math.cos(Math.PI * (x - 0.25)) < 0]).toEqual([expect.closeTo(0.5, 5), true]);
    expectWithin(number(runs[3], "meanFlux") / (4 / 7), 2 / 3, 0.01);
    return ["Yes, in each bulge"];
  },
  "Another throat": (setup) => {
    const define = parseLink(setup).state.spec.define.replace("1/7", "1/5");
    const theory = (0.6 * 3 * swingFor(1 / 5) ** 2) / (2 + swingFor(1 / 5) ** 2);
    const flux = number(pumped(setup, { define }), "meanFlux");
    expectWithin(flux, theory, 0.03);
    return [flux, theory.toFixed(3)];
  },
  "Nodes and fluid": (setup) => {
    const run = solve(setup);
    expect(max(run.l2_error)).toBeLessThan(1e-9);
    // The highest node has risen from y = 1.
    expect(max(nodesOf(run), ({ u }) => u)).toBeCloseTo(1.15, 6);
    return ["It rises and falls"];
  },
  "Past positions": (setup) => {
    const run = solve(setup, { steps: 1 });
    const [ends, wall] = [[0, 5].map((x) => nodesOf(run).filter((node) => node.x === x)), -10];
    const simpson = (n) => (n % 12 === 0 ? 1 : 2 + 2 * (n % 2)) / 36;
    const [left, right] = ends.map((nodes) => sum(nodes, ({ u }, n) => u * simpson(n)));
    expect([left < -20, right > 20]).toEqual([true, true]);
    expectWithin(right - left, -5 * wall, 0.02);
    expect(nodesOf(run).find(({ x, y }) => x === 4 && y === 1).v).toBeCloseTo(wall, 5);
    expect(number(solve(setup, { ...run.pinned, steps: 1 }), "fastest")).toBeLessThan(2);
    return ["Fluid gushes from both ends", "= −10", "a flux of 50"];
  },

  "Where is the error?": (setup) => {
    const { nodes, cells, rounds } = outcomeOf({ ...parseLink(setup).state.spec, adapt: 2 });
    const split = cells.filter((cell) => nodes.x[cell[2]] - nodes.x[cell[0]] < 1 / 31);
    expect(split.length).toBeGreaterThan(0);
    for (const [, , , , middle] of split) {
      const across = Math.sin(Math.PI * (nodes.x[middle] - 0.04)) / Math.PI;
      expect(Math.hypot(across, nodes.y[middle] - 0.4)).toBeLessThan(0.2);
    }
    expect(rounds[1].estimate).toBeLessThan(rounds[1].l2_error);
    return ["Yes, from its own solution"];
  },
  "A node with no partner": (setup) => {
    const run = solve(setup);
    const nodes = nodesOf(run);
    expect(run.now.l2_error).toBeLessThan(1e-12);
    expect(run.layout.hanging.length).toBe(12);
    for (const [point, ...masters] of run.layout.hanging) {
      const followed = sum([3 / 8, 3 / 4, -1 / 8], (weight, n) => weight * nodes[masters[n]].u);
      expect(nodes[point].u).toBeCloseTo(followed, 6);
    }
    // The large cell, and the two small ones along its edge.
    const { place } = parseLink(setup).state.shape;
    expect(shapeFunction(run.spec, "velocity", place).pieces.length).toBe(3);
    return ["Those of the large cell's parabola", "⅜, ¾ and −⅛"];
  },
  "On the seam": (setup, experiment) => {
    const [once, twice] = optionsOf(experiment).map((sets) => solve(setup, sets));
    const nodes = nodesOf(once);
    const onSeam = once.layout.hanging.filter(([point]) => nodes[point].x === 0);
    expect(onSeam.map(([, ...masters]) => masters.map((n) => nodes[n].x))).toEqual(
      Array(8).fill([1, 1, 1]),
    );
    const atRight = (run) => nodesOf(run).filter(({ x }) => x === 1).length;
    expect([once, twice].map(atRight)).toEqual([9, 17]);
    for (const { now } of [once, twice]) expect(now.l2_error).toBeLessThan(1e-12);
    return ["They hang from nodes at the right end"];
  },
  "Count the hanging nodes": (setup, experiment) => {
    const count = (sets) => solve(setup, sets).layout.hanging.length;
    expect(optionsOf(experiment).map(count)).toEqual([8, 16, 24]);
    return [count({ refine: "(1/8 < x < 6/8)*(1/8 < y < 6/8)" })];
  },
  "Is it worth it?": (setup) => {
    const { spec } = parseLink(setup).state;
    const uniform = outcomeOf(editCase(spec, { nx: "64", ny: "64", adapt: "" }));
    const [error, { rounds }] = [uniform.trace[1].l2_error, outcomeOf(spec)];
    expect(rounds[6].l2_error).toBeLessThan(error);
    expect(rounds[6].unknowns).toBeLessThan(4000);
    const { unknowns } = rounds.find(({ l2_error }) => l2_error < error);
    expectBetween(uniform.unknowns / unknowns, 8, 14);
    for (const { estimate, l2_error } of rounds.slice(2)) expectWithin(estimate, l2_error, 0.2);
    const count = uniform.unknowns.toLocaleString("en-GB");
    return ["About a tenth as many", `${error.toFixed(5)}, with ${count}`];
  },
  "Straight or curved": (setup, experiment) => {
    const runs = optionsOf(experiment).map((sets) => solve(setup, sets));
    const misses = runs.map((run) => 100 * Math.abs(number(run, "drag") / DRAG - 1));
    expect(misses[3]).toBeLessThan(0.1);
    expectWithin(misses[1] / misses[2], 4, 0.2);
    return [
      "More than 32",
      `${runs[3].layout.cells.length / 9} curved cells`,
      `${misses[0].toFixed(0)}%, ${misses[1].toFixed(1)}% and ${misses[2].toFixed(1)}%`,
    ];
  },

  "Invent a flow": (setup, experiment) => {
    for (const sets of optionsOf(experiment)) {
      const [coarse, fine] = [8, 16].map((n) => solve(setup, { ...sets, nx: n, ny: n }));
      expect(isMisstated(coarse.spec)).toBe(false);
      expect(coarse.now.l2_error).toBeLessThan(0.01);
      expectWithin(coarse.now.l2_error / fine.now.l2_error, 8, 0.25);
    }
    return ["Always"];
  },
  "Small, but is it right?": (setup) => {
    const points = study(setup, {});
    expect(ordersOf(points).at(-1)).toBeCloseTo(3, 1);
    expect(Math.abs(ordersOf(points, "pressure").at(-1) - 2)).toBeLessThan(0.15);
    return ["3 and 2"];
  },
  "One per cent": (setup, experiment) => {
    const [right, wrong] = optionsOf(experiment).map((sets) => solve(setup, sets));
    expect([right, wrong].map(({ spec }) => isMisstated(spec))).toEqual([false, true]);
    const growth = 100 * (wrong.now.l2_error / right.now.l2_error - 1);
    expect(ordersOf(study(setup, {}, 0, 3)).at(-1)).toBeLessThan(1);
    return ["The error stops falling", `only ${growth.toFixed(0)}% larger`];
  },
  "A mistake of unknown size": (setup, experiment) => {
    const [known, unknown] = optionsOf(experiment).map((sets) => solve(setup, sets).now.l2_error);
    return [(10 * unknown) / known];
  },
  "An easier flow": (setup) => {
    expect(isMisstated(parseLink(setup).state.spec)).toBe(false);
    expect(Math.abs(ordersOf(study(setup, {}, 0, 3)).at(-1) - 3)).toBeLessThan(0.1);
    return ["Order 3: all seems well"];
  },
};

checkClaims(
  LESSONS.filter(({ id }) => CHECKED_IN.shapes.includes(id)),
  CLAIMS,
);

test("the gallery's cylinder is the benchmark that the lesson runs", () => {
  const steps = (link, texts) => outcomeOf(editCase(readLink(link).case, texts)).trace;
  const entry = readLink("flow=cylinder").case;
  const lesson = readLink(wake.experiments[3].setup).case;
  const numbers = (spec) => Object.entries(spec).filter(([, value]) => typeof value === "number");
  expect(numbers(entry)).toEqual(numbers(lesson));
  const { drag, lift } = steps("flow=cylinder", { steps: "3" })[3];
  expectWithin(drag, street().drag[3], 1e-6);
  expectWithin(lift, street().lift[3], 1e-6);
  const steady = steps("flow=cylinder", { re: "82", re_st: "0", steps: "1" })[1];
  expectBetween(coefficients({ now: steady, spec: { re: 82 } })[0], 5.57, 5.59);
}, 120_000);
