// Moves the lab from page to page, and among a page's options.

import type { Lab } from "../../lab.ts";
import { isOurs, type Page, pageAfter, pageOf } from "../../lessons/index.ts";
import { isAstray, viewToRestore } from "../../lessons/links.ts";
import { pagesOf } from "../../lessons/pages.ts";
import type { Case } from "../../solver/types.ts";
import { parseLink } from "../../state/link.ts";
import { DEFAULT_VIEW, type View } from "../../state/state.ts";
import { edit } from "../actions/edit.ts";
import { openLink } from "../actions/open-link.ts";
import { byId } from "../kit/dom.ts";

export function setUp(lab: Lab, { lesson, number, experiment }: Page): void {
  const kept = { lesson: lesson.id, page: number, embed: lab.state.embed };
  openLink(lab, parseLink(experiment.setup), kept, "choice");
}

/** Does what one of a page's buttons stands for. */
export function choose(lab: Lab, sets: Partial<Case & View>): void {
  const entries = Object.entries(sets);
  const view = entries.filter(([key]) => key in DEFAULT_VIEW);
  const edits = entries.flatMap(([key, value]) => (key in DEFAULT_VIEW ? [] : [[key, `${value}`]]));
  edit(lab, Object.fromEntries(edits), Object.fromEntries(view));
}

/** A question needs no run, so it leaves the lab as it is. */
export function openPage(lab: Lab, page: Page): void {
  if (page.phase === "predict") lab.store.update({ lesson: page.lesson.id, page: page.number });
  else setUp(lab, page);
}

/** The last step out of a lesson, which Back retraces. */
let exit: { from: Page; to?: Page } | undefined;

function pageTowards(from: Page | undefined, by: 1 | -1): Page | undefined {
  return by < 0 && exit && exit.to === from ? exit.from : pageAfter(from, by);
}

/** An explanation is of the set-up itself, wherever the look's own controls have led. */
function explain(lab: Lab, look: Page, page: Page): void {
  if (!isAstray(look, lab.state) && isAstray(page, lab.state)) setUp(lab, page);
  else lab.store.update({ ...viewToRestore(page.experiment), page: page.number });
}

/** Moves through the lessons, setting up each experiment as its pictures are first needed. */
export function turnPage(lab: Lab, by: 1 | -1): void {
  const from = pageOf(lab.state);
  const to = pageTowards(from, by);
  exit = from && by > 0 && to?.lesson !== from.lesson ? { from, to } : undefined;
  if (!to) {
    // The compact view has no list of lessons to come back by.
    if (!from || !lab.state.embed) lab.store.update({ lesson: "", page: 1 });
    else if (by > 0) openPage(lab, pagesOf(from.lesson)[0]);
  } else if (from?.experiment !== to.experiment || from.phase === "predict") openPage(lab, to);
  else if (by > 0) explain(lab, from, to);
  else lab.store.update({ page: to.number });
}

/**
 * Our texts fit the screen. A lecturer's may not, and a clicker has no other way to scroll.
 * One click too many, at either end, changes nothing.
 */
export function followClicker(lab: Lab, by: 1 | -1): void {
  const [page, body] = [pageOf(lab.state), byId("lesson-body")];
  const { scrollTop, clientHeight, scrollHeight } = body;
  const unseen = by > 0 ? scrollHeight - clientHeight - scrollTop : scrollTop;
  if (page && !isOurs(page.lesson) && unseen > 0.05 * clientHeight)
    body.scrollBy(0, 0.85 * by * clientHeight);
  else if (pageTowards(page, by)) turnPage(lab, by);
}
