// Ranges for an axis, chosen so that its curves fill it.

import { nice, range, ticks } from "d3-array";
import type { Axis } from "./plot.ts";

const MAX_DECADES = 8;

/** Sizes that differ less than this would look level between whole powers of ten. */
const NARROW = 12;

/** Round figures from 1, 2 and 5 within a range. */
export function logTicks(low: number, high: number): number[] {
  return range(Math.floor(Math.log10(low)), Math.ceil(Math.log10(high)) + 1)
    .flatMap((exponent) => [1, 2, 5].map((figure) => Number(`${figure}e${exponent}`)))
    .filter((tick) => tick >= low && tick <= high);
}

/** A log axis for sizes from `low` to `high`. */
export function logAxis(name: string, low: number, high: number): Axis {
  if (high < 2 * low) {
    const ends = nice(low / 1.1, high * 1.1, 4);
    return { name, range: ends, isLog: true, ticks: ticks(...ends, 4) };
  }
  if (high < NARROW * low) {
    const around = logTicks(low / 3, high * 3);
    const from = Math.max(...around.filter((tick) => tick <= low / 1.1));
    const to = Math.min(...around.filter((tick) => tick >= high * 1.1));
    return { name, range: [from, to], isLog: true, ticks: logTicks(from, to) };
  }
  const top = Math.ceil(Math.log10(high));
  const bottom = Math.max(top - MAX_DECADES, Math.floor(Math.log10(low)));
  return { name, range: [10 ** bottom, 10 ** top], isLog: true };
}

/** A linear axis. It reaches zero, unless the values would then lie in a thin band. */
export function linearAxis(name: string, low: number, high: number): Axis {
  const size = Math.max(-low, high);
  const isBand = high - low < 0.3 * size && high - low > 0.01 * size;
  const [from, to] = isBand ? [low, high] : [Math.min(low, 0), Math.max(high, 0)];
  const margin = 0.05 * (to - from);
  const ends = nice(from === 0 ? 0 : from - margin, to === 0 ? 0 : to + margin, 4);
  return { name, range: size > 0 ? ends : [0, 1] };
}
