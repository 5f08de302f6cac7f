// The channel: one for the selected run, or two together.

import { range } from "d3-array";
import { hasTrueError } from "../../runs/reference.ts";
import type { Scene, Track } from "../../runs/scene.ts";
import { isPipe } from "../../solver/fields.ts";
import { DEFAULT_VIEW } from "../../state/state.ts";
import { colourBarWidth, drawColourBar } from "../colour-bar.ts";
import { short } from "../format.ts";
import {
  drawLegend,
  EXACT_STROKE,
  entryIf,
  fitted,
  type LegendEntry,
  legendHeight,
} from "../legend.ts";
import type { Box, Pen, Point } from "../pen.ts";
import { COMPUTING, NO_RUN, type Picture } from "../picture.ts";
import { Plot } from "../plot.ts";
import { drawShapeInPlan, shapeOf } from "../shape.ts";
import { drawArrows, showsProfiles } from "./arrows.ts";
import { drawForces, FORCE_STROKE } from "./bodies.ts";
import { drawDye, dyeCaption } from "./dye.ts";
import { cellColoursOf, overlays, type Substitute, substituteOf } from "./extras.ts";
import { colouringOf, drawCellValues, drawField, FIELD_LABELS, fieldName } from "./field.ts";
import {
  drawnChannels,
  HEADING_ROW,
  heightAxis,
  type Placing,
  placeScene,
  SIDES,
  WALL_THICKNESS,
} from "./geometry.ts";
import { drawIsotherms, isothermEntry } from "./heat.ts";
import { drawNodeKey, drawNodes } from "./inspector.ts";
import { drawMesh } from "./mesh.ts";
import { type Walls, wallsOf } from "./outline.ts";
import { computedPart, drawMirrored } from "./pipe.ts";
import { drawSideMarks } from "./side-marks.ts";
import { velocityOn } from "./stations.ts";
import { drawStreamlines, EDDY_STROKE, STREAMLINE_STROKE } from "./streamlines.ts";
import { drawOutline, drawWallCaption, drawWalls } from "./walls.ts";
import { channelTable, describeChannel, nameOf, spuriousWords } from "./words.ts";

/** The exact profile runs through where the arrows' tips should be. */
function hasExactCurve({ state }: Scene, track: Track): boolean {
  const { spec, instruments } = track.run;
  const isKnown = hasTrueError(spec) && !instruments.difference && instruments.probed === "u";
  return state.arrows && showsProfiles(track) && isKnown;
}

function drawSpecks(plot: Plot, walls: Walls, pairs: Float32Array): void {
  const places = range(0, pairs.length, 2).map((n) =>
    plot.at(pairs[n], walls.y(pairs[n], pairs[n + 1])),
  );
  plot.pen.dots("ink", 1.8, places, 0.65);
}

function drawProbe(plot: Plot, walls: Walls, { state }: Scene): void {
  // A lesson places the probe for its live figures.
  const isPlaced = state.lesson && String(state.probe) !== String(DEFAULT_VIEW.probe);
  const isInUse =
    isPlaced || state.profile === "u" || state.chart === "probe" || state.chart === "space-time";
  const along = state.probe[0] * walls.length;
  const height = walls.y(along, state.probe[1]);
  if (!isInUse || height < plot.yAxis.range[0]) return;
  const { pen } = plot;
  const [x, y] = plot.at(along, height);
  pen.rings({ ink: "paper", width: 4 }, 6, [[x, y]]);
  pen.rings({ ink: "ink", width: 1.6 }, 6, [[x, y]]);
  if (state.chart === "probe") pen.text("probe", [x, y + 1.15 * pen.em], { hasHalo: true });
}

/** The half of a pipe's picture that is mirrored reaches this far beyond its box, in ems. */
const MIRRORED_MARGIN = WALL_THICKNESS + 0.02;

function drawColours(plot: Plot, scene: Scene, track: Track, place: number): void {
  const [{ layout, frame, run }, { state, scales }] = [track, scene];
  if (!layout) return;
  const easel = { plot, layout, frame, place, isStill: state.paused };
  const colours = cellColoursOf(scene, track);
  if (colours) drawCellValues(easel, colours.values, colours.scale.limit);
  else if (frame?.field.length) drawField(easel, frame.field, colouringOf(state.field, scales));
  if (frame?.labels.length) drawDye(easel, frame.labels, state);
  const isEven = layout.is_rectangle && run.spec.grading <= 1;
  if (state.mesh) drawMesh(plot, layout, isEven ? 0 : layout.is_rectangle ? 0.15 : 0.24, frame);
  if (!frame) drawOutline(plot, layout);
}

/** Tells whether it drew weak eddies. */
function drawLines(plot: Plot, scene: Scene, track: Track): boolean {
  const [{ layout, frame }, { state, scales }, { pen }] = [track, scene, plot];
  if (!layout || !frame) return false;
  let hasEddies = false;
  pen.within(plot.box, () => {
    if (frame.temperatures.length > 0)
      drawIsotherms(plot, layout, frame, scales.temperature, state.streamlines);
    if (state.streamlines) hasEddies = drawStreamlines(plot, layout, frame, scales.stream);
  });
  // The walls go under the arrows, one of which lies along the upper wall.
  drawWalls(plot, layout, frame, scales);
  pen.within({ ...plot.box, top: plot.box.top - WALL_THICKNESS * pen.em }, () => {
    if (state.arrows)
      drawArrows(plot, track, layout, frame, scales.velocity, hasExactCurve(scene, track));
    if (state.tracers) drawSpecks(plot, wallsOf(layout, frame), frame.particles);
  });
  return hasEddies;
}

