// The controls that a page asks the student to try.

import type { Lab } from "../../lab.ts";
import { type Choice, type Control, ELEMENTS, STARTS } from "../../lessons/lesson.ts";
import type { Case } from "../../solver/types.ts";
import { adaptControls, handControls } from "../adapt/controls.ts";
import { definitionSlider } from "../controls/definitions.ts";
import { parameterField } from "../controls/quantity-field.ts";
import { button, element } from "../kit/dom.ts";
import { choose } from "./turning.ts";
import { type Writing, written } from "./words.ts";

function optionButton(
  lab: Lab,
  [name, sets]: Choice["options"][number],
  writing: Writing,
): HTMLElement {
  const option = button("", () => choose(lab, sets));
  option.append(written("bdi", name, writing));
  lab.store.watch((state) => {
    const now = { ...state, ...state.spec };
    const isOn = Object.entries(sets).every(
      ([key, value]) =>
        JSON.stringify(now[key as keyof Case] ?? "") === JSON.stringify(value ?? ""),
    );
    option.setAttribute("aria-pressed", String(isOn));
  });
  return option;
}

function make(lab: Lab, control: Control, writing: Writing): HTMLElement[] {
  if (control === "element" || control === "start")
    return make(lab, control === "element" ? ELEMENTS : STARTS, writing);
  if (control === "adapt") return [adaptControls(lab)];
  if (control === "splits") return [handControls(lab)];
  if (typeof control === "string") return parameterField(lab, control, "lesson-").parts;
  if ("define" in control)
    return definitionSlider(lab, control.define, `lesson-define-${control.define}`);
  const { label, options } = control;
  const buttons = options.map((option) => optionButton(lab, option, writing));
  return [
    element("span", { "aria-hidden": "true" }, written("bdi", label, writing)),
    element("div", { class: "options", role: "group", "aria-label": label }, ...buttons),
  ];
}

/** A control follows the lab for good, so each is made once. */
const made = new Map<string, HTMLElement[]>();

export function controlsFor(lab: Lab, controls: Control[], writing: Writing): HTMLElement {
  const parts = controls.flatMap((control) => {
    const key = JSON.stringify([control, writing.isPlain]);
    if (!made.has(key)) made.set(key, make(lab, control, writing));
    return made.get(key) ?? [];
  });
  return element("div", { class: "fields" }, ...parts);
}
