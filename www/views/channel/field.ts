// Colours the channel with a field, element by element, so that jumps between them stay sharp.

import type { Frame } from "../../runs/frame.ts";
import { hasExact, isDisturbed } from "../../runs/reference.ts";
import type { Scales } from "../../runs/scales.ts";
import type { Layout, Scalar } from "../../solver/types.ts";
import type { State } from "../../state/state.ts";
import { ColourImage, type Colouring } from "../colours.ts";
import type { Plot } from "../plot.ts";
import { temperatureColouring } from "./heat.ts";
import { interpolate, lookupFor, type Screen } from "./lookup.ts";
import { wallsOf } from "./outline.ts";

export const FIELD_LABELS: Record<
  Scalar | "estimate",
  { name: string; menu: string; isSigned: boolean }
> = {
  u: { name: "u", menu: "u, along the channel", isSigned: true },
  v: { name: "v", menu: "v, across the gap", isSigned: true },
  speed: { name: "speed", menu: "Speed", isSigned: false },
  temperature: { name: "θ", menu: "Temperature θ", isSigned: true },
  swirl: { name: "swirl w", menu: "Swirl w, round the axis", isSigned: true },
  vorticity: { name: "vorticity", menu: "Vorticity", isSigned: true },
  pressure: { name: "p − mean", menu: "Pressure − mean", isSigned: true },
  error: { name: "error", menu: "Error, |u − exact|", isSigned: false },
  flux: { name: "net flux", menu: "Flux out of each cell", isSigned: true },
  peclet: { name: "cell Péclet", menu: "Péclet number of each cell", isSigned: false },
  "force-x": { name: "force along x", menu: "Force along x", isSigned: true },
  "force-y": { name: "force along y", menu: "Force along y", isSigned: true },
  estimate: { name: "estimate", menu: "Estimate of each cell's error", isSigned: false },
};

/** Only the distance from a solution of the very same problem is an error. */
export function fieldName({ field, difference, spec }: State): string {
  if (field === "none") return "";
  if (field === "error" && isDisturbed(spec)) return "disturbance";
  const { name } = FIELD_LABELS[field];
  const isKnown =
    field === "pressure" ? spec.exact_p : !/^(error|flux|peclet|force|temperature)/.test(field);
  return difference && hasExact(spec) && isKnown ? name.replace(/^(swirl )?\w+/, "$&′") : name;
}

export function colouringOf(field: string | null | undefined, scales: Scales): Colouring {
  if (field === "temperature") return temperatureColouring(scales.temperature);
  return { limit: scales.field, palette: field === "swirl" ? "swirl" : "signed" };
}

/** In play the image has half the page's resolution, up to a size. More would only cost frames. */
const MOST_PIXELS = { moving: 130_000, still: 420_000 };

/** A moving mesh's lookup has this many rows to a pixel, up to a limit. */
const STRAIGHT_ROWS = { perPixel: 2, most: 1200 };

/** What the cells are painted on. `place` tells two channels apart, so that each keeps its image. */
export interface Easel {
  plot: Plot;
  layout: Layout;
  frame?: Frame;
  place: number;
  isStill: boolean;
}

const images = [new ColourImage(), new ColourImage()];

/** Each cell has `counts` samples along s₁ and s₂. If `cells` are listed, only those have any. */
export function paintCells(
  { plot, layout, frame, place, isStill }: Easel,
  samples: Float32Array,
  counts: number[],
  colouring: Colouring,
  cells?: number[],
): void {
  // Only a slanting edge shows the steps between pixels.
  const isFine = isStill && !layout.is_rectangle;
  const most = MOST_PIXELS[isFine ? "still" : "moving"];
  const fineness = Math.min(isFine ? 1 : 0.5, Math.sqrt(most / (plot.width * plot.height)));
  const [columns, rows] = [plot.width, plot.height].map((size) => Math.ceil(size * fineness));
  const [lowest, highest] = plot.yAxis.range;
  const isMoving = Boolean(frame?.walls.length);
  const zoom = (layout.bounds[1] - layout.bounds[0]) / (highest - lowest);
  const lines = Math.min(STRAIGHT_ROWS.perPixel * rows * Math.ceil(zoom), STRAIGHT_ROWS.most);
  const screen: Screen = isMoving
    ? { columns, rows: lines, heights: [0, 1], isStraightened: true }
    : { columns, rows, heights: [lowest, highest], isStraightened: false };
  const lookup = lookupFor(layout, screen, counts, cells);
  const [bottoms, perGap] = wallsOf(layout, frame).byColumn(isMoving ? columns : 0);
  const pixels = new Int32Array(columns).map((_, column) => column);

  images[place].draw(plot.pen, plot.box, [columns, rows], colouring, (row, values) => {
    const y = highest - ((row + 0.5) * (highest - lowest)) / rows;
    for (let column = 0; column < bottoms.length; column++) {
      const line = (lines * (1 - (y - bottoms[column]) * perGap[column])) | 0;
      pixels[column] = Math.min(Math.max(line, 0), lines - 1) * columns + column;
    }
    interpolate(lookup, samples, counts[0], pixels, isMoving ? 0 : row * columns, values);
  });
}

export function drawField(easel: Easel, samples: Float32Array, colouring: Colouring): void {
  paintCells(easel, samples, easel.layout.samples_per_cell, colouring);
}

/** One flat colour for each cell. */
export function drawCellValues(easel: Easel, values: ArrayLike<number>, limit: number): void {
  const [along, across] = easel.layout.samples_per_cell;
  const samples = new Float32Array(values.length * along * across);
  for (let cell = 0; cell < values.length; cell++)
    samples.fill(values[cell], cell * along * across, (cell + 1) * along * across);
  drawField(easel, samples, { limit });
}
