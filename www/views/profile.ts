// The profile of u, or of another field, through the probe, over the exact solution and its envelope.

import { extent, greatestIndex, range } from "d3-array";
import type { Frame } from "../runs/frame.ts";
import { hasProbedExact, isProbedDifference } from "../runs/probed.ts";
import { exactName } from "../runs/reference.ts";
import type { Scene, Track } from "../runs/scene.ts";
import type { Layout } from "../solver/types.ts";
import { SOLID_OPACITY } from "./channel/bodies.ts";
import {
  drawnChannels,
  evened,
  FOOT_ROOM,
  heightAxis,
  WALL_THICKNESS,
  Y_AXIS_ROOM,
} from "./channel/geometry.ts";
import { traceParabola } from "./channel/mesh.ts";
import { wallsOf } from "./channel/outline.ts";
import { computedPart, drawMirrored } from "./channel/pipe.ts";
import { short } from "./format.ts";
import {
  drawLegend,
  ENVELOPE_STROKE,
  EXACT_STROKE,
  entryIf,
  fitted,
  LEGEND_ROW,
  type LegendEntry,
  legendHeight,
  RUN_STROKES,
  SERIES_STROKE,
} from "./legend.ts";
import { drawOwnData, holdingOwnData } from "./own-data.ts";
import { type Pen, type Point, type Stroke, traceLine } from "./pen.ts";
import { COMPUTING, type Picture, type Table } from "./picture.ts";
import { Plot } from "./plot.ts";
import { probedId, probedName, probedSymbol, probedWords } from "./probed.ts";

/** Narrower than this many ems, the profile borrows the y axis of the channel beside it. */
const OWN_AXIS_WIDTH = 28;

/** The nodes of one level: 0 is the present, and 1 is one step back. */
function nodesOf(plot: Plot, { heights, profiles }: Frame, level: number): Point[] {
  return Array.from(heights, (y, j) => plot.at(profiles[level * heights.length + j], y));
}

/** Each element's parabola through its three nodes. One with a NaN is in a body, and left out. */
export function drawParabolas(pen: Pen, stroke: Stroke, nodes: Point[]): void {
  pen.stroke(stroke, (path) => {
    let isJoined = false;
    for (let j = 2; j < nodes.length; j += 2) {
      const three = nodes.slice(j - 2, j + 1);
      const isKnown = three.every(([x, y]) => !Number.isNaN(x + y));
      if (isKnown && !isJoined) path.moveTo(...three[0]);
      if (isKnown) traceParabola(path, three);
      isJoined = isKnown;
    }
  });
}

/** The heights between which the profile's line is in a body, with fluid above and below. */
function gapsOf({ heights, profiles }: Frame): Point[] {
  return range(1, heights.length, 2)
    .filter((j) => Number.isNaN(profiles[j]))
    .map((j) => [heights[j - 1], heights[j + 1]]);
}

/** Shades the heights at which there is no fluid. */
function drawSolids(plot: Plot, { is_axisymmetric }: Layout, frame: Frame): void {
  const [{ pen, box }, [lowest, highest]] = [plot, plot.yAxis.range];
  const [bottom, top] = [frame.heights[0] ?? highest, frame.heights.at(-1) ?? highest];
  for (const [from, to] of [
    [is_axisymmetric ? Math.max(lowest, 0) : lowest, bottom],
    ...gapsOf(frame),
    [top, highest],
  ]) {
    const [upper, lower] = [plot.y(to), Math.min(plot.y(from), box.bottom)];
    if (lower - upper < 0.5) continue;
    const band = (path: CanvasPath): void => path.rect(box.left, upper, plot.width, lower - upper);
    pen.fill("paper", 1, band);
    pen.fill("wall", SOLID_OPACITY, band);
  }
}

function olderLevels({ state }: Scene, { tone, run }: Track): Required<LegendEntry>[] {
  return range(1, state.history && !isProbedDifference(run) ? run.spec.bdf : 1).map((level) => [
    `t − ${level > 1 ? level : ""}dt`,
    { ink: tone, width: 1.4, opacity: 0.7, dash: [14, 8, 3].slice(level - 1, level).concat(2) },
  ]);
}

