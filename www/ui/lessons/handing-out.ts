// The ways to hand out a whole lesson, for the Share dialog and for the lesson editor.

import { labWith } from "../../host/one-file.ts";
import type { Lab } from "../../lab.ts";
import type { Lesson } from "../../lessons/lesson.ts";
import { type Contents, writeLesson } from "../../lessons/own/file.ts";
import { writeLessonName } from "../../state/lesson-names.ts";
import { messageOf } from "../../state/notices.ts";
import { copyLink, copySnippet, type Outlet } from "../actions/copy-link.ts";
import { saveFromDialog } from "../actions/save-from-dialog.ts";
import { button } from "../kit/dom.ts";
import { fileStem } from "./paper.ts";
import { printWorksheet } from "./worksheet.ts";

export interface Subject {
  /** Throws if it has a fault. */
  lesson(): Promise<Lesson>;
  /** Faults and all: a draft can always be saved. */
  contents(): Contents;
  onSaved?(): void;
}

export function handingOut(lab: Lab, outlet: Outlet, subject: Subject): HTMLButtonElement[] {
  // It ends in a digit, where a mail program sees that the link is not yet over.
  const link = async (): Promise<string> =>
    `lesson=${writeLessonName((await subject.lesson()).id)}&page=1`;
  async function save(text: string, ending: string, type: string): Promise<void> {
    const name = `${fileStem(subject.contents().title)}.${ending}`;
    await saveFromDialog(lab, name, new Blob([text], { type }), outlet);
    subject.onSaved?.();
  }
  const print = async (hasAnswers: boolean): Promise<void> =>
    printWorksheet(lab, await subject.lesson(), hasAnswers, outlet.status);
  const ways: Record<string, () => Promise<void>> = {
    "Copy the lesson's link": async () => copyLink(outlet, await link()),
    "Copy the lesson's iframe": async () => copySnippet(outlet, `embed=1&${await link()}`, true),
    "Save a lesson file": () =>
      save(`${writeLesson(subject.contents(), 2)}\n`, "json", "application/json"),
    "Save it inside the lab": async () =>
      save(await labWith(writeLesson(await subject.lesson())), "html", "text/html"),
    "Print a worksheet": () => print(false),
    "Print with answers": () => print(true),
  };
  return Object.entries(ways).map(([label, act]) =>
    button(label, () => {
      [outlet.box.hidden, outlet.status.textContent] = [true, ""];
      act().catch((error) => {
        outlet.status.textContent = messageOf(error);
      });
    }),
  );
}
