// What every convergence chart draws alike: a sweep's line, and the axis along which it refines.

import { extent } from "d3-array";
import { startOf } from "../runs/scene.ts";
import type { Refined, Series } from "../solver/types.ts";
import type { State } from "../state/state.ts";
import { RUN_STROKES } from "./legend.ts";
import type { MarkedLine } from "./panels.ts";
import type { Stroke } from "./pen.ts";
import type { Axis } from "./plot.ts";
import { logTicks } from "./ranges.ts";

const SPACINGS: Record<Refined, string> = { space: "element height h", time: "time step dt" };

export interface SweepLine extends MarkedLine {
  series: Series;
}

export function alongOf({ against }: State, { refined }: Series): string {
  return against === "unknowns" ? "unknowns" : SPACINGS[refined];
}

export function strokeOf({ has_floor, case: first }: Series, { spec }: State): Stroke {
  if (first.element !== spec.element) return RUN_STROKES.compared;
  return has_floor
    ? { ink: "muted", width: 1.6, dash: [5, 4] }
    : { ink: startOf(first), width: 2.2 };
}

export function alongAxis(state: State, lines: SweepLine[]): Axis {
  const [{ series }] = lines;
  const name = alongOf(state, series);
  if (state.against === "unknowns") {
    const counts = lines.flatMap(({ points }) => points.map(([count]) => count));
    // Each run to come has two or four times the unknowns of the last.
    const [fewest = 10, most = 1000] = extent(counts);
    return { name, range: [fewest / 1.5, 1.5 * Math.max(most, 16 * fewest)], isLog: true };
  }
  const range: Axis["range"] = [Math.min(...series.spacings) / 1.4, series.spacings[0] * 1.4];
  return { name, range, isLog: true, ticks: logTicks(...range) };
}
