// Dye. The fluid carries smooth labels, and the bands are cut from them here, pixel by pixel.

import { mean } from "d3-array";
import type { View } from "../../state/state.ts";
import type { Pen } from "../pen.ts";
import { Raster } from "../raster.ts";
import type { Easel } from "./field.ts";
import { type Walls, wallsOf } from "./outline.ts";

export const DYE_LABELS: Record<View["dye"], string> = {
  none: "None",
  halves: "Lower half",
  layers: "Layers",
  stripes: "Stripes",
};

/** The most pixels in play, and in a still picture. */
const MOST_PIXELS = { moving: 330_000, still: 2_000_000 };

/** With so many bands to a cell of the labels' grid, they are past telling apart. */
const CROWDED = { from: 0.2, wholly: 0.55 };

/**
 * How many bands there are from label 0 to label 1, and how far into one label 0 is. Fluid is
 * dyed in the middle half of each.
 */
function bandsOf(pattern: View["dye"], lx: number): [count: number, start: number] {
  if (pattern === "none") return [1, 0.5 - THREAD.at];
  if (pattern === "halves") return [0.5, 0.5];
  // Layers are symmetric about the middle. Stripes are whole, so that they meet at the seam.
  return pattern === "layers" ? [6, 0] : [Math.min(Math.max(Math.round(4 * lx), 2), 12), 0];
}

export function dyeCaption(pattern: Exclude<View["dye"], "none">, isPipe: boolean): string {
  const sources = {
    halves: isPipe ? "the core" : "the lower half",
    layers: isPipe ? "coaxial layers" : "level layers",
    stripes: "upright stripes",
  };
  return `dye, from ${sources[pattern]}`;
}

/** The line of dye that goes with the tracers starts at this share of the channel's length. */
const THREAD = { at: 0.9, width: 2.6 };

/** For each column of pixels: the label before it, and how far it is to the next. */
function locate(pixels: number, labels: number): [Int32Array, Float32Array] {
  const places = Float32Array.from(
    { length: pixels },
    (_, pixel) => ((pixel + 0.5) / pixels) * (labels - 1),
  );
  return [Int32Array.from(places), places.map((place) => place % 1)];
}

/** Averages each value with its neighbours `step` before and after it, in place. */
function blur(values: Float32Array, step: number): void {
  for (let n = step; n < values.length; n++) values[n] = 0.5 * (values[n] + values[n - step]);
  for (let n = values.length - step - 1; n >= 0; n--)
    values[n] = 0.5 * (values[n] + values[n + step]);
}

let [slopes, crowding] = [new Float32Array(0), new Float32Array(0)];

/**
 * For each cell of the labels' grid: how many pixels a change of 1 in the label takes, so that an
 * edge can be one pixel wide. It falls to 0 where `count` bands crowd, and they fade to a tint.
 */
function measureSlopes(
  labels: Float32Array,
  stride: number,
  [along, up]: number[],
  count: number,
): Float32Array {
  if (slopes.length !== labels.length)
    [slopes, crowding] = [0, 1].map(() => new Float32Array(labels.length));
  for (let first = 0; first < labels.length - stride; first += stride) {
    for (let n = first; n < first + stride - 1; n++) {
      const rising = labels[n + stride + 1] - labels[n];
      const falling = labels[n + 1] - labels[n + stride];
      slopes[n] = 0.5 * (along * Math.abs(rising + falling) + up * Math.abs(rising - falling));
      crowding[n] = Math.min(1, count * Math.max(Math.abs(rising), Math.abs(falling)));
    }
  }
  // Along a ridge of labels a cell's own slope is near 0, which would give hard specks.
  for (const values of [slopes, crowding]) {
    for (let n = stride - 1; n < values.length; n += stride) values[n] = values[n - 1];
    values.copyWithin(labels.length - stride, labels.length - 2 * stride);
    blur(values, 1);
    blur(values, stride);
  }
  for (let n = 0; n < slopes.length; n++) {
    const distinct = (CROWDED.wholly - crowding[n]) / (CROWDED.wholly - CROWDED.from);
    slopes[n] = distinct <= 0 ? 0 : (distinct >= 1 ? 1 : distinct ** 3) / (slopes[n] + 1e-5);
  }
  return slopes;
}

/** The labels, where each column of pixels lies among them, and how they become phases of a band. */
interface Grid {
  labels: Float32Array;
  stride: number;
  left: Int32Array;
  rightShare: Float32Array;
  start: number;
  count: number;
}

/** Between level walls, a whole row of pixels lies on one `line`. The end of `phases` is scratch. */
function readLevel(grid: Grid, line: number, phases: Float32Array): void {
  const { labels, stride, left, rightShare, start, count } = grid;
  const [first, up, columns] = [(line | 0) * stride, line % 1, left.length];
  for (let n = 0; n < stride; n++) {
    const low = labels[first + n];
    phases[columns + n] = start + count * (low + up * (labels[first + stride + n] - low));
  }
  for (let column = 0; column < columns; column++) {
    const n = columns + left[column];
    phases[column] = phases[n] + rightShare[column] * (phases[n + 1] - phases[n]);
  }
}

