// The choice of chart, and the controls that belong to one chart.

import type { Lab } from "../../lab.ts";
import type { Study } from "../../runs/study.ts";
import { CHARTS, type View } from "../../state/state.ts";
import { CHART_PICTURES } from "../../views/index.ts";
import { byId, setText } from "../kit/dom.ts";
import { connectTabs } from "../kit/tabs.ts";

function statusOf({ series, status, problem }: Study): string {
  const [done, planned] = [
    series.flatMap(({ errors }) => errors),
    series.flatMap(({ cases }) => cases),
  ];
  const count = `${done.length} of ${planned.length} runs`;
  if (status === "running") return `${count}…`;
  if (status === "stopped") return `Stopped after ${count}. ${problem}`;
  return "Each point is the error after one period, without vortex or stirs. Slopes fit the finest three.";
}

export function connectCharts(lab: Lab): void {
  const titles = Object.fromEntries(CHARTS.map((name) => [name, CHART_PICTURES[name].title]));
  const select = connectTabs(
    byId("chart-tabs"),
    titles as Record<View["chart"], string>,
    () => byId("chart-panel"),
    (chart) => lab.store.update({ chart }),
  );
  const squared = byId<HTMLInputElement>("squared");
  squared.onchange = (): void => lab.store.update({ scale: squared.checked ? "squared" : "log" });
  lab.store.watch(({ chart, scale }) => {
    select(chart);
    squared.checked = scale === "squared";
    byId("squared-option").hidden = chart !== "error";
    byId("study-bar").hidden = chart !== "convergence";
  });

  const { study } = lab;
  const control = byId("study-button");
  control.onclick = (): void => (study.status === "running" ? study.cancel() : study.resume());
  lab.onScene(() => {
    if (study.status === "idle") return;
    control.hidden = study.status === "done";
    setText(control, study.status === "running" ? "Cancel" : "Carry on");
    setText(byId("study-status"), statusOf(study));
  });
}
