// Which pictures a page has in sight. The style sheet arranges them by the marks made here.

import type { Lab } from "../../lab.ts";
import { type Page, pageOf } from "../../lessons/index.ts";
import type { Experiment } from "../../lessons/lesson.ts";
import { picturesOf } from "../../lessons/links.ts";
import { byId, one } from "../kit/dom.ts";
import { connectSketch } from "./sketch.ts";

const root = document.documentElement;

/** A small frame shows the flow or the chart: start with the one that the text speaks of. */
function chooseFront({ experiment }: Page): void {
  const wantsChart = picturesOf(experiment).every((picture) => picture === "chart");
  if (wantsChart !== root.classList.contains("chart-in-front")) byId("show-chart").click();
}

/** On a small screen the header scrolls away, to leave the pictures and the text all the room. */
function scrollToPictures(): void {
  scrollTo(0, scrollY + one("header").getBoundingClientRect().bottom);
}

/** The experiment whose sketch stands in place of the lab's flow, if any does. */
export function sketchedExperiment(lab: Lab): Experiment | undefined {
  return root.classList.contains("asking") ? pageOf(lab.state)?.experiment : undefined;
}

export function connectStage(lab: Lab): void {
  const sketch = connectSketch();
  const panel = byId("lessons");
  let shown: Page | undefined;

  function arrange(): void {
    // With another tab open, the reader is at work in the lab, and gets all of it.
    const page = panel.hidden ? undefined : pageOf(lab.state);
    root.classList.toggle("browsing", !panel.hidden && !page);
    root.classList.toggle(
      "watching",
      Boolean(page) && page?.phase !== "predict" && !lab.state.embed,
    );
    const isChartless = page?.experiment.isChartless && lab.state.chart === "error";
    root.classList.toggle("chartless", Boolean(isChartless));
    if (page === shown) return;
    shown = page;
    const isAsking = page?.phase === "predict";
    root.classList.toggle("asking", isAsking);
    root.dataset.watch = page ? picturesOf(page.experiment).join(" ") : "";
    if (!page) return;
    if (isAsking) sketch(page.experiment);
    chooseFront(page);
    scrollToPictures();
  }
  lab.store.watch(arrange);
  new MutationObserver(arrange).observe(panel, { attributeFilter: ["hidden"] });
}
