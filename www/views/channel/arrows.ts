// Velocity arrows at some of the stations, with the exact profile through where their tips should be.

import { range } from "d3-array";
import type { Frame } from "../../runs/frame.ts";
import { isStirred } from "../../runs/reference.ts";
import type { Track } from "../../runs/scene.ts";
import type { Layout } from "../../solver/types.ts";
import { EXACT_STROKE } from "../legend.ts";
import type { Point } from "../pen.ts";
import type { Plot } from "../plot.ts";
import { nearestNodes } from "./geometry.ts";
import { wallsOf } from "./outline.ts";
import { valueAtStation } from "./stations.ts";

/** Every so-many-th node, counted from the last, with at most `gaps` between the two ends. */
function evenly(nodes: number, gaps: number): number[] {
  return range(nodes - 1, -1, -Math.ceil((nodes - 1) / gaps));
}

/** A parallel flow reads best as a few profiles, and any other as a full grid. */
export function showsProfiles({ run, layout }: Track): boolean {
  return (layout?.is_parallel ?? true) && !isStirred(run.spec);
}

export function drawArrows(
  plot: Plot,
  track: Track,
  layout: Layout,
  frame: Frame,
  fastest: number,
  hasCurve: boolean,
): void {
  const { pen } = plot;
  const { spec } = track.run;
  const asProfiles = showsProfiles(track);
  // An odd count puts one profile in the middle, where the probe starts.
  const profiles = 1 + 2 * Math.min(2, Math.round(plot.width / (34 * pen.em)));
  const columns = asProfiles
    ? nearestNodes(
        layout.x,
        range(profiles).map((n) => (n + 0.5) / profiles),
      )
    : evenly(layout.x.length, Math.ceil(plot.width / (2.5 * pen.em)));
  const walls = wallsOf(layout, frame);
  const [lowest, highest] = plot.yAxis.range;
  // The share of the gap that a zoom cuts off.
  const bottom = Math.min(
    Math.max((lowest - layout.bounds[0]) / (highest - layout.bounds[0]), 0),
    0.75,
  );
  const height = plot.y(Math.max(lowest, layout.bounds[0])) - plot.box.top;
  const levels = Math.min(24, Math.ceil(height / ((asProfiles ? 1.1 : 2) * pen.em)));
  const rows =
    spec.grading > 1
      ? nearestNodes(
          layout.y,
          range(levels + 1).map((n) => 1 - (n / levels) * (1 - bottom)),
        )
      : evenly(layout.y.length, levels / (1 - bottom));

  const reach = ((asProfiles ? 0.56 : 1.3) * plot.width) / columns.length / fastest;
  // The channel may be drawn stretched, and directions must stretch with it.
  const upward = reach * Math.min(3, (spec.lx * plot.height) / plot.width / (highest - lowest));

  const arrow = (i: number, j: number): [Point, Point] => {
    const [x, y] = plot.at(layout.x[i], walls.y(layout.x[i], layout.y[j]));
    const [u, v] = (["u", "v"] as const).map((field) =>
      valueAtStation(layout, frame, [i, j], field),
    );
    return [
      [x, y],
      [x + reach * u, y - upward * v],
    ];
  };
  for (const i of asProfiles ? columns : []) {
    const x = plot.x(layout.x[i]);
    pen.rule({ ink: "muted" }, [x, plot.box.top], [x, plot.box.top + height]);
    if (!hasCurve) continue;
    pen.line(
      EXACT_STROKE,
      layout.curve_heights.map((share, n) => [
        x + reach * frame.exact[n],
        plot.y(walls.y(layout.x[i], share)),
      ]),
    );
  }
  const arrows = columns
    .flatMap((i) => rows.map((j) => arrow(i, j)))
    .filter(([, [x]]) => !Number.isNaN(x));
  pen.arrows({ ink: track.tone, width: asProfiles ? 1.8 : 1.4 }, arrows);
}
