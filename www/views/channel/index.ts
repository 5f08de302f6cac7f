// The channel: one for the selected run, or two together.

import { range } from "d3-array";
import { hasTrueError } from "../../runs/reference.ts";
import type { Scene, Track } from "../../runs/scene.ts";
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
import type { Box, Pen } from "../pen.ts";
import { COMPUTING, NO_RUN, type Picture } from "../picture.ts";
import { Plot } from "../plot.ts";
import { drawShapeInPlan, shapeOf } from "../shape.ts";
import { drawArrows, showsProfiles } from "./arrows.ts";
import { DYE_CAPTIONS, drawDye } from "./dye.ts";
import { drawField, FIELD_LABELS, fieldName } from "./field.ts";
import {
  drawnChannels,
  HEADING_ROW,
  heightsOf,
  type Placing,
  placeScene,
  SIDES,
  WALL_THICKNESS,
} from "./geometry.ts";
import { drawNodeKey, drawNodes } from "./inspector.ts";
import { drawMesh } from "./mesh.ts";
import { drawStreamlines, EDDY_STROKE, STREAMLINE_STROKE } from "./streamlines.ts";
import { drawWallCaption, drawWalls, velocityOn } from "./walls.ts";
import { channelTable, describeChannel, nameOf } from "./words.ts";

/** The exact profile runs through where the arrows' tips should be. */
function hasExactCurve({ state }: Scene, track: Track): boolean {
  const { spec, instruments } = track.run;
  return state.arrows && showsProfiles(track) && hasTrueError(spec) && !instruments.difference;
}

function drawSpecks(plot: Plot, pairs: Float32Array): void {
  const places = range(0, pairs.length, 2).map((n) => plot.at(pairs[n], pairs[n + 1]));
  plot.pen.dots("ink", 1.8, places, 0.65);
}

function drawProbe(plot: Plot, { state }: Scene): void {
  const isInUse = state.profile === "u" || state.chart === "probe" || state.chart === "space-time";
  if (!isInUse || state.probe[1] < plot.yAxis.range[0]) return;
  const { pen } = plot;
  const [x, y] = plot.at(state.probe[0] * plot.xAxis.range[1], state.probe[1]);
  pen.rings({ ink: "paper", width: 4 }, 6, [[x, y]]);
  pen.rings({ ink: "ink", width: 1.6 }, 6, [[x, y]]);
  if (state.chart === "probe") pen.text("probe", [x, y + 1.15 * pen.em], { hasHalo: true });
}

/** Tells whether it drew weak eddies. */
function drawFlow(plot: Plot, scene: Scene, track: Track, place: number): boolean {
  const { pen } = plot;
  const { layout, frame, run } = track;
  const { state, scales } = scene;
  if (layout && frame?.field.length) drawField(plot, layout, frame.field, scales.field, place);
  if (layout && frame?.labels.length) drawDye(plot, layout, frame.labels, state, place);
  if (layout && state.mesh) drawMesh(plot, layout, run.spec.grading > 1 ? 0.15 : 0);
  if (!layout || !frame) {
    plot.say(run.failure?.step === 0 ? NO_RUN : `${COMPUTING}: step ${run.reached}`);
    return false;
  }
  // The walls go under the arrows, one of which lies along the upper wall.
  drawWalls(plot, layout, frame, scales.velocity);
  let hasEddies = false;
  pen.within({ ...plot.box, top: plot.box.top - WALL_THICKNESS * pen.em }, () => {
    if (state.streamlines) hasEddies = drawStreamlines(plot, layout, frame.stream, scales.stream);
    if (state.arrows)
      drawArrows(plot, track, layout, frame, scales.velocity, hasExactCurve(scene, track));
    if (state.tracers) drawSpecks(plot, frame.particles);
    if (state.profile !== "centre-lines") return;
    plot.rule("x", run.spec.lx / 2, { ink: track.tone, width: 1.4, dash: [7, 5] });
    plot.rule("y", 0.5, { ink: track.tone, width: 1.4, dash: [7, 5] });
  });
  drawProbe(plot, scene);
  return hasEddies;
}

function drawInspector(plot: Plot, scene: Scene, track: Track, place: number): void {
  const { layout } = track;
  if (!layout) {
    plot.say(COMPUTING);
    return;
  }
  const shape = shapeOf(scene, track);
  if (shape) drawShapeInPlan(plot, layout, shape);
  drawMesh(plot, layout, 0.3);
  drawNodes(plot, layout, place === 0 ? scene.pointedNode : undefined, shape?.node);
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
    ...entryIf(hasEddies, ["weak eddies", EDDY_STROKE]),
    ...entryIf(hasCurve, ["exact", EXACT_STROKE]),
  ];
  const scale = state.field !== "none" &&
    shown[0].run.instruments.field && {
      ...FIELD_LABELS[state.field],
      name: fieldName(state),
      limit: scales.field,
      isClipped: scales.isClipped,
    };
  if (state.dye !== "none" && entries.length === 0 && !scale) {
    const words = DYE_CAPTIONS[state.dye];
    pen.text(words, [boxes[0].left, keyTop + 0.9 * pen.em], { align: "left" });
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

function xAxisName(pen: Pen, box: Box, lx: number, [lowest]: number[], room: number): string {
  const stretch = (lx * (box.bottom - box.top)) / (1 - lowest) / (box.right - box.left);
  const [axis, times] = stretch > 1 ? ["y", stretch] : ["x", 1 / stretch];
  if (times < 1.05) return "x";
  const name = `x (${axis} stretched ×${short(times, 2)})`;
  return pen.measure(name) <= room ? name : name.replace("stretched ", "");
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
  let hasEddies = false;

  shown.forEach((track, place) => {
    const [box, { layout, frame, run }] = [boxes[place], track];
    const heights = heightsOf(state);
    const plot = new Plot(
      pen,
      box,
      {
        name: xAxisName(pen, box, run.spec.lx, heights, axisRoom - pen.em),
        range: [0, run.spec.lx],
      },
      { name: "y", range: heights, isShared: place > 0 && !isStacked },
    );
    if (state.inspect) drawInspector(plot, scene, track, place);
    else hasEddies = drawFlow(plot, scene, track, place) || hasEddies;
    const shift = layout && layout.sides[SIDES.left] !== "periodic" ? thickness : 0;
    plot.drawAxes({ hasGrid: false, drop: thickness, shift });

    if (shown.length > 1 || !state.inspect) {
      const y =
        box.top - thickness - (0.8 + (hasTwoRows && !state.inspect ? HEADING_ROW : 0)) * pen.em;
      const name = fitted(pen, nameOf(scene, track), plot.width);
      pen.text(name, [box.left, y], { ink: track.tone, align: "left", isBold: true });
    }
    if (!layout || !frame || state.inspect) return;
    const [velocity] = velocityOn(layout, frame, SIDES.top);
    const left = box.left + (hasTwoRows ? 0 : nameWidth + 0.8 * pen.em);
    drawWallCaption(plot, layout.sides[SIDES.top], velocity / scales.velocity, left);
  });
  if (state.inspect) drawNodeKey(pen, [0.3 * pen.em, placing.keyTop]);
  else drawKey(pen, scene, placing, hasEddies);
}

export const channel: Picture = {
  title: "The channel",
  draw,
  describe: describeChannel,
  table: channelTable,
};
