// The channel: one for the selected run, or two side by side.

import type { Scene, Track } from "../../runs/scene.ts";
import { drawColourBar } from "../colours.ts";
import { capitalised, short, timeText } from "../format.ts";
import { drawLegend, EXACT_STROKE, fitted, type LegendEntry, legendHeight } from "../legend.ts";
import type { Pen } from "../pen.ts";
import { COMPUTING, type Picture } from "../picture.ts";
import { Plot } from "../plot.ts";
import { drawArrows } from "./arrows.ts";
import { drawField, FIELD_LABELS } from "./field.ts";
import { channelBoxes, heightsOf, WALL_THICKNESS } from "./geometry.ts";
import { drawNodeKey, drawNodes } from "./inspector.ts";
import { drawTracers } from "./tracers.ts";
import { drawMesh, drawWalls, drawWallVelocity } from "./walls.ts";

/** The least room for the colour bar, in ems. */
const BAR_ROOM = 13;

function drawFlow(plot: Plot, scene: Scene, track: Track, place: number): void {
  const { pen } = plot;
  const { layout, frame } = track;
  const { state, scales } = scene;
  if (layout && frame?.field.length && !state.inspect)
    drawField(plot, layout, frame.field, scales.field, place);
  if (layout) drawMesh(plot, layout);
  if (!layout || !frame) {
    plot.say(`${COMPUTING}: step ${track.run.reached}`);
    return;
  }
  if (state.inspect) return;
  // The walls go under the arrows, one of which lies along the upper wall.
  drawWalls(plot, frame);
  pen.within({ ...plot.box, top: plot.box.top - WALL_THICKNESS * pen.em }, () => {
    drawArrows(plot, track, layout, frame, scales.velocity);
    if (state.tracers) drawTracers(plot, frame);
  });
  if (state.probe[1] < plot.yAxis.range[0]) return;
  const [x, y] = plot.at(state.probe[0] * track.run.spec.lx, state.probe[1]);
  pen.rings({ ink: "paper", width: 4 }, 6, [[x, y]]);
  pen.rings({ ink: "ink", width: 1.6 }, 6, [[x, y]]);
  if (state.chart === "probe") pen.text("probe", [x, y + 1.15 * pen.em], { hasHalo: true });
}

function drawKey(pen: Pen, { state, scales, shown }: Scene, left: number, right: number): void {
  if (state.inspect) {
    drawNodeKey(pen, 0.3 * pen.em);
    return;
  }
  const entries: LegendEntry[] = [
    ["computed", { ink: shown[0].tone, width: 1.8 }],
    ["exact", EXACT_STROKE],
  ];
  const room = right - left - (state.field === "none" ? 0 : (BAR_ROOM + 3) * pen.em);
  const fits = room > 0 && legendHeight(pen, entries, room) < 2 * pen.em;
  if (fits) drawLegend(pen, entries.slice(shown.length - 1), [left, 0.25 * pen.em], room);
  if (state.field === "none") return;
  const scale = { ...FIELD_LABELS[state.field], limit: scales.field };
  drawColourBar(pen, scale, [fits ? left + room : 0, right], 0.9 * pen.em);
}

function draw(pen: Pen, scene: Scene): void {
  const { shown, state } = scene;
  const boxes = channelBoxes(pen, shown.length);
  if (boxes[0].right <= boxes[0].left || boxes[0].bottom <= boxes[0].top) return;
  // The wider label sets the room in both pictures, so that their wall arrows have one scale.
  const labelWidth = Math.max(...shown.map(({ label }) => pen.measure(label, true)));
  shown.forEach((track, place) => {
    const [box, { layout, frame }] = [boxes[place], track];
    const plot = new Plot(
      pen,
      box,
      { name: "x", range: [0, track.run.spec.lx] },
      { name: "y", range: heightsOf(state), isShared: place > 0 },
    );
    drawFlow(plot, scene, track, place);
    plot.drawAxes({ hasGrid: false, drop: WALL_THICKNESS * pen.em });
    if (state.inspect && layout)
      drawNodes(plot, layout, place === 0 ? scene.pointedNode : undefined);

    const label = fitted(pen, track.label, plot.width);
    if (shown.length > 1 || !state.inspect) {
      const y = box.top - (WALL_THICKNESS + 0.8) * pen.em;
      pen.text(label, [box.left, y], { ink: track.tone, align: "left", isBold: true });
    }
    if (frame && !state.inspect) drawWallVelocity(plot, frame, labelWidth);
  });
  drawKey(pen, scene, boxes[0].left, boxes[boxes.length - 1].right);
}

function describeTrack({ state }: Scene, { run, label, step, frame }: Track): string {
  if (!frame) return COMPUTING;
  const { nx, ny, dt } = run.spec;
  const wall = frame.nodes[frame.nodes.length - 3];
  const motion =
    Math.abs(wall) < 0.005
      ? "is still"
      : `slides ${wall > 0 ? "right" : "left"} at speed ${short(Math.abs(wall), 2)}`;
  const colours =
    state.field === "none"
      ? ""
      : ` Colour shows ${FIELD_LABELS[state.field].name}, at most ${short(run.rows.at(step, "peak_field"))} in size.`;
  return `${capitalised(label)}, ${nx} by ${ny} elements, at t = ${timeText(step * dt, dt)}: the upper wall ${motion}.${colours}`;
}

export const channel: Picture = {
  title: "The channel",
  draw,
  describe: (scene) => scene.shown.map((track) => describeTrack(scene, track)).join(" "),
  table: ({ shown }) => ({
    headings: ["run", "x", "y", "u", "v", "p"],
    rows: shown.flatMap(({ label, layout, frame }) =>
      layout && frame
        ? layout.node_numbers.map((number, n) => {
            const [u, v, p] = frame.nodes.subarray(3 * n, 3 * n + 3);
            const [x, y] = [
              layout.x[n % layout.x.length],
              layout.y[Math.floor(n / layout.x.length)],
            ];
            return [label, x, y, u, v, layout.pressure_counts[number] > 0 ? p : ""];
          })
        : [],
    ),
  }),
};
