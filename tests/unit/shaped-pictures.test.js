// What the page makes of a shaped run: the cell under a pixel, moving walls, and tied nodes.

import "./support.js";
import { max, range } from "d3-array";
import { expect, test } from "vitest";
import { Run } from "../../pkg/wasm/rayleigh_channel.js";
import { blend, unpack } from "../../www/runs/frame.ts";
import { instrumentsFor } from "../../www/runs/instruments.ts";
import { shapeFunction } from "../../www/solver/pictures.ts";
import { parseLink } from "../../www/state/link.ts";
import { cellAt } from "../../www/views/channel/cells.ts";
import { shadeDye } from "../../www/views/channel/dye.ts";
import { interpolate, makeLookup } from "../../www/views/channel/lookup.ts";
import { edgesOf } from "../../www/views/channel/mesh.ts";
import { mastersOf, nearestPoint, nextPoint, partnerOf } from "../../www/views/channel/nodes.ts";
import { pointAt, pointsOf, wallsOf } from "../../www/views/channel/outline.ts";
import { weakEddies } from "../../www/views/channel/streamlines.ts";

const WAVE = "sides=periodic&lx=2&nx=16&ny=4&top_y=1%2B0.4sin(pi(x-t))&dt=0.1";
const HANGING = "sides=periodic&nx=4&ny=4&refine=step(0.25-x)step(y-0.5)";

/** A link's layout, and its frames at some steps. */
function observe(link, steps = [0]) {
  const { state } = parseLink(link);
  const spec = JSON.stringify(state.spec);
  const run = new Run(spec);
  run.prepare(spec, JSON.stringify(instrumentsFor(state)), true);
  const packed = steps.map((step) => {
    while (!run.approach(step, step));
    return run.read(true, false).frame;
  });
  const layout = JSON.parse(run.layout());
  run.free();
  return { spec: state.spec, layout, packed, frame: unpack(packed[0], layout) };
}

/** The field at each pixel, with the pixel's own place. */
function painted({ layout, frame }, screen) {
  const [{ columns, rows, heights }, counts] = [screen, layout.samples_per_cell];
  const [pixels, values] = [
    Int32Array.from(range(columns * rows)),
    new Float32Array(columns * rows),
  ];
  interpolate(makeLookup(layout, screen, counts), frame.field, counts[0], pixels, 0, values);
  return Array.from(values, (value, n) => ({
    x: (layout.x.at(-1) * ((n % columns) + 0.5)) / columns,
    y: heights[1] * (1 - (Math.floor(n / columns) + 0.5) / rows),
    value: Number.isNaN(value) ? undefined : value,
  }));
}

test("every pixel of the fluid round a body gets the field's value there", () => {
  const run = observe(
    "sides=open&nx=8&ny=8&bodies=circle(0.4,0.5,0.2)&refine=step(y-0.6)&exact_u=x%2B2y",
  );
  const pixels = painted(run, { columns: 150, rows: 150, heights: [0, 1], isStraightened: false });
  const fromCentre = ({ x, y }) => Math.hypot(x - 0.4, y - 0.5);
  const fluid = pixels.filter((pixel) => fromCentre(pixel) > 0.2005);
  expect(fluid.filter(({ value }) => value === undefined)).toEqual([]);
  expect(max(fluid, ({ x, y, value }) => Math.abs(value - x - 2 * y))).toBeLessThan(2e-3);
  expect(pixels.filter((each) => fromCentre(each) < 0.18 && each.value !== undefined)).toEqual([]);
  expect(cellAt(run.layout, run.layout.points, [0.4, 0.5])).toBeUndefined();
  expect(run.layout.bodies).toMatchObject([
    { name: "circle", diameter: 0.4, centre: [expect.closeTo(0.4), expect.closeTo(0.5)] },
  ]);
});

