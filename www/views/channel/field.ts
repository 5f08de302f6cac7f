// Colours the channel with a field, element by element, so that jumps between them stay sharp.

import { bisectRight } from "d3-array";
import { hasExact, isDisturbed } from "../../runs/reference.ts";
import type { Field, Layout } from "../../solver/types.ts";
import type { State } from "../../state/state.ts";
import { ColourImage } from "../colours.ts";
import type { Axis, Plot } from "../plot.ts";

export const FIELD_LABELS: Record<Field, { name: string; menu: string; isSigned: boolean }> = {
  u: { name: "u", menu: "u, along the channel", isSigned: true },
  v: { name: "v", menu: "v, across the gap", isSigned: true },
  speed: { name: "speed", menu: "Speed", isSigned: false },
  vorticity: { name: "vorticity", menu: "Vorticity", isSigned: true },
  pressure: { name: "p − mean", menu: "Pressure − mean", isSigned: true },
  error: { name: "error", menu: "Error, |u − exact|", isSigned: false },
  flux: { name: "net flux", menu: "Flux out of each cell", isSigned: true },
};

/** Only the distance from a solution of the very same problem is an error. */
export function fieldName({ field, difference, spec }: State): string {
  if (field === "none") return "";
  if (field === "error" && isDisturbed(spec)) return "disturbance";
  const { name } = FIELD_LABELS[field];
  const isKnown = field === "pressure" ? spec.exact_p : field !== "error" && field !== "flux";
  return difference && hasExact(spec) && isKnown ? name.replace(/^\w+/, "$&′") : name;
}

/** The image has half the page's resolution, up to this size. More would only cost frames. */
const MAX_PIXELS = 360;

/** For each pixel along a line of nodes: the sample before it, and how far it is to the next. */
function locatePixels(
  pixels: number,
  nodes: number[],
  perCell: number,
  { range: [low, high] }: Axis,
): [Int32Array, Float32Array] {
  const [before, share] = [new Int32Array(pixels), new Float32Array(pixels)];
  for (let pixel = 0; pixel < pixels; pixel++) {
    const position = low + ((pixel + 0.5) / pixels) * (high - low);
    const cell = (bisectRight(nodes, position) - 1) >> 1;
    const [start, end] = [nodes[2 * cell], nodes[2 * cell + 2]];
    const within = ((position - start) / (end - start)) * (perCell - 1);
    before[pixel] = cell * perCell + Math.floor(within);
    share[pixel] = within % 1;
  }
  return [before, share];
}

const images = [new ColourImage(), new ColourImage()];

/** `place` tells the two channels apart, so that each keeps an image of its own size. */
export function drawField(
  plot: Plot,
  layout: Layout,
  samples: Float32Array,
  limit: number,
  place: number,
): void {
  const [along, across] = layout.samples_per_cell;
  const stride = (along * (layout.x.length - 1)) / 2;
  const [columns, rows] = [plot.width, plot.height].map((size) =>
    Math.min(Math.ceil(size / 2), MAX_PIXELS),
  );
  const [left, rightShare] = locatePixels(columns, layout.x, along, plot.xAxis);
  const [below, upShare] = locatePixels(rows, layout.y, across, plot.yAxis);
  const line = new Float32Array(stride);

  images[place].draw(plot.pen, plot.box, [columns, rows], limit, (row, values) => {
    const [start, up] = [below[rows - 1 - row] * stride, upShare[rows - 1 - row]];
    for (let n = 0; n < stride; n++) {
      line[n] = samples[start + n] + up * (samples[start + stride + n] - samples[start + n]);
    }
    for (let column = 0; column < columns; column++) {
      const n = left[column];
      values[column] = line[n] + rightShare[column] * (line[n + 1] - line[n]);
    }
  });
}
