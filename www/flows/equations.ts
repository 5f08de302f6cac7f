// Which equations a case asks for.

import type { Case } from "../solver/types.ts";
import { formulasOf } from "./formulas.ts";

export const isHeatKey = (key: string): boolean => key.endsWith("_temp") || key === "heat_source";

export const isSwirlKey = (key: string): boolean => key.endsWith("_w");

export const hasHeat = (spec: Case): boolean => formulasOf(spec).some(([key]) => isHeatKey(key));

export const hasSwirl = (spec: Case): boolean => formulasOf(spec).some(([key]) => isSwirlKey(key));

export const isPipe = (spec: Case): boolean => spec.geometry === "axisymmetric";

/** The bottom of a pipe is its axis, unless it has an inner wall. */
export const hasAxis = (spec: Case): boolean => isPipe(spec) && !spec.bottom_y;
