// What the cut and the sweep share: small controls under their pictures, and room for them.

import type { Lab } from "../../lab.ts";
import type { State } from "../../state/state.ts";
import { element, fillSelect } from "../kit/dom.ts";
import { adoptStyles } from "../kit/styles.ts";
import styles from "./chart-options.css?inline";

let hasRoom = false;

export function makeRoom({ store }: Lab): void {
  if (hasRoom) return;
  hasRoom = true;
  adoptStyles(styles);
  store.watch(({ chart }) => {
    document.documentElement.classList.toggle("measuring", chart === "cut" || chart === "sweep");
  });
}

export function checkbox(
  { store }: Lab,
  label: string,
  isOn: (state: State) => boolean,
  turn: (isOn: boolean) => void,
): HTMLLabelElement {
  const box = element("input", { type: "checkbox" });
  box.onchange = (): void => turn(box.checked);
  store.watch((state) => {
    box.checked = isOn(state);
  });
  return element("label", {}, box, label);
}

/** For x, and for y. */
export function logSwitches(lab: Lab): HTMLLabelElement[] {
  const flagsOf = ({ axes }: State): boolean[] =>
    ["log-x", "log-y"].map((own) => axes === own || axes === "log-log");
  return ["Log x", "Log y"].map((label, n) =>
    checkbox(
      lab,
      label,
      (state) => flagsOf(state)[n],
      (isOn) => {
        const [x, y] = flagsOf(lab.state).map((flag, k) => (k === n ? isOn : flag));
        lab.store.update({ axes: x && y ? "log-log" : x ? "log-x" : y ? "log-y" : "linear" });
      },
    ),
  );
}

/** Leaves a menu alone if its options are the same, so that it stays open. */
export function offer(
  menu: HTMLSelectElement,
  labels: Record<string, string>,
  chosen: string,
): void {
  const options = JSON.stringify(labels);
  if (menu.dataset.options !== options) fillSelect(menu, labels);
  [menu.dataset.options, menu.value] = [options, chosen];
}
