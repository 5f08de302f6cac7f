// Every number and every answer in the lessons on creeping flow, layers, pipes and heat, checked
// against theory or published figures.

import { greatest, max, mean, pairs, range, sum } from "d3-array";
import { expect } from "vitest";
import { Run } from "../../pkg/wasm/rayleigh_channel.js";
import { LESSONS } from "../../www/lessons/index.ts";
import { unpack } from "../../www/runs/frame.ts";
import { instrumentsFor } from "../../www/runs/instruments.ts";
import { parseLink } from "../../www/state/link.ts";
import {
  CHECKED_IN,
  checkClaims,
  expectWithin,
  measure,
  optionsOf,
  solve,
  wave,
} from "./lesson-support.js";

const figure = (name, setup, sets) => measure(setup, sets).figures[name];
const eachOption = (name, experiment, row = 0) =>
  optionsOf(experiment, row).map((sets) => figure(name, experiment.setup, sets));

/** How far the dye is from where it began, on average, half-way through the run and at its end. */
function dyeShifts(setup, changes) {
  const { state } = parseLink(setup);
  const spec = JSON.stringify({ ...state.spec, ...changes });
  const run = new Run(spec);
  run.prepare(spec, JSON.stringify(instrumentsFor(state)), true);
  const layout = JSON.parse(run.layout());
  const [first, ...later] = [0, 0.5, 1].map((share) => {
    const step = share * state.spec.steps;
    for (let n = share && step - state.spec.steps / 2; n <= step; n++) run.approach(n, n);
    return unpack(run.read(true, false).frame, layout).labels;
  });
  run.free();
  return later.map((labels) => mean(labels, (label, n) => Math.abs(label - first[n])));
}

/** Reynolds's load on a pad whose gap goes from 1 to `gap`. */
const loadOn = (length, gap) =>
  ((6 * length ** 2) / (1 - gap) ** 2) * (Math.log(1 / gap) - (2 * (1 - gap)) / (1 + gap));

/** Blasius's f′, from 2f‴ + f f″ = 0 by the midpoint rule. */
function blasius(eta) {
  const slopes = ([f, u, shear]) => [u, shear, (-f * shear) / 2];
  const ahead = (from, rates, h) => from.map((value, n) => value + h * rates[n]);
  const h = eta / 400;
  const step = (now) => ahead(now, slopes(ahead(now, slopes(now), h / 2)), h);
  return range(400).reduce(step, [0, 0, 0.33206])[1];
}

const ETAS = range(0.5, 5.1, 0.5);

/** Bohlin's factor on the drag of a sphere of radius a, in a tube of radius 1. */
const wallFactor = (a) => 1 / (1 - 2.10444 * a + 2.08877 * a ** 3 - 0.94813 * a ** 5);

