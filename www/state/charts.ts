// The charts, by their names in the address, in the order in which they are offered.
// One that views/index.ts lacks is the file of its name in ui/charts/, fetched when it is chosen.

import { hasHeat } from "../solver/fields.ts";
import { isSteadyCase } from "../solver/steady.ts";
import type { Case } from "../solver/types.ts";

export interface ChartEntry {
  title: string;
  /** Whether a flow has it. All do, if this is unset. A link may name it even so. */
  isOffered?(spec: Case): boolean;
  /** Whether it has a tab, as long as there is room. The others are in the menu. */
  hasTab?: boolean | ((spec: Case) => boolean);
  /** It takes the channel's room as well as its own. */
  isLarge?: boolean;
  /** It is of curves in time, whose last values a steady flow shows in their place. */
  isInTime?: boolean;
}

const ENTRIES = {
  error: { title: "L2 error", hasTab: true, isInTime: true },
  forces: { title: "Forces", hasTab: true, isOffered: ({ bodies }) => Boolean(bodies) },
  heat: { title: "Heat", hasTab: true, isOffered: hasHeat },
  stability: {
    title: "Stability",
    hasTab: (spec) => isSteadyCase(spec) || Boolean(spec.mode),
    // The tutorial's wall never stops.
    isOffered: ({ top_u, top_y, omega }) => Boolean(top_u || top_y) || omega === 0,
  },
  probe: { title: "Probe", hasTab: true, isInTime: true },
  "space-time": { title: "Space–time", hasTab: true, isOffered: (spec) => !isSteadyCase(spec) },
  cut: { title: "Cut", hasTab: isSteadyCase },
  sweep: { title: "Sweep", hasTab: isSteadyCase },
  convergence: { title: "Convergence", hasTab: true, isLarge: true },
  adaptation: { title: "Rounds", hasTab: true, isOffered: ({ adapt }) => Boolean(adapt) },
  "inf-sup": { title: "Inf-sup", isLarge: true },
  matrix: { title: "Matrix", isLarge: true },
  iterations: { title: "Iterations", isLarge: true },
} satisfies Record<string, ChartEntry>;

export type ChartName = keyof typeof ENTRIES;
export const CHARTS: Record<ChartName, ChartEntry> = ENTRIES;
export const CHART_NAMES = Object.keys(CHARTS) as ChartName[];

export function offeredCharts(spec: Case): ChartName[] {
  return CHART_NAMES.filter((name) => CHARTS[name].isOffered?.(spec) ?? true);
}

export function hasTab(name: ChartName, spec: Case): boolean {
  const rule = CHARTS[name].hasTab ?? false;
  return typeof rule === "function" ? rule(spec) : rule;
}
