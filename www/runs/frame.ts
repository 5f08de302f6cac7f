// A frame is one array, as the worker sends it. This names its parts, and blends two of them.

import type { FrameParts, Layout } from "../solver/types.ts";

export type Frame = Record<keyof FrameParts | "field", Float32Array>;

export function unpack(packed: Float32Array, layout: Layout): Frame {
  const frame: Partial<Frame> = {};
  let offset = 0;
  for (const [name, length] of Object.entries(layout.frame_parts)) {
    frame[name as keyof FrameParts] = packed.subarray(offset, offset + length);
    offset += length;
  }
  return { ...frame, field: packed.subarray(offset) } as Frame;
}

/** An upper bound that needs no frame: the field has at most this many samples. */
export function frameBytes(layout: Layout): number {
  const [along, across] = layout.samples_per_cell;
  const samples = (along * across * (layout.x.length - 1) * (layout.y.length - 1)) / 4;
  const parts: number[] = Object.values(layout.frame_parts);
  return Float32Array.BYTES_PER_ELEMENT * parts.reduce((sum, length) => sum + length, samples);
}

/** Fills `into` with the picture a `share` of the way from one step to the next. */
export function blend(
  [from, to]: Float32Array[],
  share: number,
  layout: Layout,
  into: Float32Array,
): Frame {
  for (let n = 0; n < into.length; n++) into[n] = from[n] + share * (to[n] - from[n]);

  // A tracer that crosses the seam goes the short way round.
  const lx = layout.x[layout.x.length - 1];
  const [frame, before, after] = [into, from, to].map((packed) => unpack(packed, layout));
  for (const part of ["particles", "dye"] as const) {
    for (let n = 0; n < frame[part].length; n += 2) {
      const laps = Math.round((after[part][n] - before[part][n]) / lx);
      if (laps !== 0) frame[part][n] = (frame[part][n] - share * laps * lx + lx) % lx;
    }
  }
  return frame;
}
