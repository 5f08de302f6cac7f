// The panel's tabs, and the lessons in the last of them.

import type { Lab } from "../../lab.ts";
import { FIGURES } from "../../lessons/figures.ts";
import { COURSES, type Page, pageAfter, pageCount, pageOf } from "../../lessons/index.ts";
import type { Experiment } from "../../lessons/lesson.ts";
import { isAstray } from "../../lessons/links.ts";
import type { Scene } from "../../runs/scene.ts";
import { parseLink } from "../../state/link.ts";
import { openLink } from "../actions/open-link.ts";
import { button, byId, element, one, setText, tableRow } from "../kit/dom.ts";
import { fitText } from "../kit/fit-text.ts";
import { connectTabs } from "../kit/tabs.ts";
import { controlsFor } from "./controls.ts";
import { connectStage } from "./stage.ts";

const PANELS = { parameters: "Parameters", views: "Views", lessons: "Lessons" };

const NEXT_LABELS = { predict: "Set it up", look: "Explain", explain: "Next question" };

/** What the student chose, for as long as the page is open. */
const predictions = new Map<Experiment, number>();

function setUp(lab: Lab, { lesson, number, experiment }: Page): void {
  const kept = { lesson: lesson.id, page: number, embed: lab.state.embed };
  openLink(lab, parseLink(experiment.setup), kept, "choice");
}

/** Moves through the lessons, setting up each experiment as its pictures are first needed. */
export function turnPage(lab: Lab, by: 1 | -1): void {
  const from = pageOf(lab.state);
  const to = pageAfter(from, by);
  // An explanation is of the set-up itself, wherever the look's own controls have led.
  const wasTried = from?.phase === "look" && by > 0 && !isAstray(from, lab.state);
  if (!to) lab.store.update({ lesson: "", page: 1 });
  else if (to.phase === (by > 0 ? "look" : "explain")) setUp(lab, to);
  else if (wasTried && isAstray(to, lab.state)) setUp(lab, to);
  else lab.store.update({ lesson: to.lesson.id, page: to.number });
}

/** Keeps a line from breaking beside a sign in a formula, or inside a short bracket. */
const unbroken = (text: string): string =>
  text.replace(/ [=×/+] |\([^()]{1,24}\)/g, (part) => part.replaceAll(" ", "\u00a0"));

function question(experiment: Experiment): HTMLElement {
  const choices = experiment.choices.map((choice, index) => {
    const radio = element("input", { type: "radio", name: "prediction" });
    radio.checked = predictions.get(experiment) === index;
    radio.onchange = (): unknown => predictions.set(experiment, index);
    return element("label", {}, radio, choice);
  });
  return element("fieldset", {}, element("legend", {}, unbroken(experiment.question)), ...choices);
}

function verdict(experiment: Experiment): HTMLElement {
  const chosen = predictions.get(experiment);
  const opening =
    chosen === undefined
      ? "The answer"
      : chosen === experiment.answer
        ? "As you predicted"
        : "Not as you predicted";
  return element(
    "p",
    { class: "verdict" },
    element("b", {}, `${opening}: `),
    experiment.choices[experiment.answer],
  );
}

function bodyOf(lab: Lab, page: Page, figures: HTMLElement): HTMLElement[] {
  const { experiment, phase } = page;
  const heading = element("h2", {}, element("span", {}, phase), ` ${experiment.title}`);
  if (phase === "predict") return [heading, question(experiment)];
  if (phase === "explain") {
    return [
      heading,
      verdict(experiment),
      ...experiment.explanation.map((text) => element("p", {}, unbroken(text))),
      figures,
    ];
  }
  const again = button("Set it up again", () => setUp(lab, page), { class: "link" });
  const controls = experiment.controls ? [controlsFor(lab, experiment.controls)] : [];
  return [heading, element("p", {}, unbroken(experiment.look)), ...controls, figures, again];
}

/** The live figures: a column for each run on show. */
function figureRows(scene: Scene, { figures }: Experiment): string[][] {
  const rows = figures.map((name) => [
    FIGURES[name].label,
    ...scene.shown.map((track) => FIGURES[name].read(track, scene)),
  ]);
  return scene.shown.length > 1 ? [["", ...scene.shown.map(({ label }) => label)], ...rows] : rows;
}

function connectPanels(lab: Lab): void {
  const select = connectTabs(byId("panel-tabs"), PANELS, byId, show);
  function show(chosen: keyof typeof PANELS): void {
    select(chosen);
    for (const name of Object.keys(PANELS)) byId(name).hidden = name !== chosen;
  }
  show("parameters");
  let place = "";
  lab.store.watch(({ lesson, page }) => {
    if (lesson && place !== `${lesson} ${page}`) show("lessons");
    place = `${lesson} ${page}`;
  });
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

function courseItem(lab: Lab, { title, lessons }: (typeof COURSES)[number]): HTMLElement {
  const items = lessons.map(({ id, title, summary }) =>
    element(
      "li",
      {},
      button(title, () => lab.store.update({ lesson: id, page: 1 }), { class: "link" }),
      element("span", { class: "hint" }, summary),
    ),
  );
  return element("li", {}, element("h2", {}, title), element("ul", {}, ...items));
}

export function connectLessons(lab: Lab): void {
  connectPanels(lab);
  connectAstrayNote(lab);
  connectStage(lab);
  const [list, body, next] = ["lesson-list", "lesson-body", "lesson-next"].map((id) => byId(id));
  const figures = element("table", { class: "figures" });
  const fitBody = fitText(body);
  list.append(...COURSES.map((course) => courseItem(lab, course)));
  next.onclick = (): void => turnPage(lab, 1);
  byId("lesson-back").onclick = (): void => turnPage(lab, -1);
  byId("lesson-close").onclick = (): void => lab.store.update({ lesson: "", page: 1 });

  let page: Page | undefined;
  let [listed, longest] = ["", 0];
  lab.store.watch((state) => {
    const [last, hadFocus] = [page, byId("lessons").contains(document.activeElement)];
    page = pageOf(state);
    if (page?.lesson === last?.lesson && page?.number === last?.number) return;
    [list.hidden, byId("lesson").hidden] = [Boolean(page), !page];
    if (page) {
      const { lesson, number, phase } = page;
      setText(byId("lesson-place"), `${lesson.title} · ${number}/${pageCount(lesson)}`);
      const atEnd = pageAfter(page, 1) ? "Next lesson" : "Finish";
      setText(next, number === pageCount(lesson) ? atEnd : NEXT_LABELS[phase]);
      [listed, longest] = ["", 0];
      figures.replaceChildren();
      body.replaceChildren(...bodyOf(lab, page, figures));
      body.scrollTop = 0;
      fitBody();
    }
    // The new text is read from its top, and focus never stays on a button that has gone.
    if (hadFocus) (page ? body : byId("lessons-tab")).focus();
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