function hasSeries({ state }: Scene, { run }: Track): boolean {
  return (
    state.series &&
    run.instruments.probed === "u" &&
    run.spec.start === "impulsive" &&
    hasCurve({ run }) &&
    run.layout?.is_tutorial === true
  );
}

function hasCurve({ run }: Pick<Track, "run">): boolean {
  return hasProbedExact(run) && !isProbedDifference(run);
}

function hasEnvelope({ run }: Pick<Track, "run">): boolean {
  return hasCurve({ run }) && run.instruments.probed === "u" && run.layout?.envelope.length !== 0;
}

function drawCurves(plot: Plot, scene: Scene): void {
  const { pen } = plot;
  for (const track of scene.shown) {
    const { layout, frame, tone } = track;
    if (!layout || !frame) continue;
    const walls = wallsOf(layout, frame);
    const x = scene.state.probe[0] * walls.length;
    const curve = (values: ArrayLike<number>, sign = 1): Point[] =>
      layout.curve_heights.map((share, n) => plot.at(sign * values[n], walls.y(x, share)));
    if (track === scene.shown[0] && hasEnvelope(track)) {
      const outline = [...curve(layout.envelope), ...curve(layout.envelope, -1).reverse()];
      pen.fill(ENVELOPE_STROKE.ink, ENVELOPE_STROKE.opacity ?? 1, (path) =>
        traceLine(path, outline),
      );
    }
    olderLevels(scene, track).forEach(([, stroke], older) => {
      drawParabolas(pen, stroke, nodesOf(plot, frame, older + 1));
    });
    if (hasCurve(track)) pen.line(EXACT_STROKE, curve(frame.exact));
    if (hasSeries(scene, track)) pen.line(SERIES_STROKE, curve(frame.series));
    if (track === scene.shown[0]) drawSolids(plot, layout, frame);

    const nodes = nodesOf(plot, frame, 0);
    drawParabolas(pen, { ...RUN_STROKES[tone], opacity: 0.9 }, nodes);
    const radius = Math.min(3.2, plot.height / nodes.length / pen.theme.hairline / 3);
    // Among bodies the line meets cells anywhere, and seldom at a node.
    if (radius < 1.2 || layout.bodies.length > 0) continue;
    if (track === scene.shown[0]) pen.dots(tone, radius, nodes);
    else pen.rings({ ink: tone, width: 1.3 }, radius + 1.5, nodes);
  }
}

function keyOf(pen: Pen, scene: Scene, width: number): LegendEntry[] {
  const [{ shown }, { em }] = [scene, pen];
  const entries: LegendEntry[] = [
    ...shown.map(
      ({ label, tone }): LegendEntry => [
        shown.length > 1 ? fitted(pen, label, width - 1.5 * em) : "computed",
        RUN_STROKES[tone],
      ],
    ),
    ...entryIf(hasCurve(shown[0]), [exactName(shown[0].run.spec), EXACT_STROKE]),
    ...entryIf(
      shown.some((track) => hasSeries(scene, track)),
      ["series", SERIES_STROKE],
    ),
    ...olderLevels(scene, shown[0]),
    ...entryIf(hasEnvelope(shown[0]), ["envelope", ENVELOPE_STROKE]),
  ];
  // What does not fit above the plot is dropped from the end.
  while (legendHeight(pen, entries, width) > 3.01 * LEGEND_ROW * em) entries.pop();
  return entries;
}

