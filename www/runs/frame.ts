// A frame is one array, as the worker sends it. This names its parts, and blends two of them.

import type { FrameParts, Instruments, Layout } from "../solver/types.ts";

type Part = keyof FrameParts | "field" | "slid" | "middle_v" | "stream" | "labels";

/** A speck that goes further in a step, as a share of the channel, has started afresh. */
const LEAP = 0.2;

export type Frame = Record<Part, Float32Array>;

/** In the order of Rust's `PageObservation::frame`. What no instrument measures is empty. */
function partLengths(layout: Layout, instruments: Instruments): Record<Part, number> {
  const { x, y, samples_per_cell, stream_grid, dye_grid } = layout;
  const cells = ((x.length - 1) * (y.length - 1)) / 4;
  return {
    ...layout.frame_parts,
    field: instruments.field ? cells * samples_per_cell[0] * samples_per_cell[1] : 0,
    slid: layout.sides.length,
    middle_v: x.length,
    stream: instruments.streamlines ? stream_grid[0].length * stream_grid[1].length : 0,
    labels: instruments.dye ? dye_grid[0] * dye_grid[1] : 0,
  };
}

export function unpack(packed: Float32Array, layout: Layout, instruments: Instruments): Frame {
  const frame: Partial<Frame> = {};
  let offset = 0;
  for (const [name, length] of Object.entries(partLengths(layout, instruments))) {
    frame[name as Part] = packed.subarray(offset, offset + length);
    offset += length;
  }
  return frame as Frame;
}

export function frameBytes(layout: Layout, instruments: Instruments): number {
  const lengths = Object.values(partLengths(layout, instruments));
  return Float32Array.BYTES_PER_ELEMENT * lengths.reduce((sum, length) => sum + length);
}

/** Fills `into` with the picture a `share` of the way from one step to the next. */
export function blend(
  [from, to]: Float32Array[],
  share: number,
  layout: Layout,
  instruments: Instruments,
  into: Float32Array,
): Frame {
  for (let n = 0; n < into.length; n++) into[n] = from[n] + share * (to[n] - from[n]);

  // A tracer that leaves at one side and returns at the other goes the short way round.
  const size = [layout.x[layout.x.length - 1], 1];
  const [frame, before, after] = [into, from, to].map((all) => unpack(all, layout, instruments));
  const { particles } = frame;
  for (let n = 0; n < particles.length; n++) {
    const length = size[n % 2];
    const laps = Math.round((after.particles[n] - before.particles[n]) / length);
    const way = Math.abs((after.particles[n] - before.particles[n]) / length - laps);
    if (way > LEAP) particles[n] = after.particles[n];
    else if (laps !== 0) particles[n] = (particles[n] - share * laps * length + length) % length;
  }
  return frame;
}
