// A pipe is computed from its axis outwards, and drawn whole: one half, and its mirror image.

import type { Layout } from "../../solver/types.ts";
import type { Stroke } from "../pen.ts";
import { Plot } from "../plot.ts";

export const AXIS_STROKE: Stroke = { ink: "ink", dash: [14, 4, 2, 4] };

/** The part of a plot above the axis. It is the whole of one that does not reach the axis. */
export function upperHalf(whole: Plot): Plot {
  const [{ pen, box, xAxis, yAxis }, [lowest, highest]] = [whole, whole.yAxis.range];
  if (lowest >= 0) return whole;
  return new Plot(pen, { ...box, bottom: whole.y(0) }, xAxis, { ...yAxis, range: [0, highest] });
}

/** The plot in which a run's own y runs from 0 up. */
export function computedPart(whole: Plot, layout?: Layout): Plot {
  return layout?.is_axisymmetric ? upperHalf(whole) : whole;
}

/**
 * Calls `draw`, then reflects what lies on the half and within `margin` pixels of it in the axis.
 * A copy of the pixels costs far less than a second drawing.
 */
export function drawMirrored(whole: Plot, half: Plot, margin: number, draw: () => void): void {
  if (half === whole) {
    draw();
    return;
  }
  const [{ pen, box }, { context }] = [half, half.pen];
  const { a, d, e, f } = context.getTransform();
  const [left, right] = [box.left - margin, box.right + margin].map((x) => Math.round(a * x + e));
  const [top, axis] = [box.top - margin, box.bottom].map((y) => Math.round(d * y + f));
  pen.within({ left: 0, top: 0, right: pen.width, bottom: (axis - f) / d }, draw);
  const part = [left, top, right - left, axis - top] as const;
  context.save();
  context.setTransform(1, 0, 0, -1, 0, 2 * axis);
  context.drawImage(context.canvas, ...part, ...part);
  context.restore();
  pen.line(AXIS_STROKE, [
    [box.left - margin, box.bottom],
    [box.right + margin, box.bottom],
  ]);
}
