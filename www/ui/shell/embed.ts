// The compact view's own controls: its switch to the chart, and its way out to the whole lab.

import type { Lab } from "../../lab.ts";
import { addressWith } from "../../state/address.ts";
import { byId } from "../kit/dom.ts";

function connectChartSwitch(): void {
  const control = byId("show-chart");
  control.onclick = (): void => {
    const isOn = document.documentElement.classList.toggle("chart-in-front");
    control.setAttribute("aria-pressed", String(isOn));
  };
}

function connectWayOut(lab: Lab): void {
  const link = byId<HTMLAnchorElement>("open-lab");
  const update = (): void => {
    if (lab.state.embed) link.href = addressWith(lab.link({ embed: false }));
  };
  lab.store.watch(update);
  link.onclick = (event): void => {
    update();
    // The link itself would fail in silence where a sandbox forbids new tabs.
    event.preventDefault();
    const opened = window.open(link.href);
    if (opened) return;
    const text = `The page round the lab allows no new tab (a sandbox needs allow-popups). The whole lab is at ${link.href}`;
    lab.notices.set("action", { text });
  };
}

export function connectEmbed(lab: Lab): void {
  connectChartSwitch();
  connectWayOut(lab);
}
