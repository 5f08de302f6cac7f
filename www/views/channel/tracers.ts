// Particles, and the line of dye.

import { range } from "d3-array";
import type { Frame } from "../../runs/frame.ts";
import type { Point } from "../pen.ts";
import type { Plot } from "../plot.ts";

/** Neighbours further apart than this share of the channel are no longer one thread of dye. */
const TORN = 0.08;

export function drawTracers(plot: Plot, { particles, dye }: Frame): void {
  const { pen } = plot;
  const places = (pairs: Float32Array): Point[] =>
    range(0, pairs.length, 2).map((n) => plot.at(pairs[n], pairs[n + 1]));
  pen.dots("ink", 1.8, places(particles), 0.65);

  const thread = places(dye);
  pen.dots("ink", 1.3, thread);
  pen.stroke({ ink: "ink", width: 2.6 }, (path) => {
    for (let n = 1; n < thread.length; n++) {
      const [[x0, y0], [x1, y1]] = [thread[n - 1], thread[n]];
      const lap = plot.width * Math.round((x1 - x0) / plot.width);
      if (Math.hypot((x1 - x0 - lap) / plot.width, (y1 - y0) / plot.height) > TORN) continue;
      // A piece that crosses the seam is drawn at both ends.
      for (const shift of new Set([0, lap])) {
        path.moveTo(x0 + shift, y0);
        path.lineTo(x1 - lap + shift, y1);
      }
    }
  });
}
