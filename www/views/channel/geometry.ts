// Where the channel lies on its canvas. The profile beside it has the same top and bottom.

import { bisectCenter, range } from "d3-array";
import type { View } from "../../state/state.ts";
import type { Box } from "../pen.ts";
import { X_AXIS_ROOM } from "../plot.ts";

/** In ems. */
export const WALL_THICKNESS = 0.6;
export const Y_AXIS_ROOM = 3.5;

export interface Sheet {
  width: number;
  height: number;
  em: number;
}

/** The heights on show. The zoom is for a layer too thin to see in the whole gap. */
export function heightsOf({ zoom }: View): [number, number] {
  return [zoom ? 0.75 : 0, 1];
}

export function gapExtent({ height, em }: Sheet): Pick<Box, "top" | "bottom"> {
  return { top: 4.1 * em, bottom: height - (X_AXIS_ROOM + WALL_THICKNESS) * em };
}

/** One box for each run on show, side by side. */
export function channelBoxes(sheet: Sheet, count: number): Box[] {
  const [first, last, gutter] = [
    Y_AXIS_ROOM * sheet.em,
    sheet.width - 0.6 * sheet.em,
    1.4 * sheet.em,
  ];
  const width = (last - first - gutter * (count - 1)) / count;
  return range(count).map((n) => {
    const left = first + n * (width + gutter);
    return { left, right: left + width, ...gapExtent(sheet) };
  });
}

/** The indices of the nodes nearest to some shares of a line's length, without repeats. */
export function nearestNodes(positions: number[], shares: number[]): number[] {
  const length = positions[positions.length - 1];
  return [...new Set(shares.map((share) => bisectCenter(positions, share * length)))];
}
