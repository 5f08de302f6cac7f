// The fields at the stations: the columns and rows of points at which arrows may be drawn.

import { bisectCenter } from "d3-array";
import type { Frame } from "../../runs/frame.ts";
import { valueAtPoint } from "../../solver/fields.ts";
import type { Field, Layout } from "../../solver/types.ts";
import type { Point } from "../pen.ts";

/** At the station in a column and a row. In a body it is NaN. */
export function valueAtStation(
  layout: Layout,
  { stations, nodes }: Frame,
  [column, row]: number[],
  field: Field,
): number {
  const values = stations?.length ? stations : nodes;
  return valueAtPoint(layout, values, row * layout.x.length + column, field);
}

/** At the station nearest to a share of the way along a side. */
export function valueOn(
  layout: Layout,
  frame: Frame,
  side: number,
  field: Field,
  share = 0.5,
): number {
  const { x, y } = layout;
  const [along, up] = [
    [share, 0],
    [1, share],
    [share, 1],
    [0, share],
  ][side];
  const station = [bisectCenter(x, along * x[x.length - 1]), bisectCenter(y, up)];
  return valueAtStation(layout, frame, station, field);
}

export function velocityOn(layout: Layout, frame: Frame, side: number, share = 0.5): Point {
  return [
    valueOn(layout, frame, side, "u", share) || 0,
    valueOn(layout, frame, side, "v", share) || 0,
  ];
}
