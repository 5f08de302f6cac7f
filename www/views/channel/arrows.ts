// Velocity arrows at some of the nodes, with the exact profile through where their tips should be.

import { range } from "d3-array";
import type { Frame } from "../../runs/frame.ts";
import type { Track } from "../../runs/scene.ts";
import type { Layout } from "../../solver/types.ts";
import { EXACT_STROKE } from "../legend.ts";
import type { Point } from "../pen.ts";
import type { Plot } from "../plot.ts";
import { nearestNodes } from "./geometry.ts";

export function drawArrows(
  plot: Plot,
  track: Track,
  layout: Layout,
  frame: Frame,
  fastest: number,
): void {
  const { pen } = plot;
  const { vortex, stirs, lx } = track.run.spec;
  // A parallel flow reads best as a few profiles, and a swirling one as a full grid.
  const isParallel = vortex === 0 && stirs.length === 0;
  const fitting = Math.max(1, Math.round(plot.width / ((isParallel ? 14 : 2.4) * pen.em)));
  // An odd count puts one profile in the middle, where the probe starts.
  const stations = Math.min(isParallel ? fitting | 1 : fitting, layout.x.length - 1);
  const shares = isParallel
    ? range(stations).map((n) => (n + 0.5) / stations)
    : range(stations + 1).map((n) => n / stations);
  const columns = nearestNodes(layout.x, shares);
  const levels = Math.min(24, Math.ceil(plot.height / ((isParallel ? 1.1 : 1.5) * pen.em)));
  const stride = Math.ceil((layout.y.length - 1) / levels);
  const count = Math.ceil((layout.y.length - 1) / stride);
  const isGraded = track.run.spec.grading > 1;
  const rows = isGraded
    ? nearestNodes(
        layout.y,
        range(levels + 1).map((n) => n / levels),
      )
    : range(count).map((n) => layout.y.length - 1 - n * stride);

  const reach = ((isParallel ? 0.56 : 1.3) * plot.width) / stations / fastest;
  // The channel may be stretched to fill its box, and directions must stretch with it.
  const upward = reach * Math.min(3, (lx * plot.height) / plot.width);

  const arrow = (i: number, j: number): [Point, Point] => {
    const [x, y] = plot.at(layout.x[i], layout.y[j]);
    const node = 3 * (j * layout.x.length + i);
    return [
      [x, y],
      [x + reach * frame.nodes[node], y - upward * frame.nodes[node + 1]],
    ];
  };
  for (const i of isParallel ? columns : nearestNodes(layout.x, [0.5])) {
    const x = plot.x(layout.x[i]);
    if (isParallel) plot.rule("x", layout.x[i], { ink: "muted" });
    pen.line(
      EXACT_STROKE,
      layout.curve_heights.map((y, n) => [x + reach * frame.exact[n], plot.y(y)]),
    );
  }
  const arrows = columns.flatMap((i) => rows.map((j) => arrow(i, j)));
  pen.arrows({ ink: track.tone, width: isParallel ? 1.8 : 1.4 }, arrows);
}