function draw(pen: Pen, scene: Scene): void {
  const { shown, scales } = scene;
  const { em } = pen;
  const drawn = drawnChannels.get(scene);
  // A picture as wide as the channel's stands below it.
  const isBeside = drawn?.sheet.height === pen.height && drawn.sheet.width !== pen.width;
  const isLevel = isBeside && !drawn.placing.isStacked;
  const isShared = isLevel && pen.width < OWN_AXIS_WIDTH * em;
  const [left, right] = [(isShared ? 0.7 : Y_AXIS_ROOM) * em, pen.width - 0.6 * em];
  const entries = keyOf(pen, scene, right - left);
  const keyRoom = legendHeight(pen, entries, right - left) + 0.7 * em;
  const boxes = isBeside ? drawn.placing.boxes : [];
  const top = boxes[0]?.top ?? keyRoom;
  const bottom = boxes.at(-1)?.bottom ?? pen.height - FOOT_ROOM * em;
  const [least, most] = scales.along;
  const margin = 0.05 * (most - least);
  const [id, name] = [probedId("profile", shown[0].run), probedName(shown[0].run)];
  const [box, yAxis] = [{ left, right, top, bottom }, heightAxis(scene)];
  const plot = new Plot(
    pen,
    yAxis.isRadius ? evened(box) : box,
    holdingOwnData({ name, range: [least - margin, most + margin] }, scene, id),
    { ...yAxis, isShared },
  );
  plot.drawAxes({ drop: WALL_THICKNESS * em });
  if (least <= 0 && most >= 0) plot.rule("x", 0, { ink: "muted" });
  const half = yAxis.isRadius ? computedPart(plot, shown[0].layout) : plot;
  pen.within({ left, right, top: top - em / 2, bottom: bottom + em / 4 }, () =>
    drawMirrored(plot, half, em / 4, () => drawCurves(half, scene)),
  );
  const placeAt = () => ({ x: scene.state.probe[0] * scene.state.spec.lx, t: scene.time });
  drawOwnData(plot, scene, {
    id,
    title: "Profile",
    variable: "y",
    value: name,
    isUpright: true,
    placeAt,
  });
  drawLegend(pen, entries, [left, Math.max(0, top - keyRoom)], right - left);
}

function describe({ shown: [track], state }: Scene): string {
  const { layout, frame, run } = track;
  if (!layout || !frame) return COMPUTING;
  if (frame.heights.length === 0)
    return `At x = ${short(state.probe[0] * run.spec.lx)} there is no fluid.`;
  const u = frame.profiles.subarray(0, frame.heights.length);
  const [lower, upper, least, most] = [u[0], u[u.length - 1], ...(extent(u) as Point)].map(
    (value) => short(Math.abs(value) < 1e-8 ? 0 : value, 2),
  );
  const name = probedWords(run);
  const solids = gapsOf(frame).map(
    ([from, to]) => ` A body fills y = ${short(from)} to ${short(to)}.`,
  );
  const inner = layout.sides[0] === "axis" ? "on the axis" : "at the inner wall";
  const [from, to] = layout.is_axisymmetric
    ? [inner, "at the outer wall"]
    : ["at the bottom", "at the top"];
  const course = `At x = ${short(state.probe[0] * run.spec.lx)}, ${name} runs from ${lower} ${from} to ${upper} ${to}, and stays between ${least} and ${most}.${solids.join("")}`;
  if (!hasCurve(track)) return course;
  const gaps = u.map((value, j) => Math.abs(value - frame.exact_at_nodes[j]) || 0);
  const worst = greatestIndex(gaps) ?? 0;
  return `${course} It is furthest from the ${exactName(run.spec)} solution at y = ${short(frame.heights[worst])}, by ${short(gaps[worst], 2)}.`;
}

function table({ shown }: Scene): Table {
  const [{ run }] = shown;
  const headings = [
    "run",
    "y",
    isProbedDifference(run) ? probedName(run) : `computed ${probedSymbol(run)}`,
  ];
  return {
    headings: hasCurve({ run })
      ? [...headings, `${exactName(run.spec)} ${probedSymbol(run)}`]
      : headings,
    rows: shown.flatMap((track) => {
      const { label, layout, frame } = track;
      if (!layout || !frame) return [];
      return [...frame.heights].flatMap((y, j) => {
        if (Number.isNaN(frame.profiles[j])) return [];
        const exact = hasCurve(track) ? frame.exact_at_nodes[j] : "";
        return [[label, y, frame.profiles[j], ...(hasCurve({ run }) ? [exact] : [])]];
      });
    }),
  };
}

export const profile: Picture = { title: "Profile", draw, describe, table };
