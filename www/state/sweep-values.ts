// A sweep's values as text: `10:100:7`, `10:1000:7:log`, or a list such as `10,20,50`.

import { range } from "d3-array";
import { parseNumber } from "../solver/rust.ts";

export const MOST_VALUES = 200;

export interface Spread {
  from: number;
  to: number;
  count: number;
  /** Each is the same multiple of the one before. */
  isByRatio: boolean;
}

/** Throws, with the reason, if they are not a sweep's. */
export function spreadValues({ from, to, count, isByRatio }: Spread): number[] {
  if (!Number.isInteger(count) || count < 2 || count > MOST_VALUES)
    throw new Error(`A sweep has from 2 to ${MOST_VALUES} points.`);
  if (from === to) throw new Error("Its first and last values must differ.");
  if (isByRatio && !(from * to > 0))
    throw new Error("Equal ratios need two ends of one sign, and neither may be 0.");
  const at = (share: number): number =>
    isByRatio ? from * (to / from) ** share : from * (1 - share) + to * share;
  // Rounded far below the spacing, so that they read well.
  const digits = 4 + Math.max(0, Math.ceil(Math.log10(Math.abs((count * to) / (to - from)))));
  const between = range(1, count - 1).map((n) => at(n / (count - 1)));
  return [from, ...between.map((value) => Number(value.toPrecision(Math.min(digits, 17)))), to];
}

/** Likewise. */
export function readValues(text: string): number[] {
  const parts = text.split(":");
  if (parts.length === 1) {
    const values = text.split(",").map((part) => parseNumber(part));
    if (values.length > MOST_VALUES) throw new Error(`That is more than ${MOST_VALUES} values.`);
    return values;
  }
  const isByRatio = parts.length === 4 && parts[3] === "log";
  if (parts.length !== 3 && !isByRatio) throw new Error("A range is FROM:TO:COUNT.");
  const [from, to, count] = parts.slice(0, 3).map((part) => parseNumber(part));
  return spreadValues({ from, to, count, isByRatio });
}

export function writeSpread({ from, to, count, isByRatio }: Spread): string {
  return [from, to, count, ...(isByRatio ? ["log"] : [])].join(":").replaceAll("+", "");
}
