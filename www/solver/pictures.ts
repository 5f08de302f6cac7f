// Quick calls into Rust for the pictures, typed.

import * as wasm from "../../pkg/wasm/rayleigh_channel.js";
import type { Case, ShapeFunction, ValueKind } from "./types.ts";

/** The place is in fractions of the channel's length and gap. */
export function shapeFunction(spec: Case, kind: ValueKind, [x, y]: number[]): ShapeFunction {
  return JSON.parse(wasm.shapeFunction(JSON.stringify(spec), JSON.stringify(kind), x, y));
}
