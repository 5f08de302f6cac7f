// The edges of the elements. They fade as they crowd, or they would hide the flow.

import type { Layout } from "../../solver/types.ts";
import type { Plot } from "../plot.ts";

/** In hairlines: lines this close have faded away, and lines this far apart are at their darkest. */
const SPACINGS = { gone: 5, clear: 42 };
const DARKEST = 0.33;

export function meshOpacity(spacing: number): number {
  const share = (spacing - SPACINGS.gone) / (SPACINGS.clear - SPACINGS.gone);
  return DARKEST * Math.min(1, Math.max(0, share));
}

/** The inspector and a graded mesh need every line that can be told from its neighbour. */
export function drawMesh(plot: Plot, layout: Layout, faintest: number): void {
  for (const axis of ["x", "y"] as const) {
    const [nodes, [lowest]] = [layout[axis], plot[`${axis}Axis`].range];
    for (let n = 2; n < nodes.length - 1; n += 2) {
      const spacing =
        Math.abs(plot[axis](nodes[n]) - plot[axis](nodes[n - 2])) / plot.pen.theme.hairline;
      const opacity = Math.max(meshOpacity(spacing), spacing > 2.5 ? faintest : 0);
      if (opacity > 0 && nodes[n] > lowest)
        plot.rule(axis, nodes[n], { ink: "muted", width: 0.8, opacity });
    }
  }
}
