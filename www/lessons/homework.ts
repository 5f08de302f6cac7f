// Questions that take a number: how it is read, and when it is right.

import { evaluateConstant } from "../solver/formulas.ts";
import { parseNumber } from "../solver/rust.ts";
import { type Link, parseLink } from "../state/link.ts";
import { messageOf } from "../state/notices.ts";
import { short } from "../views/format.ts";
import { type FigureName, liveFigures } from "./figures.ts";
import type { Experiment } from "./lesson.ts";

const DEFAULT_TOLERANCE = "1%";

/** Lets an answer on the very edge of the tolerance count, whichever way it was rounded. */
const ROUNDING = 1e-12;

/** Reads `5,58`, `5.58e0`, `pi/2`, `sqrt(2)`, `57°` or `Cd = 5.58`. Throws rather than guess. */
export function readNumber(typed: string | number): number {
  if (typeof typed === "number") return typed;
  const text = typed.replace(/^\s*(\p{L}[\p{L}\p{N}_]*\s*)?[=≈]|°\s*$/gu, "").trim();
  if (!text) throw new Error("Type a number.");
  if (/[%％٪]/.test(text))
    throw new Error("A per cent sign has two readings: for 5%, write 5 or 0.05, as is asked.");
  try {
    return parseNumber(text);
  } catch (error) {
    // What is ambiguous as a number must not get one of its readings as a formula.
    if (!messageOf(error).endsWith("is not a number")) throw new Error(`${messageOf(error)}.`);
  }
  return evaluateConstant(text);
}

/** Throws if it is neither a distance nor a percentage. */
export function readTolerance(typed: string | number): { size: number; isShare: boolean } {
  const text = String(typed).replace(/^\s*(±|\+\/?-)/, "");
  const bare = text.replace(/[%％٪]\s*$/, "");
  const size = readNumber(bare);
  if (size < 0) throw new Error("It cannot be negative.");
  return bare === text ? { size, isShare: false } : { size: size / 100, isShare: true };
}

const toleranceOf = ({ tolerance }: Experiment): ReturnType<typeof readTolerance> =>
  readTolerance(tolerance ?? DEFAULT_TOLERANCE);

export function isRight(answer: number, expected: number, experiment: Experiment): boolean {
  const { size, isShare } = toleranceOf(experiment);
  const allowed = isShare ? size * Math.abs(expected) : size;
  return Math.abs(answer - expected) <= allowed + ROUNDING * Math.abs(expected);
}

/** As "within 1%". */
export function toleranceText(experiment: Experiment): string {
  const { size, isShare } = toleranceOf(experiment);
  if (size === 0) return "exactly";
  return `within ${isShare ? `${short(100 * size, 6)}%` : short(size, 6)}`;
}

export const numberText = (value: number): string => short(value, Number.isInteger(value) ? 15 : 6);

/** The figure that gives the right number, if one does. */
export function figureAsked({ number }: Experiment): FigureName | undefined {
  return Object.hasOwn(liveFigures(), number ?? "") ? (number as FigureName) : undefined;
}

/** The set-up, at the time at which its figure is taken: where it is paused, or else at its end. */
export function momentOf({ setup }: Experiment): Pick<Link, "state" | "time"> {
  const { state, time } = parseLink(setup);
  const end = state.spec.steps * state.spec.dt;
  return { state, time: state.paused && time > 0 ? Math.min(time, end) : end };
}
