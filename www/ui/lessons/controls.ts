// The controls that a page asks the student to try.

import type { Lab } from "../../lab.ts";
import type { Choice, Control } from "../../lessons/lesson.ts";
import type { Case } from "../../solver/types.ts";
import { DEFAULT_VIEW } from "../../state/state.ts";
import { edit } from "../actions/edit.ts";
import { definitionSlider } from "../controls/definitions.ts";
import { parameterField } from "../controls/parameters.ts";
import { button, element } from "../kit/dom.ts";

function optionButton(lab: Lab, [name, sets]: Choice["options"][number]): HTMLElement {
  const entries = Object.entries(sets);
  const view = entries.filter(([key]) => key in DEFAULT_VIEW);
  const edits = entries.flatMap(([key, value]) => (key in DEFAULT_VIEW ? [] : [[key, `${value}`]]));
  const option = button(name, () => edit(lab, Object.fromEntries(edits), Object.fromEntries(view)));
  lab.store.watch((state) => {
    const now = { ...state, ...state.spec };
    const isOn = entries.every(
      ([key, value]) => JSON.stringify(now[key as keyof Case]) === JSON.stringify(value),
    );
    option.setAttribute("aria-pressed", String(isOn));
  });
  return option;
}

function make(lab: Lab, control: Control): HTMLElement[] {
  if (typeof control === "string") return parameterField(lab, control, "lesson-").parts;
  if ("define" in control)
    return definitionSlider(lab, control.define, `lesson-define-${control.define}`);
  const { label, options } = control;
  const buttons = options.map((option) => optionButton(lab, option));
  return [
    element("span", { "aria-hidden": "true" }, label),
    element("div", { class: "options", role: "group", "aria-label": label }, ...buttons),
  ];
}

/** A control follows the lab for good, so each is made once. */
const made = new Map<Control, HTMLElement[]>();

export function controlsFor(lab: Lab, controls: Control[]): HTMLElement {
  for (const control of controls) if (!made.has(control)) made.set(control, make(lab, control));
  return element("div", { class: "fields" }, ...controls.flatMap((each) => made.get(each) ?? []));
}
