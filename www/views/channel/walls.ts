// The four sides. A wall is hatched, and its hatching slides with it. A slip wall is smooth, a
// side under a traction is dashed, and arrowheads show where fluid passes through.

import { bisectCenter, range } from "d3-array";
import type { Frame } from "../../runs/frame.ts";
import type { Layout, SideKind } from "../../solver/types.ts";
import { type Point, traceLine } from "../pen.ts";
import type { Plot } from "../plot.ts";
import { SIDES, WALL_THICKNESS } from "./geometry.ts";

/** The velocity at the node nearest to a share of the way along a side. */
export function velocityOn({ x, y }: Layout, { nodes }: Frame, side: number, share = 0.5): Point {
  const [along, up] = [
    [share, 0],
    [1, share],
    [share, 1],
    [0, share],
  ][side];
  const node = bisectCenter(y, up) * x.length + bisectCenter(x, along * x[x.length - 1]);
  return [nodes[3 * node], nodes[3 * node + 1]];
}

function drawSide(plot: Plot, layout: Layout, frame: Frame, side: number, fastest: number): void {
  const { pen, box } = plot;
  const kind = layout.sides[side];
  const thickness = WALL_THICKNESS * pen.em;
  const isUpright = side % 2 === 1;
  const length = isUpright ? plot.height : plot.width;
  /** A place by its way along the side, and its depth out from the fluid. */
  const at = (way: number, depth: number): Point => {
    if (isUpright)
      return [side === SIDES.right ? box.right + depth : box.left - depth, box.bottom - way];
    return [box.left + way, side === SIDES.top ? box.top - depth : box.bottom + depth];
  };
  const marks = Math.ceil(length / (1.3 * pen.em));
  const spacing = length / marks;

  if (kind === "pushed") {
    const ends = [0, length].map((way) => at(way, thickness / 4));
    pen.line({ ink: "wall", width: 3, dash: [7, 5] }, ends);
  }
  if (kind === "given" || kind === "open" || kind === "pushed") {
    const [lowest] = isUpright ? plot.yAxis.range : [0];
    const outward = side === SIDES.right || side === SIDES.top ? 1 : -1;
    pen.fill("wall", kind === "given" ? 1 : 0.55, (path) => {
      for (const way of range(spacing / 2, length, spacing)) {
        const velocity = velocityOn(layout, frame, side, lowest + ((1 - lowest) * way) / length);
        const leaving = (outward * velocity[isUpright ? 0 : 1]) / fastest;
        const size =
          0.45 * thickness * Math.sign(leaving) * Math.min(1, Math.sqrt(1.5 * Math.abs(leaving)));
        const [tip, base] = [thickness / 2 + size, thickness / 2 - size];
        traceLine(path, [at(way, tip), at(way - size, base), at(way + size, base)]);
      }
    });
    return;
  }

  // Upright walls reach round the corners.
  const overlap = isUpright ? thickness : 0;
  const [[x0, y0], [x1, y1]] = [
    at(plot.yAxis.range[0] > 0 ? 0 : -overlap, 0),
    at(length + overlap, thickness),
  ];
  const band = {
    left: Math.min(x0, x1),
    right: Math.max(x0, x1),
    top: Math.min(y0, y1),
    bottom: Math.max(y0, y1),
  };
  pen.fill("wall", kind === "slip-wall" ? 0.45 : 0.2, (path) =>
    path.rect(x0, y0, x1 - x0, y1 - y0),
  );
  if (kind === "slip-wall") return;
  const scale = isUpright ? plot.y(0) - plot.y(1) : plot.x(1) - plot.x(0);
  const slid = kind === "sliding-wall" ? (frame.slid[side] * scale) % spacing : 0;
  const lean = side === SIDES.top || side === SIDES.right ? thickness : -thickness;
  pen.within(band, () =>
    pen.stroke({ ink: "wall", width: 1.6 }, (path) => {
      for (const mark of range(-2, marks + 2)) {
        const way = slid + mark * spacing;
        traceLine(path, [at(way, 0), at(way + lean, thickness)]);
      }
    }),
  );
}

export function drawWalls(plot: Plot, layout: Layout, frame: Frame, fastest: number): void {
  layout.sides.forEach((kind, side) => {
    const isCutOff = side === SIDES.bottom && plot.yAxis.range[0] > 0;
    if (kind !== "periodic" && !isCutOff) drawSide(plot, layout, frame, side, fastest);
  });
}

/** The wall arrow's length at full speed where there is room, in ems. */
const FULL_REACH = 3.5;

/** Above the upper side: a caption where there is room, and one where there is less. */
const CAPTIONS: Partial<Record<SideKind, [string, string]>> = {
  "sliding-wall": ["sliding wall", "wall"],
  pushed: ["under a traction", "traction"],
  "slip-wall": ["slip wall", "slip"],
};

/**
 * Names the upper side, to the right of `left`. One that moves gets an arrow, whose `velocity`
 * is a share of the run's greatest.
 */
export function drawWallCaption(plot: Plot, kind: SideKind, velocity: number, left: number): void {
  const { pen, box } = plot;
  const captions = CAPTIONS[kind];
  if (!captions) return;
  const y = box.top - (WALL_THICKNESS + 0.8) * pen.em;
  const endBefore = (caption: string): number => box.right - pen.measure(caption) - 0.5 * pen.em;
  const wanted = kind === "slip-wall" ? 0 : 2 * FULL_REACH * pen.em;
  const caption = captions[endBefore(captions[0]) - left >= wanted ? 0 : 1];
  if (kind === "slip-wall") {
    pen.text(caption, [box.right, y], { ink: "muted", align: "right" });
    return;
  }
  const right = endBefore(caption);
  const reach = Math.min(FULL_REACH * pen.em, (right - left) / 2);
  if (reach < 0.5 * pen.em) return;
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
