// The velocity profile u(y) through the probe, over the exact solution and its envelope.

import { greatestIndex, range } from "d3-array";
import type { Frame } from "../runs/frame.ts";
import type { Scene, Track } from "../runs/scene.ts";
import type { Layout } from "../solver/types.ts";
import { gapExtent, heightsOf, WALL_THICKNESS, Y_AXIS_ROOM } from "./channel/geometry.ts";
import { short } from "./format.ts";
import {
  drawLegend,
  ENVELOPE_STROKE,
  EXACT_STROKE,
  fitted,
  LEGEND_ROW,
  type LegendEntry,
  legendHeight,
  RUN_STROKES,
  SERIES_STROKE,
} from "./legend.ts";
import { type Pen, type Point, type Stroke, traceLine } from "./pen.ts";
import { COMPUTING, type Picture } from "./picture.ts";
import { Plot } from "./plot.ts";

/** Narrower than this many ems, the profile borrows the y axis of the channel beside it. */
const OWN_AXIS_WIDTH = 28;

/** The nodes of one level: 0 is the present, and 1 is one step back. */
function nodesOf(plot: Plot, { y }: Layout, { profiles }: Frame, level: number): Point[] {
  return y.map((height, j) => plot.at(profiles[level * y.length + j], height));
}

/** Each element's parabola through its three nodes, which a quadratic Bézier curve is exactly. */
function drawParabolas(pen: Pen, stroke: Stroke, nodes: Point[]): void {
  pen.stroke(stroke, (path) => {
    path.moveTo(...nodes[0]);
    for (let j = 2; j < nodes.length; j += 2) {
      const [[x0], [x1, y1], [x2, y2]] = nodes.slice(j - 2, j + 1);
      path.quadraticCurveTo(2 * x1 - (x0 + x2) / 2, y1, x2, y2);
    }
  });
}

function olderLevels({ state }: Scene, { tone, run }: Track): LegendEntry[] {
  return range(1, state.history ? run.spec.bdf : 1).map((level) => [
    `t − ${level > 1 ? level : ""}dt`,
    { ink: tone, width: 1.4, opacity: 0.7, dash: [14, 8, 3].slice(level - 1, level).concat(2) },
  ]);
}

function hasSeries({ state }: Scene, { run }: Track): boolean {
  return state.series && run.spec.start === "impulsive";
}

function drawCurves(plot: Plot, scene: Scene): void {
  const { pen } = plot;
  for (const track of scene.shown) {
    const { layout, frame, tone } = track;
    if (!layout || !frame) continue;
    const curve = (values: ArrayLike<number>, sign = 1): Point[] =>
      layout.curve_heights.map((y, n) => plot.at(sign * values[n], y));
    if (track === scene.shown[0]) {
      const outline = [...curve(layout.envelope), ...curve(layout.envelope, -1).reverse()];
      pen.fill(ENVELOPE_STROKE.ink, ENVELOPE_STROKE.opacity ?? 1, (path) =>
        traceLine(path, outline),
      );
    }
    olderLevels(scene, track).forEach(([, stroke], older) => {
      drawParabolas(pen, stroke, nodesOf(plot, layout, frame, older + 1));
    });
    pen.line(EXACT_STROKE, curve(frame.exact));
    if (hasSeries(scene, track)) pen.line(SERIES_STROKE, curve(frame.series));

    const nodes = nodesOf(plot, layout, frame, 0);
    drawParabolas(pen, { ...RUN_STROKES[tone], opacity: 0.9 }, nodes);
    const radius = Math.min(3.2, plot.height / nodes.length / pen.theme.hairline / 3);
    if (radius < 1.2) continue;
    if (track === scene.shown[0]) pen.dots(tone, radius, nodes);
    else pen.rings({ ink: tone, width: 1.3 }, radius + 1.5, nodes);
  }
}

function draw(pen: Pen, scene: Scene): void {
  const { shown, scales } = scene;
  const { em } = pen;
  const isShared = pen.width < OWN_AXIS_WIDTH * em;
  const box = {
    ...gapExtent(pen),
    left: (isShared ? 0.7 : Y_AXIS_ROOM) * em,
    right: pen.width - 0.6 * em,
  };
  const limit = 1.1 * scales.velocity;
  const plot = new Plot(
    pen,
    box,
    { name: "u", range: [-limit, limit] },
    { name: "y", range: heightsOf(scene.state), isShared },
  );
  plot.drawAxes({ drop: WALL_THICKNESS * em });
  plot.rule("x", 0, { ink: "muted" });
  pen.within({ ...box, top: box.top - em / 2, bottom: box.bottom + em / 4 }, () =>
    drawCurves(plot, scene),
  );

  const entries: LegendEntry[] = [
    ...shown.map(
      ({ label, tone }): LegendEntry => [
        shown.length > 1 ? fitted(pen, label, plot.width - 1.5 * em) : "computed",
        RUN_STROKES[tone],
      ],
    ),
    ["exact", EXACT_STROKE],
    ...(shown.some((track) => hasSeries(scene, track))
      ? [["series", SERIES_STROKE] as LegendEntry]
      : []),
    ...olderLevels(scene, shown[0]),
    ["envelope", ENVELOPE_STROKE],
  ];
  // What does not fit above the plot is dropped from the end.
  while (legendHeight(pen, entries, plot.width) > 3.01 * LEGEND_ROW * em) entries.pop();
  const top = Math.max(0, box.top - 0.7 * em - legendHeight(pen, entries, plot.width));
  drawLegend(pen, entries, [box.left, top], plot.width);
}

function describe({ shown: [{ layout, frame, run }], state }: Scene): string {
  if (!layout || !frame) return COMPUTING;
  const gaps = layout.y.map((_, j) => Math.abs(frame.profiles[j] - frame.exact_at_nodes[j]));
  const worst = greatestIndex(gaps) ?? 0;
  const wall = short(frame.profiles[layout.y.length - 1], 2);
  return `At x = ${short(state.probe[0] * run.spec.lx)}, u runs from 0 at the lower wall to ${wall} at the upper. It is furthest from the exact solution at y = ${short(layout.y[worst])}, by ${short(gaps[worst], 2)}.`;
}

export const profile: Picture = {
  title: "Profile",
  draw,
  describe,
  table: ({ shown }) => ({
    headings: ["run", "y", "computed u", "exact u"],
    rows: shown.flatMap(({ label, layout, frame }) =>
      layout && frame
        ? layout.y.map((y, j) => [label, y, frame.profiles[j], frame.exact_at_nodes[j]])
        : [],
    ),
  }),
};
