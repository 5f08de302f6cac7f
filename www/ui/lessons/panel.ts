// The Lessons tab: the list of lessons, or one page.

import type { Lab } from "../../lab.ts";
import { liveFigures } from "../../lessons/figures.ts";
import { type Page, pageAfter, pageCount, pageOf } from "../../lessons/index.ts";
import type { Experiment, Lesson } from "../../lessons/lesson.ts";
import { isAstray } from "../../lessons/links.ts";
import { asksNumber } from "../../lessons/pages.ts";
import type { Scene } from "../../runs/scene.ts";
import { shareOutlet } from "../actions/save-from-dialog.ts";
import { button, byId, element, one, setText, tableRow } from "../kit/dom.ts";
import { fitText } from "../kit/fit-text.ts";
import { adoptStyles } from "../kit/styles.ts";
import { ANSWERS_CHANGED, openAnswerSheet } from "./answer-sheet.ts";
import { prepareFormulas } from "./formulas.ts";
import { handingOut } from "./handing-out.ts";
import { connectList } from "./list.ts";
import { bodyOf } from "./page-body.ts";
import { connectStage } from "./stage.ts";
import styles from "./text.css?inline";
import { setUp, turnPage } from "./turning.ts";
import { ownerMark, written } from "./words.ts";

function nextLabel(page: Page, isEmbedded: boolean): string {
  const next = pageAfter(page, 1);
  if (!next) return isEmbedded ? "Start again" : "Finish";
  if (next.lesson !== page.lesson) return "Next lesson";
  if (page.phase === "predict") return "Set it up";
  if (next.phase === "predict") return "Next question";
  if (next.experiment !== page.experiment && asksNumber(next.experiment)) return "Homework";
  return next.experiment === page.experiment ? "Explain" : "Next";
}

/** The live figures: a column for each run on show. */
function figureRows(scene: Scene, { figures = [] }: Experiment): string[][] {
  const rows = figures.map((name) => [
    liveFigures()[name].label,
    ...scene.shown.map((track) => liveFigures()[name].read(track, scene)),
  ]);
  return scene.shown.length > 1 && rows.length > 0
    ? [["", ...scene.shown.map(({ label }) => label)], ...rows]
    : rows;
}

/** Says so whenever the pictures are not of the case that the page describes. */
function connectAstrayNote(lab: Lab): void {
  const note = byId("lesson-astray");
  lab.store.watch((state) => {
    const page = pageOf(state);
    note.hidden = !page || !isAstray(page, state);
  });
  one("button", note).onclick = (): void => {
    const page = pageOf(lab.state);
    if (page) setUp(lab, page);
    byId("lesson-body").focus();
  };
}

function connectSharing(lab: Lab): void {
  const contents = (): Lesson => (pageOf(lab.state) as Page).lesson;
  const subject = { contents, lesson: async () => contents() };
  const answers = button("My answers", () => openAnswerSheet(lab, contents()));
  one("#lesson-sharing .row").prepend(...handingOut(lab, shareOutlet(), subject), answers);
  lab.store.watch((state) => {
    byId("lesson-sharing").hidden = !pageOf(state);
  });
}

export function connectLessons(lab: Lab): void {
  adoptStyles(styles);
  connectSharing(lab);
  connectAstrayNote(lab);
  connectStage(lab);
  const [list, body, next] = ["lesson-list", "lesson-body", "lesson-next"].map((id) => byId(id));
  const figures = element("table", { class: "figures" });
  const fitBody = fitText(body);
  connectList(lab, list);
  next.onclick = (): void => turnPage(lab, 1);
  byId("lesson-back").onclick = (): void => turnPage(lab, -1);
  byId("lesson-close").onclick = (): void => lab.store.update({ lesson: "", page: 1 });

  let page: Page | undefined;
  let [listed, longest] = ["", 0];
  lab.store.watch((state) => {
    const [last, hadFocus] = [page, byId("lessons").contains(document.activeElement)];
    page = pageOf(state);
    if (page === last) return;
    [list.hidden, byId("lesson").hidden] = [Boolean(page), !page];
    byId("own-lessons").hidden = list.hidden;
    if (page) {
      const { lesson, number } = page;
      const count = element("span", {}, ` · ${number}/${pageCount(lesson)} `);
      byId("lesson-place").replaceChildren(
        written("bdi", lesson.title, lesson),
        count,
        ...ownerMark(lesson),
      );
      setText(next, nextLabel(page, state.embed));
      [listed, longest] = ["", 0];
      figures.replaceChildren();
      body.replaceChildren(...bodyOf(lab, page, figures, fitBody));
      body.scrollTop = 0;
      fitBody();
      void prepareFormulas(lesson).then(fitBody);
    }
    // The new text is read from its top, and focus never stays on a button that has gone.
    if (hadFocus) (page ? body : byId("lessons-tab")).focus();
  });

  addEventListener(ANSWERS_CHANGED, () => {
    if (page) body.replaceChildren(...bodyOf(lab, page, figures, fitBody));
  });

  lab.onScene((scene) => {
    if (!page || page.phase === "predict") return;
    const rows = figureRows(scene, page.experiment);
    if (String(rows) === listed) return;
    listed = String(rows);
    // Longer figures may wrap. Shorter ones are left alone, or the text would jump during play.
    const mayChangeHeight = figures.rows.length !== rows.length || listed.length > longest;
    longest = Math.max(longest, listed.length);
    figures.replaceChildren(
      ...rows.map(([label, ...values]) =>
        label
          ? tableRow(label, ...values)
          : element(
              "tr",
              {},
              element("td"),
              ...values.map((name) => element("th", { scope: "col" }, name)),
            ),
      ),
    );
    for (const cell of figures.querySelectorAll("td"))
      cell.classList.toggle("one-word", !cell.textContent?.includes(" "));
    if (mayChangeHeight) fitBody();
  });
}