function drawCentreLines(plot: Plot, walls: Walls, { tone }: Track): void {
  const middle = walls.length / 2;
  const upright = [1, 0].map((share): Point => [middle, walls.y(middle, share)]);
  for (const line of [upright, walls.line(0.5)])
    plot.pen.line(
      { ink: tone, width: 1.4, dash: [7, 5] },
      line.map(([x, y]) => plot.at(x, y)),
    );
}

/** Tells whether it drew weak eddies. */
function drawFlow(whole: Plot, scene: Scene, track: Track, place: number): boolean {
  const [{ layout, frame, run }, { state, scales }, { pen }] = [track, scene, whole];
  const plot = computedPart(whole, layout);
  let hasEddies = false;
  drawMirrored(whole, plot, MIRRORED_MARGIN * pen.em, () => {
    drawColours(plot, scene, track, place);
    hasEddies = drawLines(plot, scene, track);
  });
  if (!layout || !frame) {
    const progress = run.heldStep === undefined ? `: step ${run.reached}` : "";
    whole.say(run.failure?.step === 0 ? NO_RUN : COMPUTING + progress);
    return false;
  }
  const walls = wallsOf(layout, frame);
  pen.within({ ...whole.box, top: whole.box.top - WALL_THICKNESS * pen.em }, () => {
    drawForces(whole, layout, frame, scales.force);
    if (state.profile === "centre-lines") drawCentreLines(plot, walls, track);
  });
  drawSideMarks(whole, plot, track, scales.temperature);
  drawProbe(plot, walls, scene);
  const { left, right, bottom } = whole.box;
  pen.wrap(spuriousWords(scene, track), whole.width - 2 * pen.em).forEach((line, n, { length }) => {
    const y = bottom - 1.25 * (length - n) * pen.em;
    pen.text(line, [(left + right) / 2, y], { hasHalo: true, isBold: true });
  });
  return hasEddies;
}

function drawSubstitute(whole: Plot, scene: Scene, track: Track, substitute: Substitute): void {
  const [{ layout, frame }, { state, scales }] = [track, scene];
  if (!layout) return;
  const plot = computedPart(whole, layout);
  drawMirrored(whole, plot, MIRRORED_MARGIN * whole.pen.em, () => {
    substitute.draw({ plot, layout, frame, place: 0, isStill: state.paused });
    if (state.mesh) drawMesh(plot, layout, 0.2, frame);
    if (frame) drawWalls(plot, layout, frame, scales);
    else drawOutline(plot, layout);
  });
}

function drawInspector(whole: Plot, scene: Scene, track: Track, place: number): void {
  const { layout, frame } = track;
  if (!layout) {
    whole.say(COMPUTING);
    return;
  }
  const plot = computedPart(whole, layout);
  const shape = shapeOf(scene, track);
  drawMirrored(whole, plot, 0, () => {
    if (shape) drawShapeInPlan({ plot, layout, frame, place, isStill: scene.state.paused }, shape);
    drawMesh(plot, layout, layout.is_rectangle ? 0.3 : 0.45, frame);
    drawOutline(plot, layout, frame);
  });
  drawNodes(plot, layout, frame, place === 0 ? scene.pointedNode : undefined, shape);
}

/** What does not fit is left out, but the exact curve is never left without its key. */
function drawKey(pen: Pen, scene: Scene, { boxes, keyTop }: Placing, hasEddies: boolean): void {
  const { state, scales, shown } = scene;
  const hasCurve = hasExactCurve(scene, shown[0]);
  const whose = shown[0].run.instruments.difference ? " of the difference" : "";
  const arrows: LegendEntry = [
    hasCurve ? "computed" : `velocity${whose}`,
    { ink: shown[0].tone, width: 1.8 },
  ];
  const entries = [
    ...entryIf(state.arrows && shown.length === 1, arrows),
    ...entryIf(state.streamlines, [`streamlines${whose}`, STREAMLINE_STROKE]),
    ...entryIf(
      Boolean(shown[0].run.instruments.isotherms),
      isothermEntry(scales.temperature, state.streamlines),
    ),
    ...entryIf(hasEddies, ["weak eddies", EDDY_STROKE]),
    ...entryIf(scales.force > 0, ["force", FORCE_STROKE]),
    ...entryIf(hasCurve, ["exact", EXACT_STROKE]),
  ];
  const ofField = state.field !== "none" &&
    shown[0].run.instruments.field && {
      ...FIELD_LABELS[state.field],
      name: fieldName(state),
      ...colouringOf(state.field, scales),
      isClipped: scales.isClipped,
    };
  const scale = cellColoursOf(scene, shown[0])?.scale ?? ofField;
  if (state.dye !== "none" && entries.length === Number(scales.force > 0) && !scale) {
    const [words, last] = [dyeCaption(state.dye, isPipe(state.spec)), boxes[boxes.length - 1]];
    const [x, align] =
      entries.length > 0 ? [last.right, "right" as const] : [boxes[0].left, "left" as const];
    pen.text(words, [x, keyTop + 0.9 * pen.em], { align });
  }
  const bar = scale ? colourBarWidth(pen, scale) + pen.em : 0;

  let [left, right] = [boxes[0].left, Math.max(...boxes.map((box) => box.right))];
  const fits = (): boolean =>
    entries.every(([name]) => pen.measure(name) + 2 * pen.em < right - left - bar) &&
    bar < right - left &&
    legendHeight(pen, entries, right - left - bar) < 2 * pen.em;
  if (!fits()) [left, right] = [0.3 * pen.em, pen.width - 0.6 * pen.em];
  while (entries.length > 0 && !fits()) entries.shift();
  const end = drawLegend(pen, entries, [left, keyTop + 0.25 * pen.em], right - left - bar);
  if (scale) drawColourBar(pen, scale, [end, right], keyTop + 0.9 * pen.em);
}

