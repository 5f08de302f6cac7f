// The controls of the first screen's charts.

import type { Lab } from "../../lab.ts";
import { type Quantity, quantitiesOf, quantityOf } from "../../runs/quantity.ts";
import { isDisturbed, isMisstated } from "../../runs/reference.ts";
import { isSteadyCase } from "../../solver/steady.ts";
import { byId, element, fillSelect, one } from "../kit/dom.ts";
import { connectChartParts } from "./chart-parts.ts";
import { connectChartTabs } from "./chart-tabs.ts";

/** The tutorial's flow offers the tutorial's own plot. Other flows offer what they can measure. */
function connectErrorOptions({ store }: Lab): void {
  const [squared, squaredOption] = [byId<HTMLInputElement>("squared"), byId("squared-option")];
  squared.onchange = (): void => store.update({ scale: squared.checked ? "squared" : "log" });
  const menu = element("select", { id: "quantity" });
  const menuOption = element("label", { id: "quantity-option", class: "hint" }, "Plot", menu);
  squaredOption.after(menuOption);
  menu.onchange = (): void => store.update({ quantity: menu.value as Quantity });

  store.watch((state) => {
    const { chart, scale, spec } = state;
    const [offered, chosen] = [quantitiesOf(spec), quantityOf(state)];
    const isOwnFlow = Object.keys(spec).some((key) => key.startsWith("exact_"));
    const isTutorials = chosen === "velocity" && (!isOwnFlow || scale === "squared");
    squared.checked = scale === "squared";
    squaredOption.hidden = chart !== "error" || !isTutorials || isSteadyCase(spec);
    menuOption.hidden = chart !== "error" || isTutorials || offered.length < 2;
    const gap = isDisturbed(spec) ? "disturbance" : "error";
    const labels = {
      velocity: `the velocity's ${isMisstated(spec) ? "distance" : gap}`,
      pressure: `the pressure's ${isMisstated(spec, "pressure") ? "distance" : gap}`,
      temperature: `the temperature's ${isMisstated(spec, "temperature") ? "distance" : gap}`,
      energy: "the kinetic energy",
    };
    const texts = offered.map((name) => labels[name]);
    if (menu.textContent !== texts.join(""))
      fillSelect(menu, Object.fromEntries(offered.map((name) => [name, labels[name]])));
    menu.value = chosen;
  });
}

export function connectCharts(lab: Lab): void {
  connectChartTabs(lab);
  connectChartParts(lab);
  connectErrorOptions(lab);

  const canvas = one("#chart canvas");
  new ResizeObserver(() => lab.setChartInSight(canvas.clientWidth > 0)).observe(canvas);
}