/** Each pixel has a line of its own. `places` gets the label below and left of it. */
function readCurved(
  grid: Grid,
  lines: Float32Array,
  phases: Float32Array,
  places: Int32Array,
): void {
  const { labels, stride, left, rightShare, start, count } = grid;
  for (let column = 0; column < left.length; column++) {
    const line = lines[column] | 0;
    const n = line * stride + left[column];
    const right = rightShare[column];
    const lower = labels[n] + right * (labels[n + 1] - labels[n]);
    const upper = labels[n + stride] + right * (labels[n + stride + 1] - labels[n + stride]);
    phases[column] = start + count * (lower + (lines[column] - line) * (upper - lower));
    places[column] = n;
  }
}

/**
 * Writes into `pixels`, from the top, the shade for the share of each pixel that is dyed. They
 * show the `heights` of a channel with these `walls`. With a `thread`, only a line of that many
 * pixels down the middle of each band is dyed.
 */
export function shadeDye(
  pixels: Uint32Array,
  [columns, rows]: number[],
  shades: Uint32Array,
  labels: Float32Array,
  [stride, lines]: number[],
  [count, start]: number[],
  { walls, heights: [lowest, highest] }: { walls: Walls; heights: number[] },
  thread = 0,
): void {
  const [left, rightShare] = locate(columns, stride);
  const [bottoms, perGap] = walls.byColumn(columns);
  const [height, last] = [(highest - lowest) / rows, lines - 1.001];
  const cellsPerPixel = [(stride - 1) / columns, height * (mean(perGap) ?? 1) * (lines - 1)];
  const spans = measureSlopes(labels, stride, cellsPerPixel, thread ? 0 : count);
  const darkest = shades.length - 1;
  const [half, edge, gain] = [thread ? 0 : 0.25, (darkest * (1 + thread)) / 2, darkest / count];
  const [phases, lineOf] = [new Float32Array(columns + stride), new Float32Array(columns)];
  const grid = { labels, stride, left, rightShare, start, count };
  const places = Int32Array.from(left);

  for (let row = 0; row < rows; row++) {
    const y = highest - (row + 0.5) * height;
    for (let column = 0; column < (walls.arePlain ? 1 : columns); column++) {
      const line = (y - bottoms[column]) * perGap[column] * (lines - 1);
      lineOf[column] = line < 0 ? 0 : Math.min(line, last);
    }
    if (walls.arePlain) readLevel(grid, lineOf[0], phases);
    else readCurved(grid, lineOf, phases, places);
    const first = walls.arePlain ? (lineOf[0] | 0) * stride : 0;
    const offset = row * columns;
    for (let column = 0; column < columns; column++) {
      const inside = half - Math.abs(phases[column] - Math.floor(phases[column]) - 0.5);
      const shade = edge + inside * gain * spans[first + places[column]];
      pixels[offset + column] = shades[shade <= 0 ? 0 : shade >= darkest ? darkest : shade | 0];
    }
  }
}

function shadesOf({ context }: Pen, colour: string, opacity: number): Uint32Array {
  // A canvas gives any opaque colour back as #rrggbb.
  context.fillStyle = colour;
  const [r, g, b] = [1, 3, 5].map((at) =>
    Number.parseInt(`${context.fillStyle}`.slice(at, at + 2), 16),
  );
  const bytes = Array.from({ length: 64 }, (_, n) => [r, g, b, (255 * opacity * n) / 63]);
  return new Uint32Array(Uint8Array.from(bytes.flat()).buffer);
}

/** Over colours the dye is a shadow. On its own it is bold, unless lines must show on it. */
function inkOf({ theme }: Pen, view: View): [colour: string, opacity: number] {
  if (view.field !== "none") return [theme.inks.ink, 0.3];
  const isUnderLines = view.arrows || view.streamlines || view.tracers;
  return [theme.isDark ? "#7fdcd0" : "#0b5d66", isUnderLines ? 0.36 : 1];
}

const rasters = [new Raster(), new Raster()];

export function drawDye(
  { plot, layout, frame, place }: Easel,
  labels: Float32Array,
  view: View,
): void {
  const { pen, box, width, height } = plot;
  const most = MOST_PIXELS[view.paused ? "still" : "moving"];
  const fineness = Math.min(pen.ratio, Math.sqrt(most / (width * height)));
  const [columns, rows] = [width, height].map((size) => Math.ceil(size * fineness));
  const isThread = view.dye === "none";
  const [colour, opacity] = isThread ? [pen.theme.inks.ink, 0.85] : inkOf(pen, view);
  shadeDye(
    rasters[place].pixels(columns, rows),
    [columns, rows],
    shadesOf(pen, colour, opacity),
    labels,
    layout.dye_grid,
    bandsOf(view.dye, plot.xAxis.range[1]),
    { walls: wallsOf(layout, frame), heights: plot.yAxis.range },
    isThread ? THREAD.width * pen.theme.hairline * fineness : 0,
  );
  rasters[place].draw(pen, box, fineness < pen.ratio);
}
