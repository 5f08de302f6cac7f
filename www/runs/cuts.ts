// Which cuts a state calls for, and which field along them.

import type { Case, Cut } from "../solver/types.ts";
import type { State } from "../state/state.ts";
import { scaleOf } from "./forces.ts";

export type CutField = Exclude<State["cut_field"], "auto">;
export type Line = Exclude<Cut, string>;

export const isLine = (cut: Cut): cut is Line => typeof cut !== "string";

export const isOfWalls = (field: State["cut_field"]): boolean =>
  field === "shear" || field === "heat-flux";

/** Its name among Rust's samples. */
export const columnOf = (field: CutField): string => field.replace("-", "_");

function firstCutOf(spec: Case): Cut {
  const scale = scaleOf(spec);
  if (scale && scale.meeting[0] + scale.meeting[1] === 0) return "body";
  if (spec.geometry === "axisymmetric") return "top";
  return spec.left_u || spec.top_y || spec.bodies ? "bottom" : [spec.lx / 2, 0, spec.lx / 2, 1];
}

/** Until some are chosen, it is the one that suits the flow. */
export function cutsOf({ cuts, spec }: State): Cut[] {
  return cuts.length > 0 ? cuts : [firstCutOf(spec)];
}

export function cutFieldOf(state: State): CutField {
  if (state.cut_field !== "auto") return state.cut_field;
  return cutsOf(state).some(isLine) ? "u" : "shear";
}
