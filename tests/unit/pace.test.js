import { expect, test } from "vitest";
import { Pace } from "../../www/runs/pace.ts";

const FRAME_MS = 1000 / 60;

/** Plays a made-up minute, in which `isDropped` decides each frame from whether the worker ran. */
function play(isDropped) {
  const pace = new Pace();
  const totals = { working: 0, frames: 0 };
  let now = 0;
  while (now < 60_000) {
    const isWorking = !pace.isResting(now);
    const gap = totals.frames > 0 && isDropped(isWorking) ? 2 * FRAME_MS : FRAME_MS;
    now += gap;
    pace.noteFrame(now, gap);
    totals.frames++;
    if (isWorking) totals.working += gap;
  }
  return { workShare: totals.working / now, frameShare: (totals.frames * FRAME_MS) / now };
}

test("the worker never rests while the animation is smooth", () => {
  expect(play(() => false).workShare).toBe(1);
});

test("a worker that costs frames gives way to the animation, and still gets on", () => {
  const { workShare, frameShare } = play((isWorking) => isWorking);
  expect(frameShare).toBeGreaterThan(0.9);
  expect(workShare).toBeGreaterThan(0.1);
});

test("the worker is not starved on a machine that drops frames without it", () => {
  expect(play(() => true).workShare).toBeGreaterThan(0.75);
});
