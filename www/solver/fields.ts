// Which fields a case has, and where a frame keeps each.

import type { Case, Field, Layout } from "./types.ts";

export const isHeatKey = (key: string): boolean => key.endsWith("_temp") || key === "heat_source";

export const isSwirlKey = (key: string): boolean => key.endsWith("_w");

const setsAny = (spec: Case, isWanted: (key: string) => boolean): boolean =>
  Object.entries(spec).some(([key, text]) => text && isWanted(key));

export const hasHeat = (spec: Case): boolean => setsAny(spec, isHeatKey);

export const hasSwirl = (spec: Case): boolean => setsAny(spec, isSwirlKey);

export const isPipe = (spec: Case): boolean => spec.geometry === "axisymmetric";

/** The bottom of a pipe is its axis, unless it has an inner wall. */
export const hasAxis = (spec: Case): boolean => isPipe(spec) && !spec.bottom_y;

export const SYMBOLS: Record<Field, string> = { u: "u", v: "v", w: "w", temp: "θ", p: "p" };

/** A frame's nodes and stations have a value of each of the layout's fields in turn. */
export function valueAtPoint(
  { fields }: Layout,
  values: ArrayLike<number>,
  point: number,
  field: Field,
): number {
  return values[fields.length * point + fields.indexOf(field)];
}

/** Whether a Dirichlet condition, or the pressure's datum, fixes a field at a node. */
export function isPinned({ fields, pins }: Layout, node: number, field: Field): boolean {
  return fields.includes(field) && ((pins[node] >> fields.indexOf(field)) & 1) === 1;
}
