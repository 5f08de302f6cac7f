// A formula that lies over a plot, as Rust reads it.

import { Curve } from "../../pkg/wasm/rayleigh_channel.js";
import type { Case } from "./types.ts";

/** Enough for every formula on show, so that none is read again at each frame. */
const REMEMBERED = 24;

const curves = new Map<string, Curve | Error>();

/** Throws the reader's message. The curve is good until this is next called. */
export function curveOf(spec: Case, text: string, variable: string, value: string): Curve {
  const given = [JSON.stringify(spec), text, variable, value] as const;
  const key = given.join("\n");
  if (!curves.has(key)) {
    if (curves.size >= REMEMBERED) {
      for (const old of curves.values()) if (old instanceof Curve) old.free();
      curves.clear();
    }
    try {
      curves.set(key, new Curve(...given));
    } catch (error) {
      curves.set(key, error as Error);
    }
  }
  const curve = curves.get(key);
  if (curve instanceof Curve) return curve;
  throw curve;
}
