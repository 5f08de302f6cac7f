// The cuts on show, and their text in a link: `bottom,body,0_0.5_2_0.5`.

import { parseNumber } from "../solver/rust.ts";
import type { Cut } from "../solver/types.ts";

export const MOST_CUTS = 4;

/** The columns of Rust's samples. With `auto`, a wall shows its shear, and a line shows u. */
export const CUT_FIELDS = [
  "auto",
  "u",
  "v",
  "w",
  "speed",
  "p",
  "vorticity",
  "psi",
  "temp",
  "shear",
  "heat-flux",
] as const;

/** Throws if a part is no number. */
export function lineOf(parts: string[]): Cut | undefined {
  const [x0, y0, x1, y1] = parts.map((part) => parseNumber(part));
  return parts.length === 4 && (x0 !== x1 || y0 !== y1) ? [x0, y0, x1, y1] : undefined;
}

function readCut(text: string): Cut | undefined {
  const isWall = /^(top|bottom|left|right|body([1-9]\d?)?)$/i.test(text);
  return isWall ? text.toLowerCase() : lineOf(text.split("_"));
}

export function readCuts(text: string): Cut[] | undefined {
  const cuts = text.split(/[,;]/).filter(Boolean).map(readCut);
  const good = cuts.filter((cut) => cut !== undefined);
  return good.length === cuts.length && good.length <= MOST_CUTS ? good : undefined;
}

export function writeCuts(cuts: Cut[]): string {
  const write = (cut: Cut): string => (typeof cut === "string" ? cut : cut.join("_"));
  return cuts.map(write).join(",").replaceAll("+", "");
}
