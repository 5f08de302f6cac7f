// Adaptation and splitting by hand, from the cast to the worker's own code, with no browser.

import "./support.js";
import { expect, test } from "vitest";
import { simulate } from "../../pkg/wasm/rayleigh_channel.js";
import { castFor } from "../../www/runs/cast.ts";
import { StandIn } from "../../www/runs/stand-in.ts";
import { editCase } from "../../www/solver/rust.ts";
import { takeSteps } from "../../www/solver/worker-steps.ts";
import { parseLink } from "../../www/state/link.ts";
import { cellTowards, centreOf, withoutLastSplit, withSplit } from "../../www/ui/adapt/splits.ts";
import { whyUniformWins } from "../../www/views/adaptation.ts";
import { cellAt } from "../../www/views/channel/cells.ts";

const SMALL = "nx=3&ny=3&steps=4&sides=periodic&vortex=0.3";

const stateOf = (link) => parseLink(link).state;

/** Gives a run all that it lacks, as a lane does, and returns the worker's answers. */
function fill(run) {
  const end = run.spec.steps * run.spec.dt;
  const replies = [];
  for (;;) {
    run.follow({ time: end, span: [0, end], needsFrames: true, needsEstimate: true });
    const need = run.need();
    if (!need) return replies;
    const { key, spec, instruments, layout, adaptation } = run;
    const known = { wantsLayout: !layout, knownRounds: adaptation.rounds.length };
    replies.push(takeSteps({ ...need, ...known, key, keep: [key], spec, instruments }));
    run.receive(need.from, replies.at(-1));
  }
}

function solved(link) {
  const { selected } = castFor(stateOf(link));
  fill(selected);
  return selected;
}

test("the page's rounds are the program's, after a new stir too", () => {
  let cast;
  for (const stirs of ["", "&stirs=0.05_0.2_0.3_5_0"]) {
    cast = castFor(stateOf(`${SMALL}&adapt=2${stirs}`), cast);
    const run = cast.selected;
    fill(run);
    const { rounds, trace, cells } = JSON.parse(simulate(JSON.stringify(run.spec)));
    expect(run.adaptation.rounds).toEqual(rounds);
    expect(run.layout.levels).toHaveLength(cells.length);
    expect(run.rows.at(4, "l2_error")).toBe(trace[4].l2_error);
    expect(Math.hypot(...run.adaptation.estimates[2])).toBeCloseTo(rounds[2].estimate, 12);
  }
  expect(cast.spare[0].adaptation.rounds[0]).not.toEqual(cast.selected.adaptation.rounds[0]);
});

test("stepping back adapts nothing again, and stepping forward solves nothing", () => {
  const at = (round, last) => castFor(stateOf(`${SMALL}&re=20&adapt=${round}`), last);
  let cast = at(3);
  fill(cast.selected);
  for (const round of [2, 1]) {
    cast = at(round, cast);
    const [first] = fill(cast.selected);
    expect(first.rounds).toMatchObject({ newest: 4, step: 0, estimates: [] });
    expect(first.layout.levels).toHaveLength(first.rounds.rounds[round].cells);
  }
  expect(fill(at(3, cast).selected)).toEqual([]);
});

test("a worker answers between the steps of a round", () => {
  const { selected } = castFor(stateOf("flow=cavity&nx=16&ny=16&steps=10000&adapt=1"));
  const { key, spec, instruments } = selected;
  const reply = takeSteps({ key, keep: [], spec, instruments, from: 0, to: 0, frames: [0, 0] });
  expect(reply).toMatchObject({ isAdapting: true, rounds: { newest: 0 } });
  expect(reply.rounds.step).toBeGreaterThan(0);
});

test("rounds that end early say why, and leave the last mesh on show", () => {
  const { adaptation, spec, layout } = solved("nx=100&ny=100&steps=0&adapt=2");
  expect(adaptation.stop).toContain("limit of 10000 cells");
  expect([adaptation.roundOf(spec), layout.levels.length]).toEqual([0, 10_000]);
  const failed = solved("top_u=sqrt(0.05-t)&nx=2&ny=2&steps=4&adapt=1");
  expect(failed.failure.message).toMatch(/^top_u .* round 0\.$/);
});

test("the last picture stands in for a refined mesh, but not for another flow", () => {
  const [standIn, run] = [new StandIn(), solved(SMALL)];
  const last = standIn.for({ run, step: 4, frame: {} });
  const waiting = (link) => ({ run: castFor(stateOf(link)).selected, step: 0 });
  expect(standIn.for(waiting(`${SMALL}&adapt=1`))).toBe(last);
  expect(standIn.for(waiting(`${SMALL}&re=5`))).not.toBe(last);
  expect(standIn.for(waiting("flow=cavity&adapt=1"))).not.toBe(last);
});

test("each split by hand quarters the cell under the hand, and can be undone", () => {
  const [link, point] = ["nx=3&ny=2&steps=0&top_y=1%2B0.2x&sides=open", [0.537, 0.811]];
  let splits = "";
  for (let level = 0; level < 12; level++) {
    const { layout } = solved(`${link}&splits=${encodeURIComponent(splits)}`);
    const cell = cellAt(layout, layout.points, point);
    expect(layout.levels[cell]).toBe(level);
    const more = withSplit(splits, layout, cell, level);
    expect([withoutLastSplit(more), withSplit(more, layout, cell, level)]).toEqual([splits, more]);
    splits = more;
  }
  expect(editCase(stateOf(link).spec, { splits }).splits).toMatch(/^0\.5, 0\.8\d*, 1; /);
});

test("arrow keys go from a cell to its neighbour, and stop at the edge", () => {
  const { layout } = solved("nx=3&ny=3&steps=0");
  const from = (cell, way) => cellTowards(layout, centreOf(layout, cell), way);
  expect([from(4, [1, 0]), from(4, [0, -1]), from(5, [1, 0])]).toEqual([5, 1, undefined]);
});

test("a run that plays to its end brings its estimate, though that was never asked for", () => {
  const { key, spec, instruments } = castFor(stateOf(`${SMALL}&adapt=1&re=17`)).selected;
  const request = {
    key,
    keep: [key],
    spec,
    instruments,
    frames: [0, -1],
    columnStride: 0,
    focus: 0,
  };
  let rounds = [];
  for (let step = 0; step <= spec.steps; ) {
    const reply = takeSteps({ ...request, from: step, to: step });
    rounds = reply.rounds?.rounds ?? rounds;
    if (reply.rows.length > 0) step++;
  }
  expect(rounds).toEqual(JSON.parse(simulate(JSON.stringify(spec))).rounds);
});

test("a round above the uniform meshes' line is explained, and one below it is not", () => {
  const reasonFor = (estimate) =>
    whyUniformWins({
      state: stateOf(SMALL),
      charted: [
        {
          run: {
            adaptation: {
              rounds: [
                { unknowns: 100, estimate: 0.16 },
                { unknowns: 200, estimate },
              ],
            },
          },
        },
      ],
      studies: { of: () => ({ result: { rounds: [{ unknowns: 400, estimate: 0.01 }] } }) },
    });
  expect(reasonFor(0.06)).toContain("Uniform does better");
  expect(reasonFor(0.03)).toBeUndefined();
});
