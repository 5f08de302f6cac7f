// A pressure from −1 to 1, which is given at each cell's nine nodes.

import { range } from "d3-array";
import { release, sizedContext } from "../canvas.ts";
import { colourAt } from "../colours.ts";
import { Pen, traceLine } from "../pen.ts";
import type { CellPlan } from "./cells.ts";

/** A mode is drawn in about this many flat facets. */
const FACETS = 4096;

const quadratics = (s: number): number[] => [(s * (s - 1)) / 2, 1 - s * s, (s * (s + 1)) / 2];

function drawFacets(pen: Pen, plan: CellPlan, values: number[]): void {
  const side = Math.ceil(Math.sqrt(FACETS / plan.count));
  const { context } = pen;
  context.setLineDash([]);
  context.lineWidth = 0.7;
  for (const cell of range(plan.count)) {
    const at = plan.mapOf(cell);
    for (const facet of range(side * side)) {
      const [a, b] = [facet % side, Math.floor(facet / side)].map((k) => (2 * k + 1) / side - 1);
      const [along, across] = [quadratics(a), quadratics(b)];
      const value = range(9).reduce(
        (sum, n) => sum + values[9 * cell + n] * along[n % 3] * across[Math.floor(n / 3)],
        0,
      );
      const corners = [
        [-1, -1],
        [1, -1],
        [1, 1],
        [-1, 1],
      ].map(([i, j]) => at(a + i / side, b + j / side));
      // The stroke closes the seams between facets.
      context.fillStyle = context.strokeStyle = colourAt(pen, value);
      context.beginPath();
      traceLine(context, corners);
      context.closePath();
      context.fill();
      context.stroke();
    }
  }
  plan.drawEdges(pen, { ink: "ink", width: 0.7, opacity: 0.3 });
}

/** The last one, since a page that plays draws its chart many times a second. */
let kept: { values: number[]; key: string; context: CanvasRenderingContext2D } | undefined;

export function drawPressure(pen: Pen, plan: CellPlan, values: number[]): void {
  const key = JSON.stringify([plan.box, pen.ratio, pen.theme, pen.width, pen.height]);
  if (kept?.values !== values || kept.key !== key || kept.context.isContextLost?.()) {
    if (kept) release(kept.context.canvas);
    const context = sizedContext(document.createElement("canvas"), pen, pen.ratio);
    if (context) drawFacets(new Pen(context, pen.theme, pen.width, pen.height), plan, values);
    kept = context && { values, key, context };
  }
  if (kept) pen.context.drawImage(kept.context.canvas, 0, 0, pen.width, pen.height);
}
