// Connects each part of the page to the lab.

import type { Lab } from "../lab.ts";
import { connectCaseFiles } from "./case-files.ts";
import { connectCensus } from "./census.ts";
import { connectChannelInput } from "./channel-input.ts";
import { connectCharts } from "./charts.ts";
import { connectDataTable } from "./data-table.ts";
import { all, byId } from "./dom.ts";
import { connectFailures } from "./failures.ts";
import { connectFigures } from "./figures.ts";
import { connectLessons } from "./lessons.ts";
import { connectNavigation } from "./navigation.ts";
import { connectParameters } from "./parameters.ts";
import { connectPresenter } from "./presenter.ts";
import { connectShare } from "./share.ts";
import { connectShortcuts } from "./shortcuts.ts";
import { connectToggles } from "./toggles.ts";
import { connectTransport } from "./transport.ts";
import { connectViewOptions } from "./view-options.ts";

export function connectPage(lab: Lab): void {
  connectNavigation(lab);
  connectLayout(lab);
  connectFigures(lab, connectDataTable());
  for (const connect of [
    connectToggles,
    connectTransport,
    connectCharts,
    connectParameters,
    connectViewOptions,
    connectChannelInput,
    connectCensus,
    connectLessons,
    connectFailures,
    connectShare,
    connectCaseFiles,
    connectPresenter,
    connectShortcuts,
    restWhenUnseen,
  ]) {
    connect(lab);
  }
  for (const button of all<HTMLButtonElement>("[data-opens]")) {
    button.onclick = (): void => byId<HTMLDialogElement>(button.dataset.opens ?? "").showModal();
  }
}

/** The style sheets arrange the page by these classes. Tests and benchmarks read the figures. */
function connectLayout(lab: Lab): void {
  const { classList, dataset } = document.documentElement;
  classList.add("running");
  lab.store.watch(({ embed, inspect, compare, lesson, chart }) => {
    classList.toggle("embedded", embed);
    classList.toggle("inspecting", inspect);
    classList.toggle("comparing", compare !== "none");
    classList.toggle("in-lesson", lesson !== "");
    classList.toggle("studying", chart === "convergence");
    dataset.settled = "false";
  });
  lab.onScene(({ study }) => {
    dataset.settled = String(!lab.feeder.isBehind && study.status !== "running");
    dataset.solverBytes = String(lab.feeder.memoryBytes);
    dataset.frameBytes = String(lab.storedBytes());
  });
}

function restWhenUnseen(lab: Lab): void {
  let isOnScreen = window === window.top;
  const update = (): void => lab.setInSight(isOnScreen && !document.hidden);
  document.addEventListener("visibilitychange", update);
  // With no root given, this sees through an iframe to the window around it.
  new IntersectionObserver((entries) => {
    isOnScreen = entries[entries.length - 1].isIntersecting;
    update();
  }).observe(document.body);
  update();
}
