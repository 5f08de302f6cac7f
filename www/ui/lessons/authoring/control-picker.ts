// The choice of an experiment's controls: the lab's own fields, its set-up's numbers, and buttons.

import type { Choice, Control, Experiment } from "../../../lessons/lesson.ts";
import { editCase } from "../../../solver/rust.ts";
import type { Case } from "../../../solver/types.ts";
import { parseLink } from "../../../state/link.ts";
import { messageOf } from "../../../state/notices.ts";
import { sliderDefinitions } from "../../controls/definitions.ts";
import { PARAMETERS } from "../../controls/parameter-list.ts";
import { button, element, fillSelect } from "../../kit/dom.ts";
import { picker, textBox } from "./fields.ts";

/** The keys that have a control of their own kind. */
const OWN_CONTROLS: Partial<Record<keyof Case, string>> = {
  element: "Element",
  start: "Start",
  adapt: "Adapt, and its rounds",
  splits: "Split cells by hand",
};

function labelOf(control: Control): string {
  if (typeof control === "string") {
    const toggle = OWN_CONTROLS[control];
    return PARAMETERS.find(({ key }) => key === control)?.label ?? toggle ?? control;
  }
  if ("define" in control) return `Slider for ${control.define}`;
  return `${control.label}: ${control.options.map(([name]) => name).join(", ")}`;
}

/** Throws if the set-up cannot take one of the values. */
function buttonsFor(spec: Case, key: keyof Case, typed: string): Choice {
  const texts = typed.split(/[,;]?\s+|;/).filter(Boolean);
  if (texts.length < 2)
    throw new Error("Give two or more values with spaces between them, as 8 16 32.");
  const options = texts.map((text): Choice["options"][number] => [
    text,
    { [key]: editCase(spec, { [key]: text })[key] },
  ]);
  return { label: labelOf(key), options };
}

function buttonMaker(spec: Case, add: (choice: Choice) => void): HTMLElement {
  const menu = element("select", { "aria-label": "What the buttons set" });
  const typed = PARAMETERS.filter(({ choices }) => !choices);
  fillSelect(menu, Object.fromEntries(typed.map(({ key, label }) => [key, label])));
  const problem = element("p", { class: "problem", role: "status", hidden: "" });
  const values = textBox("The buttons' values", "", () => {
    problem.hidden = true;
  });
  values.placeholder = "8 16 32";
  function make(): void {
    try {
      add(buttonsFor(spec, menu.value as keyof Case, values.value));
    } catch (error) {
      [problem.hidden, problem.textContent] = [false, messageOf(error)];
    }
  }
  return element(
    "div",
    { class: "row" },
    "Or buttons for",
    menu,
    values,
    button("Add buttons", make),
    problem,
  );
}

/** `redraw` is called when there is a new control to list. */
export function controlPicker(
  experiment: Experiment,
  set: (controls: Control[]) => void,
  redraw: () => void,
): HTMLElement {
  const { spec } = parseLink(experiment.setup).state;
  const { controls = [] } = experiment;
  const known: Control[] = [
    ...(Object.keys(OWN_CONTROLS) as Control[]),
    ...PARAMETERS.map(({ key }) => key),
    ...sliderDefinitions(spec).map(({ name }) => ({ define: name })),
    ...controls,
  ];
  const distinct = new Map(known.map((control) => [JSON.stringify(control), control]));
  const offers = [...distinct.values()].map((value) => ({ value, label: labelOf(value) }));
  const made = picker("Controls", offers, controls, set);
  made.append(
    buttonMaker(spec, (choice) => {
      set([...(experiment.controls ?? []), choice]);
      redraw();
    }),
  );
  return made;
}
