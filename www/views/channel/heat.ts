// The temperature in the channel: its isotherms, and which sides are hot, cold or insulated.

import { mean, range, tickStep, ticks } from "d3-array";
import type { Frame } from "../../runs/frame.ts";
import type { Track } from "../../runs/scene.ts";
import type { Layout } from "../../solver/types.ts";
import type { Colouring } from "../colours.ts";
import { contours } from "../contours.ts";
import { short } from "../format.ts";
import type { LegendEntry } from "../legend.ts";
import type { Plot } from "../plot.ts";
import { SIDE_NAMES } from "./geometry.ts";
import { valueOn } from "./stations.ts";
import { placesAlong } from "./streamlines.ts";

const ISOTHERMS = 10;

/** A side whose temperature is within this share of the scale's middle is neither hot nor cold. */
const LUKEWARM = 0.2;

export function temperatureColouring([least, most]: number[]): Required<Colouring> {
  return { palette: "temperature", centre: (least + most) / 2, limit: (most - least) / 2 };
}

/** They are dashed where they have to be told from streamlines. */
export function isothermEntry([least, most]: number[], isDashed: boolean): Required<LegendEntry> {
  const label = `isotherms, every ${short(tickStep(least, most, ISOTHERMS))}`;
  return [label, { ink: "ink", opacity: 0.75, dash: isDashed ? [4, 3] : [] }];
}

export function drawIsotherms(
  plot: Plot,
  layout: Layout,
  frame: Frame,
  [least, most]: number[],
  isDashed: boolean,
): void {
  const [, stroke] = isothermEntry([least, most], isDashed);
  // Fluid that is still at its first temperature would give a line of rounding errors.
  const nudge = 1e-3 * (most - least);
  const levels = ticks(least, most, ISOTHERMS)
    .filter((level) => level > least + nudge && level < most - nudge)
    .map((level) => level + (level === 0 ? nudge : 0));
  for (const line of contours(frame.temperatures, layout.stream_grid, levels))
    plot.pen.line(stroke, placesAlong(plot, layout, frame, line));
}

/** What a side does to the temperature now, in a word. An open one that conducts none has none. */
export function thermalWord(
  { layout, frame, run, step }: Track,
  side: number,
  scale: number[],
): string {
  if (!layout?.heat || !frame) return "";
  const kind = layout.heat.kinds[side];
  if (kind === "insulated") return layout.sides[side].endsWith("wall") ? "insulated" : "";
  if (!kind) return "";
  if (kind !== "fixed") {
    const heat = run.rows.at(step, `heat_${SIDE_NAMES[side]}`);
    return heat > 0 ? "heated" : heat < 0 ? "cooled" : "";
  }
  const { centre, limit } = temperatureColouring(scale);
  const along = range(0.05, 1, 0.1).map((share) => valueOn(layout, frame, side, "temp", share));
  const warmth = ((mean(along) ?? centre) - centre) / limit;
  return warmth > LUKEWARM ? "hot" : warmth < -LUKEWARM ? "cold" : "θ given";
}
