// The switch between a run in time and one steady solve.

import { hasTutorialWall } from "../../flows/formulas.ts";
import type { Lab } from "../../lab.ts";
import { isSteadyCase } from "../../solver/steady.ts";
import type { Case } from "../../solver/types.ts";
import { offeredCharts } from "../../state/charts.ts";
import { DEFAULT_VIEW } from "../../state/state.ts";
import { type Edits, edit } from "../actions/edit.ts";
import { element } from "../kit/dom.ts";

/** A case that was one step with no inertia needs some, and more steps, to be a run in time. */
function inTime({ re, re_st, steps }: Case): Edits {
  if (re_st > 0 || steps > 1) return { steady: "" };
  return { steady: "", re_st: String(Math.max(re, 1)), dt: "0.05", steps: "100" };
}

export function setSteady(lab: Lab, isSteady: boolean): void {
  const before = lab.state.spec;
  // An eigenmode is a start, which a steady flow does not have.
  edit(lab, isSteady ? { steady: "true", mode: "" } : inTime(before));
  const { spec, chart } = lab.state;
  const isGone = offeredCharts(before).includes(chart) && !offeredCharts(spec).includes(chart);
  if (spec !== before) lab.seek(0, isGone ? { chart: DEFAULT_VIEW.chart } : {});
}

export function steadySwitch(lab: Lab): HTMLElement {
  const box = element("input", { type: "checkbox", id: "steady" });
  const title = "Solve once for the flow that no longer changes. It may be an unstable one";
  const label = element("label", { title }, box, "Steady");
  box.onchange = (): void => setSteady(lab, box.checked);
  lab.store.watch(({ spec }) => {
    box.checked = isSteadyCase(spec);
    label.hidden = hasTutorialWall(spec) && spec.omega > 0 && !box.checked;
  });
  return label;
}
