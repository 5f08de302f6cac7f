// Connects each part of the page to the lab.

import { isFramed } from "../host/frame.ts";
import type { Lab } from "../lab.ts";
import { CHARTS } from "../state/charts.ts";
import { connectRefinementDoor } from "./adapt/door.ts";
import { connectCharts } from "./controls/charts.ts";
import { connectParameters } from "./controls/parameters.ts";
import { connectToggles } from "./controls/toggles.ts";
import { connectTransport } from "./controls/transport.ts";
import { connectViewOptions } from "./controls/view-options.ts";
import { connectChannelInput } from "./figures/channel-input.ts";
import { connectDataTable } from "./figures/data-table.ts";
import { connectDofCount } from "./figures/dof-count.ts";
import { connectFigures } from "./figures/figures.ts";
import { byId } from "./kit/dom.ts";
import { connectLessonDoors } from "./lessons/door.ts";
import { connectOwnData } from "./own-data/door.ts";
import { connectCaseFiles } from "./sharing/case-files.ts";
import { connectHandout } from "./sharing/handout.ts";
import { connectShare } from "./sharing/share.ts";
import { connectDialogs } from "./shell/dialogs.ts";
import { connectEmbed } from "./shell/embed.ts";
import { connectFailures } from "./shell/failures.ts";
import { connectFlowTools } from "./shell/flow-tools.ts";
import { connectFlowWords } from "./shell/flow-words.ts";
import { connectNavigation } from "./shell/navigation.ts";
import { connectPresenter } from "./shell/presenter.ts";
import { connectReload } from "./shell/reload.ts";
import { connectShortcuts } from "./shell/shortcuts.ts";
import { connectUndo } from "./shell/undo.ts";

export function connectPage(lab: Lab): void {
  connectNavigation(lab);
  connectLayout(lab);
  connectFigures(lab, connectDataTable(lab));
  for (const connect of [
    connectFlowWords,
    connectFlowTools,
    connectToggles,
    connectTransport,
    connectCharts,
    connectParameters,
    connectViewOptions,
    connectChannelInput,
    connectDofCount,
    connectRefinementDoor,
    connectLessonDoors,
    connectFailures,
    connectShare,
    connectCaseFiles,
    connectOwnData,
    connectHandout,
    connectDialogs,
    connectEmbed,
    connectReload,
    connectPresenter,
    connectShortcuts,
    connectUndo,
    restWhenUnseen,
  ]) {
    connect(lab);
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
    classList.toggle("studying", Boolean(CHARTS[chart].isLarge));
    dataset.settled = "false";
  });
  function report(): void {
    const isLoading = ["lab", "chart", "refine"].some((id) => byId(id).hasAttribute("aria-busy"));
    dataset.settled = String(!isLoading && !lab.feeder.isBehind && !lab.isStudying);
    dataset.rate = String(lab.rate);
    dataset.solverBytes = String(lab.feeder.memoryBytes);
    dataset.frameBytes = String(lab.storedBytes());
  }
  // After every other painter: one that was fetched later may set a study going.
  lab.onScene(() => queueMicrotask(report));
}

function restWhenUnseen(lab: Lab): void {
  let isOnScreen = !isFramed();
  const update = (): void => lab.setInSight(isOnScreen && !document.hidden);
  document.addEventListener("visibilitychange", update);
  // With no root given, this sees through an iframe to the window around it.
  new IntersectionObserver((entries) => {
    isOnScreen = entries[entries.length - 1].isIntersecting;
    update();
  }).observe(document.body);
  update();
}
