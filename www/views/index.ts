// The charts' pictures: those of the first screen, and those that have been fetched since.

import { isSteadyCase } from "../solver/steady.ts";
import { CHARTS, type ChartName } from "../state/charts.ts";
import type { State } from "../state/state.ts";
import { error } from "./error.ts";
import { measureOf } from "./error-curves.ts";
import { COMPUTING, type Picture } from "./picture.ts";
import { steadyForm, timelessForm } from "./steady.ts";

export const chartPictures: Partial<Record<ChartName, Picture>> = {
  error,
};

/** It stands in for a chart until that is fetched. */
function awaited(title: string): Picture {
  return {
    title,
    draw: () => {},
    describe: () => COMPUTING,
    table: () => ({ headings: [], rows: [] }),
  };
}

/** The chart on show. The first one takes its title from what it measures. */
export function chartFor(state: State): Picture {
  const { title, isInTime } = CHARTS[state.chart];
  const found = chartPictures[state.chart] ?? awaited(title);
  const picture = found === error ? { ...error, title: measureOf(state).title } : found;
  if (!isSteadyCase(state.spec)) return picture;
  if (isInTime) return steadyForm(picture);
  return state.chart === "space-time" ? timelessForm(picture) : picture;
}
