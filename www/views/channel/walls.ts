// The mesh and the two walls. The upper wall's hatching slides with it.

import { range } from "d3-array";
import type { Frame } from "../../runs/frame.ts";
import type { Layout } from "../../solver/types.ts";
import { type Stroke, traceLine } from "../pen.ts";
import type { Plot } from "../plot.ts";
import { WALL_THICKNESS } from "./geometry.ts";

export function drawMesh(plot: Plot, { x, y }: Layout): void {
  // A fine mesh fades, or it would hide the flow.
  const spacing =
    (2 * Math.min(plot.width / x.length, plot.height / y.length)) / plot.pen.theme.hairline;
  const stroke: Stroke = { ink: "muted", width: 0.8, opacity: Math.min(0.33, spacing / 110) };
  for (let i = 2; i < x.length - 1; i += 2) plot.rule("x", x[i], stroke);
  for (let j = 2; j < y.length - 1; j += 2) {
    if (y[j] > plot.yAxis.range[0]) plot.rule("y", y[j], stroke);
  }
}

export function drawWalls(plot: Plot, frame: Frame): void {
  const { pen, box } = plot;
  const thickness = WALL_THICKNESS * pen.em;
  const marks = Math.ceil(plot.width / (1.3 * pen.em));
  const spacing = plot.width / marks;
  // The top of the dye line sticks to the wall, so it shows how far the wall has slid.
  const slid = (plot.x(frame.dye[frame.dye.length - 2]) - box.left) % spacing;

  const walls = [[box.top - thickness, slid]];
  if (plot.yAxis.range[0] === 0) walls.push([box.bottom, 0]);
  for (const [top, shift] of walls) {
    pen.within({ ...box, top, bottom: top + thickness }, () => {
      pen.fill("wall", 0.2, (path) => path.rect(box.left, top, plot.width, thickness));
      pen.stroke({ ink: "wall", width: 1.6 }, (path) => {
        for (const mark of range(-2, marks)) {
          const x = box.left + shift + mark * spacing;
          traceLine(path, [
            [x, top + thickness],
            [x + thickness, top],
          ]);
        }
      });
    });
  }
}

/** The wall arrow's length at unit velocity where there is room, in ems. */
const FULL_REACH = 3.5;

/**
 * An arrow above the upper wall, as long as its velocity, between the run's label and a caption.
 * Where the three do not fit, the hatching alone shows the wall's motion.
 */
export function drawWallVelocity(plot: Plot, frame: Frame, labelWidth: number): void {
  const { pen, box } = plot;
  const velocity = frame.nodes[frame.nodes.length - 3];
  const y = box.top - (WALL_THICKNESS + 0.8) * pen.em;
  const left = box.left + labelWidth + 0.8 * pen.em;
  const endBefore = (caption: string): number => box.right - pen.measure(caption) - 0.5 * pen.em;
  const isRoomy = endBefore("sliding wall") - left >= 2 * FULL_REACH * pen.em;
  const caption = isRoomy ? "sliding wall" : "wall";
  const right = endBefore(caption);
  const reach = Math.min(FULL_REACH * pen.em, (right - left) / 2);
  if (reach < pen.em) return;
  const x = Math.min(Math.max((box.left + box.right) / 2, left + reach), right - reach);
  pen.dots("wall", 2.5, [[x, y]]);
  pen.arrows({ ink: "wall", width: 3 }, [
    [
      [x, y],
      [x + reach * velocity, y],
    ],
  ]);
  pen.text(caption, [x + reach + 0.5 * pen.em, y], { ink: "muted", align: "left" });
}
