// All that the rest of the page asks of the lessons. It is fetched with their texts, by door.ts.

import { lessonInside } from "../../host/one-file.ts";
import { loadPart } from "../../host/parts.ts";
import type { Lab } from "../../lab.ts";
import { lessonNamed } from "../../lessons/index.ts";
import { type Contents, readLesson } from "../../lessons/own/file.ts";
import { receive, receiveFile } from "../../lessons/own/sources.ts";
import { pagesOf } from "../../lessons/pages.ts";
import { messageOf } from "../../state/notices.ts";
import { prepareFormulas } from "./formulas.ts";
import { openPage } from "./turning.ts";

export { resolveLink } from "../../lessons/links.ts";
export { connectLessons } from "./panel.ts";
export { followClicker } from "./turning.ts";

/** Throws if the name is that of a lecturer's lesson, and it cannot be had. */
export async function receiveLesson(name: string): Promise<void> {
  await receive(name, lessonInside());
  const lesson = lessonNamed(name);
  if (lesson) await prepareFormulas(lesson);
}

export async function openEditor(lab: Lab, request?: string | Contents): Promise<void> {
  const { openAuthoring } = await loadPart(() => import("./authoring/index.ts"));
  openAuthoring(lab, request);
}

/** Throws if it is no lesson, and not even an unfinished one. */
export async function openLessonFile(lab: Lab, bytes: Uint8Array): Promise<void> {
  try {
    openPage(lab, pagesOf(await receiveFile(bytes))[0]);
  } catch (error) {
    const draft = readLesson(bytes, "draft");
    function apply(): void {
      lab.notices.set("action", undefined);
      openEditor(lab, draft).catch(() => {});
    }
    lab.notices.set("action", {
      text: `The lesson was not opened, as it is unfinished. ${messageOf(error)}`,
      remedies: [{ label: "Open it in the editor", apply }],
    });
  }
}
