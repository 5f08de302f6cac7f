// The lesson's own fields, and its experiments in order.

import type { DraftExperiment } from "../../../lessons/own/drafts.ts";
import { button, element } from "../../kit/dom.ts";
import { written } from "../words.ts";
import type { Desk } from "./desk.ts";
import { labelled, textBox } from "./fields.ts";
import { previewed } from "./preview.ts";

/** Does something, and draws the editor again. */
type Actor = (deed: () => void) => void;

export function lessonFields(desk: Desk, act: Actor): HTMLElement[] {
  const { draft } = desk;
  const { title, summary = "" } = draft;
  const summaryBox = textBox("Summary", summary, (summary) => desk.editLesson({ summary }), 2);
  const titleBox = textBox("Lesson's title", title, (title) => desk.editLesson({ title }));
  const plainNote = element(
    "p",
    { class: "hint" },
    "This lesson is older than mathematics in text, so its $ and * are shown as typed. ",
    button("Allow mathematics", () => act(() => desk.allowMarks()), { class: "link" }),
  );
  return [
    previewed(labelled(titleBox), draft),
    previewed(labelled(summaryBox, "Optional."), draft),
    ...(draft.isPlain ? [plainNote] : []),
  ];
}

/** A button's `data-key` lets it keep the focus. */
export function experimentItems(desk: Desk, act: Actor): HTMLElement[] {
  const [{ experiments, isPlain }, shown] = [desk.draft, desk.experiment?.key];
  return experiments.map(({ key, title }: DraftExperiment, index) => {
    const name = title.trim() || `Experiment ${index + 1}`;
    const opener = button(
      `${index + 1}. `,
      () => act(() => Object.assign(desk, { selected: key })),
      {
        "aria-current": String(key === shown),
        "data-key": key,
      },
    );
    opener.append(written("bdi", name, { isPlain }));
    const tools: [sign: string, label: string, deed: () => void, isOff: boolean][] = [
      ["↑", `Move up: ${name}`, () => desk.move(key, -1), index === 0],
      ["↓", `Move down: ${name}`, () => desk.move(key, 1), index === experiments.length - 1],
      ["×", `Delete: ${name}`, () => desk.deleteExperiment(key), false],
    ];
    const buttons = tools.map(([sign, label, deed, isOff]) =>
      button(sign, () => act(deed), {
        "aria-label": label,
        title: label,
        "aria-disabled": String(isOff),
        "data-key": key + sign,
      }),
    );
    return element("li", {}, opener, ...buttons);
  });
}
