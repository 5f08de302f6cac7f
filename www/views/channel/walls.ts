// The four sides. A wall is hatched, and its hatching slides with it. A slip wall is smooth, a
// side under a traction is dashed, and arrowheads show where fluid passes through. A side that
// passes heat has the colour of its temperature, and an insulated wall has a zigzag for hatching.

import { extent, range } from "d3-array";
import type { Frame } from "../../runs/frame.ts";
import type { Scales } from "../../runs/scales.ts";
import type { Layout, SideKind } from "../../solver/types.ts";
import { colourAt } from "../colours.ts";
import { type Point, traceLine } from "../pen.ts";
import type { Plot } from "../plot.ts";
import { drawBodies, SOLID_OPACITY } from "./bodies.ts";
import { SIDES, WALL_THICKNESS } from "./geometry.ts";
import { temperatureColouring } from "./heat.ts";
import { type Walls, wallsOf } from "./outline.ts";
import { valueOn, velocityOn } from "./stations.ts";

/** A curved wall's band is drawn through a point every so many pixels. */
const BAND_STEP = 4;

/** One side, on the canvas. A wall's length is measured along x. */
interface Course {
  length: number;
  /** A place by its way along the side, and its depth out from the fluid. */
  at(way: number, depth: number): Point;
  /** How far along the whole side a way is, from 0 to 1. */
  share(way: number): number;
}

export function courseOf(plot: Plot, walls: Walls, side: number): Course {
  const { box, width } = plot;
  if (side % 2 === 1) {
    const x = side === SIDES.right ? walls.length : 0;
    const [bottom, top] = [0, 1].map((share) => plot.y(walls.y(x, share)));
    const foot = Math.min(bottom, box.bottom);
    return {
      length: Math.max(0, foot - top),
      at: (way, depth) => [x > 0 ? box.right + depth : box.left - depth, foot - way],
      share: (way) => (bottom - foot + way) / (bottom - top),
    };
  }
  const [share, outward] = side === SIDES.top ? [1, -1] : [0, 1];
  const y = (way: number): number => plot.y(walls.y((walls.length * way) / width, share));
  return {
    length: width,
    at(way, depth): Point {
      const [before, after] = [way - BAND_STEP, way + BAND_STEP].map((each) =>
        Math.min(Math.max(each, 0), width),
      );
      const slope = (y(after) - y(before)) / (after - before) || 0;
      const out = (outward * depth) / Math.hypot(1, slope);
      return [box.left + way - slope * out, y(way) + out];
    },
    share: (way) => way / width,
  };
}

