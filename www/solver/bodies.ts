// How Rust reads bodies, and measures the forces on them.

import type { Cycle, ForceScale, PastedBody, TypedBody } from "../../pkg/wasm/rayleigh_channel.js";
import * as wasm from "../../pkg/wasm/rayleigh_channel.js";
import type { Case } from "./types.ts";

export type { Cycle, ForceScale, PastedBody, TypedBody };

/** Of the case with some keys set from text. It throws if they cannot be read, but meshes nothing. */
export function readBodies(
  spec: Case,
  texts: Partial<Record<keyof Case, string>> = {},
): TypedBody[] {
  const [keys, values] = [Object.keys(texts), Object.values(texts)];
  return JSON.parse(wasm.readBodies(JSON.stringify(spec), keys, values));
}

/** Null if the text is no table of points, and no drawing. It throws if it is one, but flawed. */
export function readPastedBody(text: string): PastedBody | null {
  return JSON.parse(wasm.readPastedBody(text));
}

/** At t = 0. */
export function wallHeights(spec: Case, x: number[]): [bottom: number, top: number][] {
  const heights = wasm.wallHeights(JSON.stringify(spec), new Float64Array(x));
  return x.map((_, n) => [heights[2 * n], heights[2 * n + 1]]);
}

/** Null if the case has no bodies. */
export function forceScale(spec: Case): ForceScale | null {
  return JSON.parse(wasm.forceScale(JSON.stringify(spec)));
}

export function fitCycle(
  times: Float64Array,
  drag: Float64Array,
  lift: Float64Array,
): Cycle | null {
  return JSON.parse(wasm.fitCycle(times, drag, lift));
}
