// The Stability chart's words, its keys in the address, and the run that Let it grow sets up.

import "./support.js";
import { expect, test } from "vitest";
import { SPECTRUM } from "../../www/runs/stability.ts";
import { formatLink, parseLink } from "../../www/state/link.ts";
import { timingFor } from "../../www/ui/charts/stability/growth.ts";
import { verdictOf, verdictWords } from "../../www/views/stability/words.ts";

const mode = (growth, frequency = 0, resolved = true) => ({
  growth,
  frequency,
  resolved,
  uncertainty: 1e-12,
});
const found = (eigenvalues, finished = true) => ({ eigenvalues, finished });

test("a search that did not finish never calls a flow stable", () => {
  expect(verdictOf(found([mode(-1)]))).toBe("stable");
  expect(verdictOf(found([mode(-1)], false))).toBe("unknown");
  expect(verdictOf(found([], false))).toBe("unknown");
  expect(verdictOf(found([mode(1)], false))).toBe("unstable");
  expect(verdictOf(found([mode(1e-13)]))).toBe("neutral");
  expect(verdictOf(found([{ ...mode(-4.6), uncertainty: 1 }]))).toBe("stable");
});

test("the verdict is of the first growing mode that the mesh resolves", () => {
  const [own, wave] = [mode(0.08, 7.4, false), mode(0.0145, 0.48)];
  expect(verdictWords(found([own, wave]))).toMatch(/^Unstable: mode 2 swings.*0.0145\s±\s0.48i/);
  expect(verdictWords(found([own, mode(-1)]))).toMatch(/on this mesh.*Refine/);
});

test("the chart's settings survive a link, and bad ones are told", () => {
  const { state, problems } = parseLink("flow=cavity&eigenmode=9&onset=re_st_-1e-3_2e21");
  expect([problems, state.onset]).toEqual([[], { key: "re_st", from: -1e-3, to: 2e21 }]);
  expect(parseLink(formatLink(state, 0)).state).toEqual(state);
  expect(SPECTRUM.requestFor({ ...state, chart: "stability", onset: null }).options.count).toBe(9);
  for (const bad of ["onset=re_1", "onset=1_2", "eigenmode=1.5", "eigenvalues=31"])
    expect(parseLink(bad).problems, bad).toHaveLength(1);
});

test("with the time step of Let it grow, BDF2 grows within 5% of the eigenvalue", () => {
  for (const [growth, frequency] of [
    [1.076, 7.07],
    [0.053, 6.89],
    [0.0076, 0.475],
    [0.07, 0],
    [-52, 0],
  ]) {
    const { dt, steps } = timingFor({ growth, frequency });
    // Its amplification is the root (2 + √(1 + 2z)) / (3 − 2z), where z = σ dt.
    const [x, y] = [growth * dt, frequency * dt];
    const [size, angle] = [Math.hypot(1 + 2 * x, 2 * y) ** 0.5, Math.atan2(2 * y, 1 + 2 * x) / 2];
    const above = Math.hypot(2 + size * Math.cos(angle), size * Math.sin(angle));
    const rate = Math.log(above / Math.hypot(3 - 2 * x, 2 * y)) / dt;
    expect(Math.abs(rate / growth - 1), `${growth}`).toBeLessThan(0.05);
    expect(Math.abs(growth) * dt * steps).toBeGreaterThan(1);
  }
});
