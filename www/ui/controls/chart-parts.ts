// Fetches a chart when it is first chosen, and shows its controls for as long as it is.

import { loadPart } from "../../host/parts.ts";
import type { Lab } from "../../lab.ts";
import type { ChartName } from "../../state/charts.ts";
import { messageOf } from "../../state/notices.ts";
import { chartPictures } from "../../views/index.ts";
import type { Picture } from "../../views/picture.ts";
import { byId, element } from "../kit/dom.ts";

/** What a file in ui/charts/ gives from its `connect(lab)`, which is called once. */
export interface Chart {
  picture: Picture;
  /** They stand in a row under the picture. */
  controls?: HTMLElement[];
  /** Whether it has work in hand, besides the runs on show. */
  isBusy?(): boolean;
}

const FILES = import.meta.glob<{ connect(lab: Lab): Chart }>("../charts/*.ts");

function install(lab: Lab, name: ChartName, { picture, controls, isBusy }: Chart): void {
  chartPictures[name] = picture;
  const row = element("div", { id: `${name}-controls`, class: "chart-controls" });
  byId("chart-panel").append(row);
  row.append(...(controls ?? []));
  lab.store.watch(({ chart }) => {
    row.hidden = chart !== name || !controls;
  });
  lab.busyChecks.push(() => lab.state.chart === name && Boolean(isBusy?.()));
}

export function connectChartParts(lab: Lab): void {
  const awaited = new Set<ChartName>();
  lab.busyChecks.push(() => awaited.size > 0);

  async function fetchChart(name: ChartName): Promise<void> {
    awaited.add(name);
    try {
      const { connect } = await loadPart(FILES[`../charts/${name}.ts`]);
      install(lab, name, connect(lab));
    } catch (error) {
      lab.notices.set("action", { text: messageOf(error) });
    }
    awaited.delete(name);
    lab.refresh();
  }

  let shown: ChartName | undefined;
  lab.store.watch(({ chart }) => {
    if (chart !== shown && !chartPictures[chart] && !awaited.has(chart)) void fetchChart(chart);
    shown = chart;
  });
}
