// A steady flow on the page: one step, a clock that stands still, and values for curves.

import { expect, test } from "vitest";
import "./support.js";
import { castFor, runsOf } from "../../www/runs/cast.ts";
import { Clock } from "../../www/runs/clock.ts";
import { tracksOf } from "../../www/runs/scene.ts";
import { isSteadyCase } from "../../www/solver/steady.ts";
import { takeSteps } from "../../www/solver/worker-steps.ts";
import { parseLink } from "../../www/state/link.ts";
import { chartFor, chartPictures } from "../../www/views/index.ts";
import { probe } from "../../www/views/probe.ts";

// The page fetches this chart when it is chosen.
chartPictures.probe = probe;

const COUETTE = "top_u=2&nx=2&ny=2&chart=probe&probe=0.5_0.25";

/** The scene that a link shows at a time, solved here as a worker would. */
function sceneOf(link, asked) {
  const { state } = parseLink(link);
  const [cast, clock] = [castFor(state), new Clock()];
  clock.seek(asked, state);
  const [time, span] = [clock.time, clock.span(state)];
  for (const run of runsOf(cast)) {
    run.follow({ time, span, isEndless: false, needsFrames: true, needsColumns: false });
    const { spec, instruments } = run;
    for (let need = run.need(), keep = []; need; need = run.need(), keep = ["run"]) {
      const request = { ...need, key: "run", keep, spec, instruments, wantsLayout: !run.layout };
      run.receive(need.from, takeSteps(request));
    }
  }
  return { state, time, span, ...tracksOf(cast, state, time) };
}

test.each([
  ["top_u=1&steady=1", true],
  ["top_u=sqrt(2)&re_st=0&steps=1", true],
  ["omega=0&re_st=0&steps=1", true],
  ["top_u=1&exact_u=y&force_x=manufactured&re_st=0&steps=1", true],
  ["re_st=0&steps=1", false],
  ["top_u=2t&re_st=0&steps=1", false],
  ["top_u=1&re_st=0&steps=2", false],
  ["top_u=1&bottom_temp=1&pe_st=1&re_st=0&steps=1", false],
])("#%s is steady: %s", (link, isSteady) => {
  expect(isSteadyCase(parseLink(link).state.spec)).toBe(isSteady);
});

test.each(["steady=1", "re_st=0&steps=1&dt=1"])(
  "with %s, every time shows Couette's line, and no ramp",
  (how) => {
    for (const time of [0, 0.4, 7]) {
      const scene = sceneOf(`${COUETTE}&${how}`, time);
      expect([...scene.shown[0].frame.profiles.subarray(0, 5)]).toEqual(
        [0, 0.5, 1, 1.5, 2].map((u) => expect.closeTo(u, 6)),
      );
      expect(chartFor(scene.state).describe(scene)).toBe(
        "u at (0.5, 0.25), in the steady flow. computed: 0.50000.",
      );
    }
  },
);

test("beside a steady flow, a run in time is shown at its end", () => {
  const pinned = encodeURIComponent("top_u=2&nx=2&ny=2&re_st=1&dt=0.5&steps=20");
  const { shown } = sceneOf(`${COUETTE}&re_st=0&steps=1&compare=pinned&pinned=${pinned}`, 0);
  expect(shown[1].label).toBe("pinned case, t = 10");
  expect(shown[1].frame.profiles[2]).toBeCloseTo(1, 5);
});
