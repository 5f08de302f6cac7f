// The panel's tabs, and the ways into the lessons, which are fetched when they are first wanted.

import { isFirstCase } from "../../flows/gallery.ts";
import { loadPart } from "../../host/parts.ts";
import type { Lab } from "../../lab.ts";
import { messageOf } from "../../state/notices.ts";
import { loadRefinement } from "../adapt/door.ts";
import { all, byId } from "../kit/dom.ts";
import { connectTabs } from "../kit/tabs.ts";
import type * as Lessons from "./part.ts";

const PANELS = { parameters: "Parameters", views: "Views", refine: "Refine", lessons: "Lessons" };

let lessons: Promise<typeof Lessons> | undefined;

export function loadLessons(lab: Lab): Promise<typeof Lessons> {
  lessons ??= loadPart(() => import("./part.ts")).then(
    (part) => {
      part.connectLessons(lab);
      return part;
    },
    (error) => {
      lessons = undefined;
      throw error;
    },
  );
  return lessons;
}

function tellFailure(lab: Lab, work: Promise<unknown>): void {
  work.catch((error) => lab.notices.set("action", { text: messageOf(error) }));
}

export function turnPage(lab: Lab, by: 1 | -1): void {
  tellFailure(
    lab,
    loadLessons(lab).then((part) => part.followClicker(lab, by)),
  );
}

function connectPanels(lab: Lab): void {
  const select = connectTabs(byId("panel-tabs"), PANELS, byId, (chosen) => {
    show(chosen);
    // In a lesson the chart is the page's.
    if (chosen === "refine" && !lab.state.lesson) lab.store.update({ chart: "adaptation" });
  });
  // The first screen does without this tab. Once it has come, it stays.
  const refineTab = byId("refine-tab");
  refineTab.hidden = true;
  function show(chosen: keyof typeof PANELS): void {
    select(chosen);
    for (const name of Object.keys(PANELS)) byId(name).hidden = name !== chosen;
    if (chosen === "lessons") tellFailure(lab, loadLessons(lab));
    if (chosen === "refine") {
      refineTab.hidden = false;
      void loadRefinement(lab);
    }
  }
  show("parameters");
  lab.store.watch(({ spec }) => {
    refineTab.hidden &&= isFirstCase(spec);
  });
  byId("open-refine").onclick = (): void => {
    refineTab.click();
    refineTab.focus();
  };
  let [place, lastChart] = ["", ""];
  lab.store.watch(({ lesson, page, chart }) => {
    if (!lesson && chart === "adaptation" && chart !== lastChart) show("refine");
    lastChart = chart;
    if (lesson && place !== `${lesson} ${page}`) show("lessons");
    place = `${lesson} ${page}`;
  });
}

/** A button's `data-authoring` is what it asks of the lesson editor. */
function connectAuthoring(lab: Lab): void {
  for (const control of all("[data-authoring]")) {
    control.onclick = ({ detail }): void => {
      // A double click adds one experiment.
      if (detail > 1) return;
      control.closest("dialog")?.close();
      tellFailure(
        lab,
        loadLessons(lab).then((part) => part.openEditor(lab, control.dataset.authoring)),
      );
    };
  }
}

export function connectLessonDoors(lab: Lab): void {
  connectPanels(lab);
  connectAuthoring(lab);
  // The hall's network may be gone by the time that the clicker is pressed.
  byId("present").addEventListener("click", () => loadLessons(lab).catch(() => {}));
}