function xAxisName(
  pen: Pen,
  box: Box,
  lx: number,
  [lowest, highest]: number[],
  room: number,
): string {
  const stretch = (lx * (box.bottom - box.top)) / (highest - lowest) / (box.right - box.left);
  const [axis, times] = stretch > 1 ? ["y", stretch] : ["x", 1 / stretch];
  if (times < 1.05) return "x";
  const name = `x (${axis} stretched ×${short(times, 2)})`;
  return pen.measure(name) <= room ? name : name.replace(/(x )?stretched /, "");
}

function draw(pen: Pen, scene: Scene): void {
  const { shown, state, scales } = scene;
  const placing = placeScene(pen, scene);
  const { boxes, isStacked, hasTwoRows } = placing;
  if (boxes[0].right <= boxes[0].left || boxes[0].bottom <= boxes[0].top) return;
  drawnChannels.set(scene, { sheet: pen, placing });
  const axisRoom = boxes.length > 1 && !isStacked ? boxes[1].left - boxes[0].left : pen.width;
  const thickness = WALL_THICKNESS * pen.em;
  // The wider name sets the room in both pictures, so that their wall arrows have one scale.
  const nameWidth = Math.max(...shown.map((track) => pen.measure(nameOf(scene, track), true)));
  const heights = heightAxis(scene);
  let hasEddies = false;

  shown.forEach((track, place) => {
    const [box, { layout, frame, run }] = [boxes[place], track];
    const plot = new Plot(
      pen,
      box,
      {
        name: xAxisName(pen, box, run.spec.lx, heights.range, axisRoom - pen.em),
        range: [0, run.spec.lx],
      },
      { ...heights, isShared: place > 0 && !isStacked },
    );
    const substitute = substituteOf(scene, track);
    if (state.inspect) drawInspector(plot, scene, track, place);
    else if (substitute) drawSubstitute(plot, scene, track, substitute);
    else hasEddies = drawFlow(plot, scene, track, place) || hasEddies;
    const shift = layout && layout.sides[SIDES.left] !== "periodic" ? thickness : 0;
    const hasFrame = !layout || wallsOf(layout).arePlain;
    plot.drawAxes({ hasGrid: false, hasFrame, drop: thickness, shift });
    if (pen.context.canvas.isConnected)
      for (const overlay of overlays) overlay(computedPart(plot, layout), scene, track, place);

    if (shown.length > 1 || !state.inspect) {
      const y =
        box.top - thickness - (0.8 + (hasTwoRows && !state.inspect ? HEADING_ROW : 0)) * pen.em;
      const name = substitute?.title ?? fitted(pen, nameOf(scene, track), plot.width);
      pen.text(name, [box.left, y], { ink: track.tone, align: "left", isBold: true });
    }
    if (!layout || !frame || state.inspect || substitute) return;
    const [velocity] = velocityOn(layout, frame, SIDES.top);
    const left = box.left + (hasTwoRows ? 0 : nameWidth + 0.8 * pen.em);
    const kind = layout.moving_walls[1] ? "moving-wall" : layout.sides[SIDES.top];
    drawWallCaption(plot, kind, velocity / scales.velocity, left);
  });
  const layouts = shown.flatMap(({ layout }) => layout ?? []);
  const scale = substituteOf(scene, shown[0])?.scale;
  const span: [number, number] = [
    0,
    Math.max(boxes[0].right, Math.min(pen.width - pen.em, 18 * pen.em)),
  ];
  if (state.inspect) drawNodeKey(pen, [0.3 * pen.em, placing.keyTop], layouts);
  else if (scale) drawColourBar(pen, scale, span, placing.keyTop + 0.9 * pen.em);
  else drawKey(pen, scene, placing, hasEddies);
}

export const channel: Picture = {
  title: "The channel",
  draw,
  describe: (scene) => substituteOf(scene, scene.shown[0])?.description ?? describeChannel(scene),
  table: channelTable,
};
