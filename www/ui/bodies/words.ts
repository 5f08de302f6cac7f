// A body in words, for its row in the editor and for a screen reader.

import type { TypedBody } from "../../solver/bodies.ts";
import { short } from "../../views/format.ts";
import { boundsOf } from "./grips.ts";

export const pointWords = (point: number[]): string =>
  `(${point.map((value) => short(value, 4)).join(", ")})`;

/** As refusals name it. */
export const titleOf = ({ name }: TypedBody, index: number): string =>
  `Body ${index + 1} (${name})`;

export function bodyWords(body: TypedBody): string {
  const { name, values } = body;
  const at = (n: number): string => pointWords(values.slice(n, n + 2));
  const [, , first, second, angle] = values.map((value) => short(value, 4));
  if (name === "circle") return `centre ${at(0)}, radius ${first}`;
  if (name === "ellipse") return `centre ${at(0)}, half-axes ${first} and ${second}, at ${angle}°`;
  if (name === "box") return `from ${at(0)} to ${at(2)}`;
  const section = body.has_table
    ? `${values[0]} points`
    : `NACA ${String(values[0]).padStart(4, "0")}`;
  if (name === "aerofoil") return `${section}, nose ${at(1)}, chord ${second}, at ${angle}°`;
  return `${values.length / 2} corners, within ${boundsOf(body).map(pointWords).join(" and ")}`;
}
