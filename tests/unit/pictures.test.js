// The channel's geometry, its lines and its dye, and what the pictures may call exact.

import "./support.js";
import { range, sum } from "d3-array";
import { expect, test } from "vitest";
import { Run, simulate } from "../../pkg/wasm/rayleigh_channel.js";
import { unpack } from "../../www/runs/frame.ts";
import { instrumentsFor } from "../../www/runs/instruments.ts";
import { hasExact, hasTrueError } from "../../www/runs/reference.ts";
import { FRAME_BUDGET_BYTES } from "../../www/runs/run.ts";
import { catalogue } from "../../www/solver/rust.ts";
import { aboutFlow } from "../../www/state/gallery.ts";
import { formatLink, parseLink } from "../../www/state/link.ts";
import { shadeDye } from "../../www/views/channel/dye.ts";
import { placeChannels } from "../../www/views/channel/geometry.ts";
import { meshOpacity } from "../../www/views/channel/mesh.ts";
import { Walls } from "../../www/views/channel/outline.ts";
import { weakEddies } from "../../www/views/channel/streamlines.ts";
import { contours } from "../../www/views/contours.ts";
import { PUBLISHED_RE, publishedFor } from "../../www/views/published.ts";

const SHEET = { width: 800, height: 600, em: 14 };
const SHAPED = ["top_y=2", "refine=1", "sides=open&bodies=circle(0.5,0.5,0.1)"];
const FLOWS = catalogue().gallery.map(([id]) => id);

/** A link's run at a step, as the page gets it. */
function observe(link, step = 0) {
  const { state } = parseLink(link);
  const [spec, instruments] = [JSON.stringify(state.spec), instrumentsFor(state)];
  const run = new Run(spec);
  run.prepare(spec, JSON.stringify(instruments), true);
  while (!run.approach(step, step));
  const [layout, packed] = [JSON.parse(run.layout()), run.read(true, false).frame];
  run.free();
  return { ...state, instruments, layout, packed, frame: unpack(packed, layout) };
}

test("a channel keeps its proportions, within its canvas, unless it would show nothing", () => {
  const aspect = ({ left, right, top, bottom }) => (right - left) / (bottom - top);
  for (const lengths of [[1], [0.5], [4], [1, 1], [3, 3], [1, 2]]) {
    const { boxes } = placeChannels(SHEET, lengths, false);
    boxes.forEach((box, n) => {
      expect(aspect(box)).toBeCloseTo(lengths[n]);
      expect(Math.min(box.left, box.top, 800 - box.right, 600 - box.bottom)).toBeGreaterThan(0);
    });
  }
  expect([1, 3].map((lx) => placeChannels(SHEET, [lx, lx]).isStacked)).toEqual([false, true]);
  expect([0.01, 100].map((lx) => aspect(placeChannels(SHEET, [lx]).boxes[0]))).toEqual([
    expect.closeTo(1 / 3),
    expect.closeTo(6),
  ]);
});

test("mesh lines fade as they crowd", () => {
  const [crowded, near, far] = [4, 15, 50].map(meshOpacity);
  expect([crowded, near > 0, far > 3 * near]).toEqual([0, true, true]);
});

test("contours are whole, and keep the higher values on their left", () => {
  const places = range(-1, 1.01, 0.05);
  const hill = Float32Array.from(places.flatMap((y) => places.map((x) => -x * x - y * y)));
  const lines = contours(hill, [places, places], [-1.5, -0.26]);
  expect(lines.map(({ isClosed }) => isClosed)).toEqual([false, false, false, false, true]);
  const { points } = lines[4];
  const area = points
    .slice(1)
    .reduce((sum, [x, y], n) => sum + points[n][0] * y - points[n][1] * x, 0);
  expect(area / 2).toBeCloseTo(0.26 * Math.PI, 1);
});

test("a band of dye has edges one pixel wide, and bands too fine to see are a tint", () => {
  const plain = { walls: new Walls([0, 1, 0, 1], 1), heights: [0, 1] };
  const shaded = (count) => {
    const labels = Float32Array.from({ length: 121 }, (_, n) => Math.floor(n / 11) / 10);
    const pixels = new Uint32Array(101);
    shadeDye(pixels, [1, 101], Uint32Array.from(range(64)), labels, [11, 11], [count, 0.5], plain);
    return [...pixels];
  };
  const halves = shaded(0.5);
  expect([halves[49], halves[50], halves[51]].map((shade) => Math.round(shade / 32))).toEqual([
    0, 1, 2,
  ]);
  expect(new Set(shaded(9))).toEqual(new Set([31]));
});

