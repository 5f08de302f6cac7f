// The fields of one experiment.

import { wordsFor } from "../../../flows/words.ts";
import { type Experiment, PICTURES } from "../../../lessons/lesson.ts";
import { picturesOf } from "../../../lessons/links.ts";
import { LIMITS } from "../../../lessons/own/limits.ts";
import { parseLink } from "../../../state/link.ts";
import { capitalised } from "../../../views/format.ts";
import { button, element } from "../../kit/dom.ts";
import { numbersOf } from "../sketch.ts";
import { unbroken, type Writing } from "../words.ts";
import { controlPicker } from "./control-picker.ts";
import { labelled, picker, textBox } from "./fields.ts";
import { figureOffers, type HomeworkActions, homeworkFields } from "./homework-fields.ts";
import { previewed } from "./preview.ts";

export interface FormActions extends HomeworkActions {
  redraw(): void;
  showSetup(): void;
  replaceSetup(): void;
}

const MARKS = " Any text may have $x^2$, $$…$$, *emphasis* and “- ” lists.";

function setupRow({ setup }: Experiment, { showSetup, replaceSetup }: FormActions): HTMLElement {
  const { spec } = parseLink(setup).state;
  return element(
    "div",
    { class: "row setup" },
    element(
      "span",
      {},
      element("b", {}, "Set-up"),
      ` ${wordsFor(spec).title}: ${unbroken(numbersOf(spec))}`,
    ),
    button("Show it in the lab", showSetup, { class: "link" }),
    button("Replace it by the lab's", replaceSetup, { class: "link" }),
  );
}

/** There is always a blank row for one more. */
function choiceRows(experiment: Experiment, { set }: FormActions, writing: Writing): HTMLElement {
  const rows = element("div", { class: "choices" });
  function radio(label: string, answer?: number): HTMLElement {
    const made = element("input", { type: "radio", name: "right-choice", "aria-label": label });
    made.checked = experiment.answer === answer;
    made.onchange = (): void => set({ answer });
    return made;
  }
  function grow(): void {
    const index = rows.children.length;
    if (index > (experiment.choices?.length ?? 0) || index >= LIMITS.choices) return;
    const box = textBox(`Choice ${index + 1}`, experiment.choices?.[index] ?? "", () => {
      const texts = [...rows.querySelectorAll<HTMLInputElement>("[type=text]")].map(
        ({ value }) => value,
      );
      set({ choices: texts.slice(0, texts.findLastIndex(Boolean) + 1) });
      grow();
    });
    box.placeholder = index > 0 ? "Another choice" : "A choice";
    const row = element(
      "div",
      { class: "choice" },
      radio(`Choice ${index + 1} is right`, index),
      box,
    );
    rows.append(previewed(row, writing));
    grow();
  }
  grow();
  const hint = element("span", { class: "hint" }, "Mark the right one.");
  const legend = element("legend", {}, element("b", {}, "Choices"), " ", hint);
  return element(
    "fieldset",
    {},
    legend,
    rows,
    element("label", { class: "hint" }, radio("None is marked"), "None is marked"),
  );
}

function picturePicker(experiment: Experiment, { set }: FormActions): HTMLElement {
  const offers = PICTURES.map((value) => ({ value, label: capitalised(value) }));
  const made = picker("Pictures that a phone keeps", offers, picturesOf(experiment), (watch) =>
    set({ watch }),
  );
  const box = element("input", { type: "checkbox" });
  box.checked = Boolean(experiment.isChartless);
  box.onchange = (): void => set({ isChartless: box.checked });
  made.append(
    element("label", {}, box, "On every screen, give the error chart's room to the channel"),
  );
  return made;
}

export function formFor(
  experiment: Experiment,
  actions: FormActions,
  writing: Writing,
): HTMLElement[] {
  const { title, question = "", look = "", explanation = [], figures = [] } = experiment;
  const { set, redraw } = actions;
  const setParagraphs = (text: string): void =>
    set({ explanation: text.split(/\n\s*\n/).filter((each) => each.trim()) });
  const field = (box: HTMLElement, hint: string): HTMLElement =>
    previewed(labelled(box, hint), writing);
  return [
    field(
      textBox("Title", title, (title) => set({ title })),
      "It stands over the question, so it should not answer it.",
    ),
    setupRow(experiment, actions),
    field(
      textBox("Question", question, (question) => set({ question }), 2),
      "Optional. It is asked before the flow is shown, unless it is the homework.",
    ),
    choiceRows(experiment, actions, writing),
    field(
      textBox("What to look at", look, (look) => set({ look }), 2),
      "Optional. On its own, it makes a plain slide.",
    ),
    field(
      textBox("Explanation", explanation.join("\n\n"), setParagraphs, 3),
      `Optional. A blank line begins a paragraph.${writing.isPlain ? "" : MARKS}`,
    ),
    homeworkFields(experiment, actions, writing),
    picker("Live figures", figureOffers(), figures, (figures) => set({ figures })),
    controlPicker(experiment, (controls) => set({ controls }), redraw),
    picturePicker(experiment, actions),
  ];
}
