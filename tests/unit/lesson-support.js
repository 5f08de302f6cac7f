// Runs the lessons' set-ups in the page's own wasm, and holds their text to the results.

import "./support.js";
import { expect, test } from "vitest";
import { Run, runStudy } from "../../pkg/wasm/rayleigh_channel.js";
import { liveFigures } from "../../www/lessons/figures.ts";
import { isRight, readNumber } from "../../www/lessons/homework.ts";
import { unpack } from "../../www/runs/frame.ts";
import { instrumentsFor } from "../../www/runs/instruments.ts";
import { Rows } from "../../www/runs/rows.ts";
import { figureTable } from "../../www/solver/figures.ts";
import { catalogue, editCase, fitOscillation } from "../../www/solver/rust.ts";
import { parseLink } from "../../www/state/link.ts";

export const CR = { element: "crouzeix-raviart" };

/** The lessons that each file of claims checks. lessons.test.js has all the rest. */
export const CHECKED_IN = {
  flows: ["shapes", "which-element", "pushed", "cavity", "instability"],
  shapes: ["wake", "separation", "moving-wall", "adaptivity", "manufactured"],
  transport: ["creeping", "boundary-layer", "pipes", "heat"],
  method: ["inf-sup", "stabilisation", "assembly", "onset"],
};

/** What each of a row of buttons sets. */
export const optionsOf = ({ controls }, row = 0) => controls[row].options.map(([, sets]) => sets);

export function expectWithin(value, wanted, share) {
  expect(Math.abs(value / wanted - 1), `${value} against ${wanted}`).toBeLessThan(share);
}

const solved = new Map();

function compute(state, spec, time) {
  const instruments = { ...instrumentsFor(state), field: null, dye: null };
  const run = new Run(JSON.stringify(spec));
  run.prepare(JSON.stringify(spec), JSON.stringify(instruments), true);
  const layout = JSON.parse(run.layout());
  const shownStep = Math.round(time / spec.dt);
  const figures = figureTable().map(({ name }) => name);
  const request = JSON.stringify({ figures, probe: state.probe, cuts: [], field: "" });
  let frame;
  let snapshot;
  const rows = Array.from({ length: spec.steps + 1 }, (_, step) => {
    run.approach(step, step);
    const reading = run.read(step === shownStep, false);
    if (step === shownStep)
      [frame, snapshot] = [unpack(reading.frame, layout), JSON.parse(run.snapshot(request))];
    return reading.row;
  });
  run.free();
  const columns = catalogue().row_columns.map((name, n) => [
    name,
    Float64Array.from(rows, (row) => row[n]),
  ]);
  const now = Object.fromEntries(columns.map(([name, values]) => [name, values[shownStep]]));
  const track = { run: { spec, rows: new Rows() }, layout, frame, step: shownStep };
  track.run.rows.add(0, Float64Array.from(rows.flatMap((row) => [...row])));
  const figure = (name) => liveFigures()[name].read(track, { state, measure: () => snapshot });
  return { ...Object.fromEntries(columns), now, frame, layout, figure, spec, pinned: state.pinned };
}

/**
 * Runs a set-up, with some keys changed, or another case in its place. Each column is an array.
 * `now`, `frame` and `figure` are of the step that the set-up shows.
 */
export function solve(setup, changes = {}) {
  const key = JSON.stringify([setup, changes]);
  const { state, time } = parseLink(setup);
  if (!solved.has(key)) solved.set(key, compute(state, caseOf(state.spec, changes), time));
  return solved.get(key);
}

const caseOf = (spec, changes) =>
  editCase("stirs" in changes ? changes : { ...spec, ...changes }, {});

const results = new Map();

/** What the study of this name gives for a set-up, with some keys changed. */
export function resultOf(name, setup, changes = {}, options = {}) {
  const parts = [caseOf(parseLink(setup).state.spec, changes), options];
  const [spec, asked] = parts.map((part) => JSON.stringify(part));
  const key = name + spec + asked;
  if (!results.has(key)) results.set(key, JSON.parse(runStudy(name, spec, asked, () => true)));
  return results.get(key);
}

/** The `figures` of a set-up's last step, and its `samples`. `sets` may move the probe. */
export function measure(setup, { probe = parseLink(setup).state.probe, ...changes } = {}, options) {
  return resultOf("measure", setup, changes, { probe, ...options });
}

/** The swing and the lag at the probe, over the last period. */
export function wave({ t, probe_u, spec }) {
  const count = Math.round(1 / spec.dt);
  return fitOscillation(t.slice(-count), probe_u.slice(-count), 2 * Math.PI);
}

/** The points of one series of the convergence study, from the `first` on. */
export function study(setup, changes, index = 0, first = 0) {
  const { series } = resultOf("converge", setup, changes, { refine: ["space", "time"][index] });
  const { runs } = series[index < 2 ? 0 : index];
  return runs.slice(first).map(({ figures, ...run }) => ({
    ...run,
    velocity: figures.l2_error,
    pressure: figures.pressure_error,
  }));
}

/**
 * `claims` has a check for each experiment. It gives the right choice, or the number as it is
 * measured in the flow, and then the figures that the text must quote.
 */
export function checkClaims(lessons, claims) {
  for (const experiment of lessons.flatMap(({ experiments }) => experiments)) {
    const { title, setup, choices, answer, number, question, look, explanation } = experiment;
    test(title, { timeout: 120_000 }, async () => {
      expect(parseLink(setup).problems).toEqual([]);
      const [found, ...figures] = await claims[title](setup, experiment);
      if (choices) expect(choices[answer]).toBe(found);
      else {
        // Twice as far off would still pass: a student who rounds has room to.
        const right = readNumber(number);
        expect(isRight(2 * found - right, right, experiment), `${found} for ${right}`).toBe(true);
      }
      for (const figure of figures)
        expect([question, look, ...explanation].join(" ")).toContain(figure);
    });
  }
}
