import { expect, test } from "vitest";
import { needOf, planFor, URGENCY } from "../../www/runs/plan.ts";

const DEMAND = { time: 0, span: [0, 10], isEndless: false, needsFrames: true, needsColumns: false };
const LIMITS = { dt: 0.1, maxRows: 100_000, room: 1000, lastGood: Number.POSITIVE_INFINITY };

const plan = (demand, limits) => planFor({ ...DEMAND, ...demand }, { ...LIMITS, ...limits });

/** The need of a run that has the rows before `rowsEnd`, and the frames of a range of steps. */
function need(wanted, rowsEnd, [first, last]) {
  const firstMissingFrame = (from, to) => {
    const missing = from < first ? from : Math.max(from, last + 1);
    return missing <= to ? missing : undefined;
  };
  return needOf(wanted, { rowsEnd, firstMissingFrame });
}

test("a run that fits is kept whole, and a larger one only around the time shown", () => {
  expect(plan({ time: 3 })).toMatchObject({ focus: 30, kept: [0, 100], fitsWhole: true });
  expect(plan({ time: 3 }, { room: 22 })).toMatchObject({ kept: [29, 50], lastRow: 100 });
});

test("between two steps both are wanted, but rounding does not make a time fall between", () => {
  expect(plan({ time: 0.37 })).toMatchObject({ focus: 4, behind: 3 });
  expect(plan({ time: 0.3 })).toMatchObject({ focus: 3, behind: 3 });
});

test("a failure ends the plan", () => {
  expect(plan({ time: 9 }, { lastGood: 12 })).toMatchObject({ focus: 12, last: 12, kept: [0, 12] });
});

test("an endless run forgets what the charts have left, and looks ahead of the clock", () => {
  expect(plan({ isEndless: true, time: 50, span: [40, 50] })).toMatchObject({
    first: 400,
    lastRow: 501,
    kept: [499, 756],
  });
});

test("space–time columns thin out in powers of two", () => {
  const stride = (end) => plan({ needsColumns: true, span: [0, end] }).columnStride;
  expect([10, 102.3, 102.4, 1000].map(stride)).toEqual([1, 1, 2, 16]);
  expect(plan({}).columnStride).toBe(0);
});

test("the picture comes first, then the frames ahead, the curves, and the frames behind", () => {
  const [tight, roomy] = [plan({ time: 3 }, { room: 22 }), plan({ time: 3 })];
  expect(need(tight, 101, [0, 30])).toMatchObject({ urgency: URGENCY.picture, from: 31, to: 50 });
  expect(need(tight, 36, [29, 35])).toMatchObject({ urgency: URGENCY.lookahead, from: 36 });
  expect(need(tight, 46, [29, 45])).toMatchObject({ urgency: URGENCY.curves, from: 46, to: 100 });
  expect(need(tight, 101, [29, 45])).toBeUndefined();
  expect(need(roomy, 101, [29, 100])).toMatchObject({ urgency: URGENCY.gap, from: 0 });
  expect(need(roomy, 101, [0, 100])).toBeUndefined();
});

test("a picture far ahead is reached through the rows before it", () => {
  expect(need(plan({ time: 9 }), 5, [0, 4])).toMatchObject({ urgency: URGENCY.picture, from: 5 });
});

test("a run that is only on the chart asks for no frames", () => {
  expect(need(plan({ needsFrames: false }), 0, [0, -1])).toMatchObject({
    urgency: URGENCY.curves,
    frames: [0, -1],
  });
});
