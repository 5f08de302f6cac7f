// The pointer in the channel's own terms, and the tools that may take it before stirring does.

import type { Lab } from "../../lab.ts";
import type { Track } from "../../runs/scene.ts";
import { isPipe } from "../../solver/fields.ts";
import { cellAt } from "../../views/channel/cells.ts";
import { heightsOf, placeScene } from "../../views/channel/geometry.ts";
import { pointsOf } from "../../views/channel/outline.ts";
import { type Box, type Point, themeOf } from "../../views/pen.ts";
import { sizeOf } from "../kit/dom.ts";

export interface ChannelPointer {
  event: MouseEvent;
  /** In the channel's x and y. It may be beyond the sides. A pipe's two halves are one. */
  point: Point;
  /** In the canvas's pixels, as is the box. */
  screen: Point;
  box: Box;
  toScreen(point: Point): Point;
  /** Whether it is on the channel's box, or nearly. */
  isInside: boolean;
  /** 1 in a compared channel, and else 0. */
  place: number;
  track: Track;
  /** The cell under it, if it is on the fluid. */
  cell(): number | undefined;
}

/** Takes the rest of a press. */
export interface Grip {
  move?(pointer: ChannelPointer): void;
  release?(pointer: ChannelPointer, hasMoved: boolean): void;
  cancel?(): void;
}

export interface ChannelTool {
  press?(pointer: ChannelPointer): Grip | undefined;
  /** A CSS cursor, if a press here would be this tool's. */
  cursor?(pointer: ChannelPointer): string | undefined;
  /** Tells whether it has used the key. */
  key?(event: KeyboardEvent): boolean;
}

/** They are asked in the order in which they were added. */
export const channelTools = new Set<ChannelTool>();

/** In the channel under it, unless a `place` is given. */
export function pointerOf(
  lab: Lab,
  canvas: HTMLCanvasElement,
  event: MouseEvent,
  place?: number,
): ChannelPointer {
  const [{ em }, scene, { offsetX, offsetY }] = [themeOf(canvas), lab.scene(), event];
  const { boxes } = placeScene({ ...sizeOf(canvas), em }, scene);
  const isNear = (value: number, low: number, high: number): boolean =>
    value > low - em / 2 && value < high + em / 2;
  const isOn = ({ left, right, top, bottom }: Box): boolean =>
    isNear(offsetX, left, right) && isNear(offsetY, top, bottom);
  const chosen = Math.min(place ?? Math.max(0, boxes.findIndex(isOn)), boxes.length - 1);
  const [box, track, [lowest, highest]] = [boxes[chosen], scene.shown[chosen], heightsOf(scene)];
  const across = (box.right - box.left) / track.run.spec.lx;
  const up = (box.bottom - box.top) / (highest - lowest);
  const y = lowest + (box.bottom - offsetY) / up;
  const point: Point = [(offsetX - box.left) / across, isPipe(track.run.spec) ? Math.abs(y) : y];
  const { layout, frame } = track;
  return {
    event,
    point,
    screen: [offsetX, offsetY],
    box,
    toScreen: ([x, y]) => [box.left + across * x, box.bottom - up * (y - lowest)],
    isInside: isOn(box),
    place: chosen,
    track,
    cell: () => layout && cellAt(layout, pointsOf(layout, frame), point),
  };
}