test.each(PUBLISHED_RE)("the published cavity at Re = %i lies on the computed one", (re) => {
  const link = `flow=cavity&re=${re}&re_st=0`;
  const { spec, layout, frame } = observe(link, 1);
  const { u, v } = publishedFor(spec, layout);
  /** The parabola through an element's three nodes. */
  const at = (values, place) => {
    const cell = Math.floor(place * spec.nx);
    const [s, [a, b, c]] = [2 * (place * spec.nx - cell) - 1, values.slice(2 * cell)];
    return b + (s * (c - a)) / 2 + s * s * ((a + c) / 2 - b);
  };
  const misses = [
    ...u.map(([y, value]) => at(frame.middle_u, y) - value),
    ...v.map(([x, value]) => at(frame.middle_v, x) - value),
  ];
  expect(Math.max(...misses.map(Math.abs))).toBeLessThan(re === 1000 ? 0.025 : 0.012);

  const weak = weakEddies(layout, frame);
  const corners = weak.map(({ points: [[x, y]] }) => `${Math.round(x)}, ${Math.round(y)}`);
  expect(new Set(corners)).toEqual(new Set(["0, 0", "1, 0"]));
});

test("published figures are offered for that cavity alone", () => {
  for (const change of ["re=500", "lx=2", "top_u=2", "top_u=tanh(t)", "left_v=free", "force_x=y"]) {
    const { spec, layout } = observe(`flow=cavity&nx=4&ny=4&${change}`);
    expect(publishedFor(spec, layout), change).toBeUndefined();
  }
});

test("the page and the solver agree on which flows have an exact solution", () => {
  for (const link of [
    ...FLOWS.map((id) => `flow=${id}`),
    "initial_u=y",
    "define=a%3D1",
    ...SHAPED,
  ]) {
    const spec = { ...parseLink(link).state.spec, steps: 0 };
    const [{ l2_error }] = JSON.parse(simulate(JSON.stringify(spec))).trace;
    expect(hasExact(spec), link).toBe(l2_error !== null);
  }
  const links = ["", "start=impulsive", "initial_u=0", "vortex=1", "initial_v=x", "flow=cavity"];
  const areErrors = links.map((link) => hasTrueError(parseLink(link).state.spec));
  expect(areErrors).toEqual([true, true, true, false, false, false]);
});

test.each(FLOWS)("%s opens with its own view, which a link then spells out", (id) => {
  expect(parseLink(aboutFlow(id).view).problems).toEqual([]);
  const { state } = parseLink(`flow=${id}&speed=3`);
  expect(state).toMatchObject({ ...parseLink(aboutFlow(id).view).state, spec: {}, speed: 3 });
  expect(parseLink(formatLink(state, 0)).state).toEqual(state);

  const { layout, frame, packed, dye, spec } = observe(`flow=${id}`);
  expect(sum(Object.values(frame), ({ length }) => length + 1)).toBe(packed.length);
  expect(hasExact(spec)).toBe(layout.has_exact_solution);
  // Dye is costly to carry again, so such a run is kept whole.
  if (dye !== "none") expect(packed.byteLength * (spec.steps + 2)).toBeLessThan(FRAME_BUDGET_BYTES);
});

test("a link holds every picture's key, and names a bad one", () => {
  const keys =
    "difference=1&dye=stripes&streamlines=1&arrows=0&mesh=0&profile=centre-lines&published=1&inspect=1&shape=slope-x_0.5_0.25";
  expect(formatLink(parseLink(keys).state, 0)).toBe(`version=1&${keys}`);
  expect(parseLink("shape=Slope_Y_0_1").state.shape).toEqual({ kind: "slope-y", place: [0, 1] });
  for (const bad of ["shape=pressure", "shape=heat_0_0", "shape=pressure_2_0", "dye=1"])
    expect(parseLink(bad).problems).toEqual([expect.stringMatching(/^(shape|dye) accepts/)]);
});
