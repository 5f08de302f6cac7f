import { expect, test } from "vitest";
import "./support.js";
import { Clock } from "../../www/runs/clock.ts";
import { parseLink } from "../../www/state/link.ts";

function timeAfterOneSecond(link) {
  const [clock, { state }] = [new Clock(), parseLink(link)];
  for (let frame = 0; frame < 50; frame++) clock.tick(0.02, state, Number.POSITIVE_INFINITY);
  return clock.time;
}

test.each([
  ["", 0.25],
  ["speed=2&dt=0.005&steps=400", 0.5],
  ["omega=0&steps=80", 0.5],
  ["top_u=0&force_x=cos(OMEGA*t)&omega=pi&dt=0.01&steps=400", 0.5],
  ["top_u=1&dt=0.5", 5],
  ["top_u=1&dt=0.001&speed=3&steps=5000", 0.03],
])("a second of #%s shows a time of %f", (link, time) => {
  expect(timeAfterOneSecond(link)).toBeCloseTo(time, 9);
});