test("a moving mesh is looked up in the straightened channel", () => {
  const run = observe(`${WAVE}&exact_u=y`);
  const pixels = painted(run, { columns: 90, rows: 60, heights: [0, 1], isStraightened: true });
  const miss = ({ x, y, value }) => Math.abs(value - y * (1 + 0.4 * Math.sin(Math.PI * x)));
  expect(Math.max(...pixels.map(miss))).toBeLessThan(2e-3);
  expect(run.layout.bounds).toEqual([expect.closeTo(0), expect.closeTo(1.4)]);
});

test("between two steps the walls and the mesh are between their places", () => {
  const { layout, packed } = observe(WAVE, [2, 3]);
  const frame = blend(packed, 0.5, layout, new Float32Array(packed[0].length));
  const top = (x) => 1 + 0.4 * Math.sin(Math.PI * (x - 0.25));
  expect(wallsOf(layout, frame).y(0.7, 1)).toBeCloseTo(top(0.7), 1.9);
  const [x, y] = pointAt(pointsOf(layout, frame), layout.node_numbers.length - 1);
  expect([x, y]).toEqual([2, expect.closeTo(top(2), 1.9)]);
});

test("dye in the lower half follows a curved wall", () => {
  const { layout, frame } = observe(`${WAVE}&dye=halves`);
  const [columns, rows] = [40, 140];
  const pixels = new Uint32Array(columns * rows);
  const channel = { walls: wallsOf(layout, frame), heights: [0, 1.4] };
  const shades = Uint32Array.from(range(64));
  shadeDye(pixels, [columns, rows], shades, frame.labels, layout.dye_grid, [0.5, 0.5], channel);
  for (const column of [0, 10, 30]) {
    const dyed = range(rows).filter((row) => pixels[row * columns + column] > 31).length;
    const gap = 1 + 0.4 * Math.sin((Math.PI * (column + 0.5)) / 20);
    expect(Math.abs(dyed - 50 * gap)).toBeLessThan(1);
  }
});

test("the eddy behind a step has lines of its own", () => {
  const { layout, frame } = observe(
    "sides=open&lx=4&nx=12&ny=6&top_u=0&left_u=24(y-0.5)(1-y)&bodies=box(0,0,1,0.5)&re=60&re_st=0&streamlines=1",
    [1],
  );
  const weak = weakEddies(layout, frame);
  expect(weak.length).toBeGreaterThan(0);
  for (const [x, y] of weak.flatMap(({ points }) => points))
    expect(x > 0.99 && x < 2.5 && y < 0.5).toBe(true);
});

test("a hanging node follows an edge across the seam, and so does a shape function", () => {
  const { spec, layout } = observe(HANGING);
  const [pointNear, placeOf] = [nearestPoint, pointAt].map((f) => (it) => f(layout.points, it));
  const hanging = pointNear([0, 0.5625]);
  expect(mastersOf(layout, hanging).map(placeOf)).toEqual([
    [1, 0.5],
    [1, 0.625],
    [1, 0.75],
  ]);
  expect(partnerOf(layout, hanging)).toBeUndefined();
  expect(placeOf(partnerOf(layout, pointNear([0, 0.5])))).toEqual([1, 0.5]);
  expect(nextPoint(layout, pointNear([0, 0.5]), [0, 1])).toBe(hanging);
  expect(placeOf(nextPoint(layout, pointNear([0.25, 0.5]), [0, 1]))).toEqual([0.25, 0.5625]);

  // One coarse cell at the right end, and two fine ones at the left.
  const { pieces, followers } = shapeFunction(spec, "velocity", [1, 0.625], layout);
  expect([pieces.length, followers.length]).toEqual([3, 2]);
  // The 40 of 4 × 4 cells, 8 within the two that are split, and one more for each of 2 halved
  // edges that lie on the top or between them. The 2 on the seam count at its other end.
  expect(edgesOf(layout)).toHaveLength(40 + 8 + 2 - 2);
});