const CLAIMS = {
  "There and back": (setup, experiment) => {
    const [creeping, inertial] = optionsOf(experiment).map((sets) => dyeShifts(setup, sets));
    expect(creeping[0]).toBeGreaterThan(0.1);
    expect(creeping[1]).toBeLessThan(0.05 * creeping[0]);
    expect(inertial[1]).toBeGreaterThan(0.5 * creeping[0]);
    return ["They come back, straight"];
  },
  "A slider bearing": (setup, experiment) => {
    const [steep, half, level, widening] = eachOption("force_y_top", experiment);
    expectWithin(steep, loadOn(10, 0.25), 0.03);
    expect(level).toBeCloseTo(0, 6);
    expectWithin(widening, loadOn(10, 1.5), 0.1);
    const { p, y } = measure(setup, {}, { wall: "top", count: 101 }).samples;
    expect(y[p.indexOf(max(p))]).toBeCloseTo(2 / 3, 1);
    return [
      "It is pushed away from the floor",
      `${loadOn(10, 0.5).toFixed(1)}, and we find ${half.toFixed(1)}`,
    ];
  },
  "Into a corner": (setup, experiment) => {
    const { u, y } = measure(setup, {}, { line: [0.5, 0.08, 0.5, 0.95], count: 871 }).samples;
    const isPeak = (n) => Math.abs(u[n]) > Math.max(Math.abs(u[n - 1]), Math.abs(u[n + 1]));
    const peaks = range(u.length).filter(isPeak).reverse();
    expect(peaks.map((n) => Math.sign(u[n]))).toEqual([-1, 1, -1, 1]);
    optionsOf(experiment).forEach(({ probe }, n) => {
      expect(probe[1]).toBeCloseTo(y[peaks[n + 1]], 2);
    });
    // Moffatt's u ∼ r^(a + ib), where sin((a + ib) A) = −(a + ib) sin A for the angle A.
    const angle = 2 * Math.atan(0.3 / 1.08);
    let [real, imaginary] = [4.2, 2.2];
    for (const _ of range(50)) {
      const ratio = Math.sin(angle) / angle;
      imaginary = Math.acosh((-ratio * real) / Math.sin(real));
      real = 2 * Math.PI - Math.acos((-ratio * imaginary) / Math.sinh(imaginary));
    }
    const smaller = Math.exp((Math.PI * angle) / imaginary);
    const slower = smaller ** (real / angle);
    // The first eddy is the lid's own, and only close to the rule.
    expectWithin(-u[peaks[0]] / u[peaks[1]], 400, 0.01);
    for (const [one, next] of pairs(peaks.slice(1))) {
      expectWithin((y[one] - 0.02) / (y[next] - 0.02), smaller, 0.03);
      expectWithin(-u[one] / u[next], slower, 0.05);
    }
    const months = (slower / smaller) ** 3 / (30 * 86_400);
    expect([months > 2, months < 12]).toEqual([true, true]);
    return [
      "Eddies without end",
      `${Math.round((180 * angle) / Math.PI)}°`,
      `${smaller.toFixed(1)} times smaller`,
      `about ${100 * Math.round(slower / 100)} times slower`,
    ];
  },
  "A longer pad": (_, experiment) => {
    const loads = eachOption("force_y_top", experiment);
    expectWithin(loads[2] / loads[1], 4, 0.02);
    return [25 * loads[2]];
  },

  "Along a plate": (_, experiment) => {
    const [near, ...far] = eachOption("probe_u", experiment);
    expectWithin(far[1], blasius(0.1 * Math.sqrt(1000 / 2)), 0.02);
    expect(far.map((u) => Math.abs(u / near - 1) < 0.05)).toEqual([false, true, false]);
    return ["Twice as thick"];
  },
  "One curve for all": (setup, experiment) => {
    const places = [0.25, 2];
    const misses = optionsOf(experiment).flatMap(({ re }) => {
      const points = places.flatMap((s) => ETAS.map((eta) => [1 + s, eta * Math.sqrt(s / re)]));
      const { u } = measure(setup, { re }, { points }).samples;
      return places.map((_, n) =>
        max(ETAS, (eta, k) => Math.abs(u[n * ETAS.length + k] - blasius(eta))),
      );
    });
    expect([misses.indexOf(max(misses)), max(misses) < 0.11]).toEqual([0, true]);
    return ["Hardly at all", `within ${(Math.ceil(100 * misses[3]) / 100).toFixed(2)}`];
  },
  "Where it rubs": (setup, experiment) => {
    const { x, shear } = measure(setup, {}, { wall: "bottom", count: 701 }).samples;
    expect(x[shear.indexOf(max(shear))]).toBeCloseTo(1, 1);
    for (const [near, far] of pairs(eachOption("wall_shear", experiment)))
      expectWithin(near / far, 2, 0.1);
    const dragTo = (end) => sum(shear, (value, n) => (x[n] > 1 && x[n] < end ? value : 0));
    expectWithin(dragTo(1.5) / dragTo(3), 1 / 2, 0.07);
    return ["At the leading edge"];
  },
  "Blasius's number": (setup, experiment) => {
    // The slope at the wall is the one that brings the stream's speed to 1.
    expect(blasius(12)).toBeCloseTo(1, 3);
    const best = { ...optionsOf(experiment).at(-1), ...optionsOf(experiment, 1).at(-1) };
    return [figure("wall_shear", setup, best) * Math.sqrt(2 / best.re), (4 * 0.33206).toFixed(3)];
  },

  "A narrower pipe": (_, experiment) => {
    const [rates, speeds] = ["flow_rate", "largest_u"].map((name) => eachOption(name, experiment));
    [1, 0.5, 0.25].forEach((radius, n) => {
      expectWithin(rates[n], Math.PI * radius ** 4, 1e-8);
      expectWithin(speeds[n], 2 * radius ** 2, 1e-8);
    });
    return ["A sixteenth", `${Math.round(100 * (1 - 0.5 ** 0.25))}%`];
  },
  "The tutorial, rolled up": (setup) => {
    const [pipe, flat] = [solve(setup), solve(`probe=0.5_0.5`, solve(setup).pinned)].map(wave);
    expectWithin(pipe.amplitude / flat.amplitude, Math.SQRT2, 0.03);
    expect(pipe.lag).toBeCloseTo(flat.lag, 1);
    return ["More widely", `factor of ${(pipe.amplitude / flat.amplitude).toFixed(1)}`];
  },
  "A pulse": (setup, experiment) => {
    const [slow, , fast] = optionsOf(experiment).map((sets) => wave(solve(setup, sets)));
    const alpha = Math.sqrt(2 * Math.PI * 27);
    expectWithin(slow.amplitude, 1, 0.01);
    expectWithin(fast.amplitude, 4 / alpha ** 2, 0.01);
    expectWithin(fast.amplitude, 1 / 40, 0.07);
    const lag = Math.round((180 * fast.lag) / Math.PI);
    return ["At about a fortieth", `here ${Math.round(alpha)}.`, `${lag}°`];
  },
  "A ball in a tube": (_, experiment) => {
    const radii = [0.5, 0.25, 0.1, 0.05];
    const factors = eachOption("drag", experiment).map(
      (drag, n) => drag / (6 * Math.PI * radii[n]),
    );
    // The bounded sphere's known factor, and the series for small ones.
    expectWithin(factors[0], 5.947, 2e-3);
    for (const n of [1, 2, 3]) expectWithin(factors[n], wallFactor(radii[n]), 5e-3);
    return [
      "About six times as large",
      `${factors[0].toFixed(2)} times`,
      `gives ${(3 * Math.PI).toFixed(2)}`,
      `add ${Math.round(100 * (factors[3] - 1))}%`,
    ];
  },
  "The wall's correction": (_, experiment) => [
    (1 - (0.6 * Math.PI) / eachOption("drag", experiment).at(-1)) / 0.1,
  ],

  "A hot wire": (_, experiment) => {
    const [, , slower, faster] = eachOption("heat_body", experiment);
    expectWithin(faster / slower, Math.cbrt(10), 0.05);
    return [
      "About twice as much",
      `${Math.cbrt(10).toFixed(2)} times the loss, and we find ${(faster / slower).toFixed(1)}.`,
    ];
  },
  "A warm pipe": (_, experiment) => {
    const along = eachOption("nusselt", experiment);
    expect(greatest(along)).toBe(along[0]);
    const [slower, , faster] = eachOption("nusselt", experiment, 1);
    expectWithin(slower, 3.657, 0.02);
    // Twice as fast, it takes twice as far.
    expectWithin(faster, figure("nusselt", experiment.setup, { probe: [3 / 8, 0] }), 0.01);
    expectWithin(along[3], 3.657, 0.005);
    return ["It settles to a constant", `we find ${along[3].toFixed(2)}.`];
  },
  "A window's gap": (setup, experiment) => {
    const heats = eachOption("heat_left", experiment).slice(0, 3);
    const published = [1.118, 2.243, 4.519];
    heats.forEach((heat, n) => {
      expectWithin(heat, published[n], 1e-3);
    });
    const points = [0.3, 0.7].map((y) => [0.5, y]);
    const { temp } = measure(setup, {}, { points }).samples;
    expect(temp[1] - temp[0]).toBeGreaterThan(0.3);
    const listed = (list) => new Intl.ListFormat("en-GB").format(list.map((it) => it.toFixed(3)));
    return ["About 5", `find ${listed(heats)}`, `has ${listed(published)}`];
  },
  "A law for the gap": (_, experiment) => {
    const [, low, , high] = eachOption("heat_left", experiment);
    return [Math.log(high / low) / Math.log(100)];
  },
};

checkClaims(
  LESSONS.filter(({ id }) => CHECKED_IN.transport.includes(id)),
  CLAIMS,
);
