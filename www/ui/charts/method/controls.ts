// Controls that the charts of the method share. Each follows the store, and writes to it.

import type { Lab } from "../../../lab.ts";
import { solveStepOf } from "../../../runs/method.ts";
import type { ChartName } from "../../../state/charts.ts";
import type { State, View } from "../../../state/state.ts";
import type { Point } from "../../../views/pen.ts";
import { element, fillSelect, one } from "../../kit/dom.ts";

export function checkBox(
  { store }: Lab,
  label: string,
  isOn: (state: State) => boolean,
  turn: (isOn: boolean) => Partial<View>,
): HTMLElement {
  const box = element("input", { type: "checkbox" });
  box.onchange = (): void => {
    store.update(turn(box.checked));
    box.checked = isOn(store.state);
  };
  store.watch((state) => {
    box.checked = isOn(state);
  });
  return element("label", {}, box, label);
}

export function menu<Name extends string>(
  { store }: Lab,
  label: string,
  options: Record<Name, string>,
  chosen: (state: State) => Name,
  choose: (name: Name) => Partial<View>,
): HTMLElement {
  const select = element("select");
  fillSelect(select, options);
  select.onchange = (): void => store.update(choose(select.value as Name));
  store.watch((state) => {
    select.value = chosen(state);
  });
  return element("label", {}, `${label} `, select);
}

/** For a whole number from 1 up. 0 shows as empty. */
export function counter(
  lab: Lab,
  label: string,
  countOf: (state: State) => number,
  most: () => number,
  choose: (count: number) => Partial<View>,
): HTMLElement {
  const input = element("input", { type: "number", min: "1", step: "1" });
  input.style.width = "4.8em";
  const show = (): void => {
    input.value = String(countOf(lab.state) || "");
  };
  input.onfocus = (): void => input.setAttribute("max", String(most()));
  input.onchange = (): void => {
    lab.store.update(choose(Math.max(0, Math.min(Math.round(Number(input.value)), most()))));
    show();
  };
  lab.store.watch(show);
  return element("label", {}, `${label} `, input);
}

export function stepCounter(lab: Lab): HTMLElement {
  const control = counter(
    lab,
    "Step",
    (state) => solveStepOf(state) ?? 0,
    () => Math.max(1, lab.state.spec.steps),
    (step) => ({ solve_step: Math.max(1, step) }),
  );
  lab.store.watch((state) => {
    control.hidden = solveStepOf(state) === undefined;
  });
  return control;
}

/** Hears the pointer over the chart's canvas, for as long as this chart is on show. */
export function onPointer(
  lab: Lab,
  chart: ChartName,
  type: "click" | "pointermove" | "pointerleave",
  hear: (place: Point, canvas: HTMLCanvasElement) => void,
): void {
  const canvas = one<HTMLCanvasElement>("#chart canvas");
  canvas.addEventListener(type, ({ offsetX, offsetY }) => {
    if (lab.state.chart === chart) hear([offsetX, offsetY], canvas);
  });
}
