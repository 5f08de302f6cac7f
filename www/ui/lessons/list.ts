// The list of lessons: the two courses, week by week.

import { lessonInside } from "../../host/one-file.ts";
import type { Lab } from "../../lab.ts";
import { COURSES, type Week } from "../../lessons/courses.ts";
import { latestGuest } from "../../lessons/index.ts";
import type { Lesson } from "../../lessons/lesson.ts";
import { receive } from "../../lessons/own/sources.ts";
import { pagesOf } from "../../lessons/pages.ts";
import { INSIDE } from "../../state/lesson-names.ts";
import { button, element } from "../kit/dom.ts";
import { openPage } from "./turning.ts";
import { written } from "./words.ts";

function opener(lab: Lab, lesson: Lesson): HTMLElement {
  const made = button("", () => openPage(lab, pagesOf(lesson)[0]), { class: "link" });
  made.append(written("bdi", lesson.title, lesson));
  return made;
}

function weekItem(lab: Lab, { topic, lessons }: Week): HTMLElement {
  const openers = lessons.map((lesson) =>
    Object.assign(opener(lab, lesson), { title: lesson.summary }),
  );
  return element("li", { title: topic }, ...openers);
}

/** The lesson that a lecturer has brought heads the list, so that there is a way back into it. */
export function connectList(lab: Lab, list: HTMLElement): void {
  for (const { title, weeks } of COURSES) {
    const items = weeks.map((week) => weekItem(lab, week));
    const numbered = element("ol", { "aria-label": "Weeks" }, ...items);
    list.append(element("li", {}, element("h2", {}, title), numbered));
  }
  let listed: Lesson | undefined;
  function listGuest(): void {
    const guest = latestGuest();
    if (guest === listed) return;
    if (listed) list.firstChild?.remove();
    listed = guest;
    if (!guest) return;
    const heading = element("h2", {}, "Brought to the lab, and not one of its own");
    const summary = element("span", { class: "hint" }, written("bdi", guest.summary ?? "", guest));
    list.prepend(element("li", { class: "guest" }, heading, opener(lab, guest), summary));
  }
  lab.store.watch(listGuest);
  // An address that names it tells of any fault.
  receive(INSIDE, lessonInside()).then(listGuest, () => {});
}