function drawSide(plot: Plot, layout: Layout, frame: Frame, side: number, scales: Scales): void {
  const { pen } = plot;
  const [kind, walls] = [layout.sides[side], wallsOf(layout, frame)];
  const thickness = WALL_THICKNESS * pen.em;
  const isUpright = side % 2 === 1;
  const { length, at, share } = courseOf(plot, walls, side);
  if (length === 0) return;
  const marks = Math.ceil(length / (1.3 * pen.em));
  const spacing = length / marks;
  const along = (from: number, to: number, depth: number): Point[] => {
    const between = isUpright || walls.arePlain ? [] : range(from + BAND_STEP, to, BAND_STEP);
    return [from, ...between, to].map((way) => at(way, depth));
  };

  const thermal = layout.heat?.kinds[side];
  for (const way of thermal && thermal !== "insulated" ? range(0, length - 1, spacing) : []) {
    const temperature = valueOn(layout, frame, side, "temp", share(way + spacing / 2));
    if (Number.isNaN(temperature)) continue;
    // Each piece overlaps the next, or a pale seam would show between them.
    const end = Math.min(way + spacing + 1, length);
    pen.context.beginPath();
    traceLine(pen.context, [...along(way, end, 0), ...along(way, end, thickness).reverse()]);
    pen.context.fillStyle = colourAt(pen, temperature, temperatureColouring(scales.temperature));
    pen.context.fill();
  }
  if (kind === "pushed")
    pen.line({ ink: "wall", width: 3, dash: [7, 5] }, along(0, length, thickness / 4));
  if (kind === "given" || kind === "open" || kind === "pushed") {
    const outward = side === SIDES.right || side === SIDES.top ? 1 : -1;
    pen.fill("wall", kind === "given" ? 1 : 0.55, (path) => {
      for (const way of range(spacing / 2, length, spacing)) {
        const velocity = velocityOn(layout, frame, side, share(way));
        const leaving = (outward * velocity[isUpright ? 0 : 1]) / scales.velocity;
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
  const [from, to] = [share(0) > 1e-6 ? 0 : -overlap, length + overlap];
  const band = [...along(from, to, 0), ...along(from, to, thickness).reverse()];
  const [[left, right], [top, bottom]] = [0, 1].map(
    (axis) => extent(band, (place) => place[axis]) as Point,
  );
  pen.fill("wall", kind === "slip-wall" && !thermal ? 0.45 : 0.2, (path) => {
    if (band.length === 4) path.rect(left, top, right - left, bottom - top);
    else traceLine(path, band);
  });
  if (thermal) pen.line({ ink: "ink", width: 1.4 }, along(0, length, 0));
  if (kind === "slip-wall" && thermal !== "insulated") return;
  pen.within({ left, right, top, bottom }, () => {
    const scale = isUpright ? length / (1 - share(0)) : plot.x(1) - plot.x(0);
    const slid = kind === "sliding-wall" ? (frame.slid[side] * scale) % spacing : 0;
    const lean = side === SIDES.top || side === SIDES.right ? thickness : -thickness;
    if (thermal === "insulated") {
      const corners = range(-8, 4 * (marks + 2));
      const zigzag = corners.map((n) =>
        at(slid + (n * spacing) / 4, (n & 1 ? 0.9 : 0.1) * thickness),
      );
      pen.line({ ink: "wall" }, zigzag);
      return;
    }
    pen.stroke({ ink: "wall", width: 1.6 }, (path) => {
      for (const mark of range(-2, marks + 2)) {
        const way = slid + mark * spacing;
        traceLine(path, [at(way, 0), at(way + lean, thickness)]);
      }
    });
  });
}

/** Covers all that is not fluid, which gives the pixels under it a smooth edge. */
export function drawOutline(
  plot: Plot,
  layout: Layout,
  frame?: Frame,
  bodyColours?: string[],
): void {
  const [{ pen, box }, walls] = [plot, wallsOf(layout, frame)];
  if (!walls.arePlain) {
    const lines = [0, 1].map((share) => walls.line(share).map(([x, y]) => plot.at(x, y)));
    const margin = pen.theme.hairline;
    pen.within({ ...box, top: box.top - margin, bottom: box.bottom + margin }, () => {
      lines.forEach((line, n) => {
        if (layout.sides[2 * n] === "axis") return;
        const y = n === 0 ? box.bottom + pen.height : box.top - pen.height;
        const beyond = (path: CanvasPath): void =>
          traceLine(path, [...line, [box.right, y], [box.left, y]]);
        pen.fill("paper", 1, beyond);
        // The inner wall of an annulus is a solid rod.
        if (n === 0 && layout.is_axisymmetric) pen.fill("wall", SOLID_OPACITY / 2, beyond);
        pen.line({ ink: "muted", width: 1.2 }, line);
      });
    });
    for (const end of [0, -1]) {
      const [[x, bottom], [, top]] = lines.map((line) => line.at(end) as Point);
      if (top < box.bottom) pen.rule({ ink: "muted" }, [x, Math.min(bottom, box.bottom)], [x, top]);
    }
  }
  drawBodies(plot, layout, walls, bodyColours);
}

export function drawWalls(plot: Plot, layout: Layout, frame: Frame, scales: Scales): void {
  const { pen, box } = plot;
  const colouring = temperatureColouring(scales.temperature);
  const bodyColours = Array.from(frame.body_temperatures, (each) => colourAt(pen, each, colouring));
  drawOutline(plot, layout, frame, bodyColours);
  const isCutOff = plot.yAxis.range[0] > 0.99 * layout.bounds[0] + 0.01 * layout.bounds[1];
  const draw = (): void =>
    layout.sides.forEach((kind, side) => {
      if (kind !== "periodic" && kind !== "axis") drawSide(plot, layout, frame, side, scales);
    });
  if (isCutOff) pen.within({ left: 0, top: 0, right: pen.width, bottom: box.bottom }, draw);
  else draw();
}

/** The wall arrow's length at full speed where there is room, in ems. */
const FULL_REACH = 3.5;

/** Above the upper side: a caption where there is room, and one where there is less. */
const CAPTIONS: Partial<Record<SideKind | "moving-wall", [string, string]>> = {
  "moving-wall": ["moving wall", "moving"],
  "sliding-wall": ["sliding wall", "wall"],
  pushed: ["under a traction", "traction"],
  "slip-wall": ["slip wall", "slip"],
};

/**
 * Names the upper side, to the right of `left`. One that slides gets an arrow, whose `velocity`
 * is a share of the run's greatest.
 */
export function drawWallCaption(
  plot: Plot,
  kind: SideKind | "moving-wall",
  velocity: number,
  left: number,
): void {
  const { pen, box } = plot;
  const captions = CAPTIONS[kind];
  if (!captions) return;
  const y = box.top - (WALL_THICKNESS + 0.8) * pen.em;
  const endBefore = (caption: string): number => box.right - pen.measure(caption) - 0.5 * pen.em;
  const hasArrow = kind !== "slip-wall" && kind !== "moving-wall";
  const wanted = hasArrow ? 2 * FULL_REACH * pen.em : 0;
  const caption = captions[endBefore(captions[0]) - left >= wanted ? 0 : 1];
  if (!hasArrow) {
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
