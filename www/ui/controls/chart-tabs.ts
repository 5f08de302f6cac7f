// The choice of chart: as many tabs as fit in one row, and a menu for the rest.

import type { Lab } from "../../lab.ts";
import { CHART_NAMES, CHARTS, type ChartName, hasTab, offeredCharts } from "../../state/charts.ts";
import { chartFor } from "../../views/index.ts";
import { button, byId, element, setText } from "../kit/dom.ts";
import { connectTabs } from "../kit/tabs.ts";

const tabOf = (name: ChartName): HTMLElement => byId(`${name}-tab`);

function choose(lab: Lab, chart: ChartName): void {
  const isMoved = CHARTS[chart].isLarge !== CHARTS[lab.state.chart].isLarge;
  lab.store.update({ chart });
  // In one column, a large chart changes places with the channel.
  if (isMoved) byId("chart").scrollIntoView({ block: "nearest" });
}

/** Gives the function that fills it. */
function connectMenu(lab: Lab): (names: ChartName[]) => void {
  const list = element("div", { id: "chart-list", hidden: "" });
  const open = (isOpen: boolean): void => {
    list.hidden = !isOpen;
    opener.ariaExpanded = String(isOpen);
  };
  const opener = button("More", () => open(Boolean(list.hidden)), {
    "aria-label": "More charts",
    title: "More charts",
    "aria-controls": list.id,
    "aria-expanded": "false",
  });
  const menu = element("div", { id: "chart-menu" }, opener, list);
  byId("chart-tabs").after(menu);
  menu.onkeydown = (event): void => {
    if (event.key !== "Escape" || list.hidden) return;
    event.preventDefault();
    open(false);
    opener.focus();
  };
  for (const type of ["pointerdown", "focusin"]) {
    addEventListener(type, ({ target }) => {
      if (!(target instanceof Node && menu.contains(target))) open(false);
    });
  }

  function item(name: ChartName): HTMLElement {
    return button(tabOf(name).textContent ?? "", () => {
      open(false);
      choose(lab, name);
      tabOf(name).focus();
    });
  }
  return (names) => {
    menu.hidden = names.length === 0;
    list.replaceChildren(...names.map(item));
  };
}

export function connectChartTabs(lab: Lab): void {
  const row = byId("chart-tabs");
  const titles = Object.fromEntries(CHART_NAMES.map((name) => [name, CHARTS[name].title]));
  const select = connectTabs(
    row,
    titles as Record<ChartName, string>,
    () => byId("chart-panel"),
    (chart) => choose(lab, chart),
  );
  const fillMenu = connectMenu(lab);

  /** The chosen chart always has a tab. The others give way from the end. */
  function arrange(): void {
    const { spec, chart } = lab.state;
    const offered = offeredCharts(spec);
    const tabs = CHART_NAMES.filter(
      (name) => name === chart || (offered.includes(name) && hasTab(name, spec)),
    );
    for (;;) {
      for (const name of CHART_NAMES) tabOf(name).hidden = !tabs.includes(name);
      fillMenu(offered.filter((name) => !tabs.includes(name)));
      const isWrapped = row.offsetHeight > 1.5 * tabOf(chart).offsetHeight;
      const last = tabs.findLastIndex((name) => name !== chart);
      if (!isWrapped || last < 0) return;
      tabs.splice(last, 1);
    }
  }

  let arranged = "";
  lab.store.watch((state) => {
    const { spec, chart } = state;
    select(chart);
    const { title } = chartFor({ ...state, chart: "error" });
    setText(tabOf("error"), title);
    // Measuring costs a layout, which a drag cannot afford at every move.
    const wanted = String([chart, title, offeredCharts(spec).map((it) => [it, hasTab(it, spec)])]);
    if (wanted !== arranged) arrange();
    arranged = wanted;
  });
  new ResizeObserver(() => requestAnimationFrame(arrange)).observe(byId("chart"));
}
