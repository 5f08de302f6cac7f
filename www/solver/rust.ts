// Quick calls into Rust, typed. Those that read a user's input throw an Error that explains.

import * as wasm from "../../pkg/wasm/rayleigh_channel.js";
import type { Case, Catalogue, LinkContents, Oscillation } from "./types.ts";

export {
  decodeFile,
  fitDecayRate,
  fitOrder,
  nearestName,
  parseNumber,
} from "../../pkg/wasm/rayleigh_channel.js";

let known: Catalogue | undefined;

export function catalogue(): Catalogue {
  known ??= JSON.parse(wasm.catalogue()) as Catalogue;
  return known;
}

export function readLink(text: string, viewKeys: string[] = []): LinkContents {
  return JSON.parse(wasm.readLink(text, viewKeys));
}

export function writeLink(spec: Case): string {
  return wasm.writeLink(JSON.stringify(spec));
}

export function readCaseFile(bytes: Uint8Array): Case {
  return JSON.parse(wasm.readCaseFile(bytes));
}

export function writeCaseFile(spec: Case): string {
  return wasm.writeCaseFile(JSON.stringify(spec));
}

/** An object's members, repeats included, or a list's items: each a name, and JSON not yet read. */
export function jsonParts(text: string): [name: string, json: string][] {
  return JSON.parse(wasm.jsonParts(text));
}

/** Sets keys from typed text, and validates the whole case. */
export function editCase(spec: Case, texts: Partial<Record<keyof Case, string>>): Case {
  return JSON.parse(wasm.editCase(JSON.stringify(spec), Object.keys(texts), Object.values(texts)));
}

export function fitOscillation(
  times: Float64Array,
  signal: Float64Array,
  omega: number,
): Oscillation | null {
  return JSON.parse(wasm.fitOscillation(times, signal, omega));
}
