// What the cut's chart says: the names of its cuts and fields, where the flow turns, and the forces.

import { type CutField, isLine } from "../runs/cuts.ts";
import { factorOf, scaleOf } from "../runs/forces.ts";
import type { Case, Cut, ShearTurn, Snapshot } from "../solver/types.ts";
import { short } from "./format.ts";

export const FIELD_NAMES: Record<CutField, string> = {
  u: "u",
  v: "v",
  w: "swirl w",
  speed: "speed",
  p: "pressure p",
  vorticity: "vorticity",
  psi: "stream function ψ",
  temp: "temperature θ",
  shear: "wall shear",
  "heat-flux": "heat flux",
};

/** More would crowd out the plot. */
const MOST_NAMED = 4;

/** The letter that a line has in the channel and in the key. */
export const letterOf = (cuts: Cut[], n: number): string =>
  "ABCD"[cuts.slice(0, n).filter(isLine).length];

export function wallName(wall: string, spec: Case): string {
  if (wall === "bottom" && spec.geometry === "axisymmetric" && !spec.bottom_y) return "axis";
  return wall === "left" || wall === "right" ? `${wall} end` : wall.replace(/\d+/, " $&");
}

export function cutName(cuts: Cut[], n: number, spec: Case): string {
  const cut = cuts[n];
  if (!isLine(cut)) return wallName(cut, spec);
  const [x0, y0, x1, y1] = cut.map((value) => short(value, 4));
  const place =
    x0 === x1 ? `x = ${x0}` : y0 === y1 ? `y = ${y0}` : `(${x0}, ${y0}) to (${x1}, ${y1})`;
  return `${letterOf(cuts, n)}: ${place}`;
}

export const markOf = ({ separates }: ShearTurn): string => (separates ? "S" : "R");

export function turnWords(turns: ShearTurn[], axis: "x" | "y"): string {
  const places = (separates: boolean): string => {
    const own = turns.filter((turn) => turn.separates === separates);
    const named = own.slice(0, MOST_NAMED).map((turn) => short(turn[axis], 4));
    return own.length > 0
      ? `${axis} = ${named.join(", ")}${own.length > MOST_NAMED ? ", …" : ""}`
      : "";
  };
  const [leaves, lands] = [places(true), places(false)];
  const parts = [leaves && `Separates (S) at ${leaves}.`, lands && `Reattaches (R) at ${lands}.`];
  return parts.filter(Boolean).join(" ");
}

/** Of each body that has a cut. */
export function forceWords(forces: Snapshot["bodies"], cuts: Cut[], spec: Case): string[] {
  const hasCoefficients = Boolean(scaleOf(spec)?.coefficients);
  return forces.flatMap(({ drag, lift }, n) => {
    const force = [drag, lift];
    if (!cuts.includes(`body${n + 1}`) && !cuts.includes("body")) return [];
    const least = 1e-7 * Math.hypot(...force);
    const parts = force.slice(0, spec.geometry === "axisymmetric" ? 1 : 2).map((value, k) => {
      const shown = Math.abs(value) < least ? 0 : value;
      const coefficient = hasCoefficients
        ? ` (coefficient ${short(factorOf(spec) * shown, 4)})`
        : "";
      return `${["drag", "lift"][k]} ${short(shown, 4)}${coefficient}`;
    });
    return `${forces.length > 1 ? `Body ${n + 1}` : "The body"}: ${parts.join(", ")}.`;
  });
}
