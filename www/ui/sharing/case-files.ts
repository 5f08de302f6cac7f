// Saves the case as a file, and opens a case, a lesson or a body that is chosen or dropped.

import type { Lab } from "../../lab.ts";
import { caseFileNotes } from "../../solver/formulas.ts";
import { catalogue, readCaseFile, writeCaseFile } from "../../solver/rust.ts";
import type { Case } from "../../solver/types.ts";
import { parseLink } from "../../state/link.ts";
import { messageOf } from "../../state/notices.ts";
import type { State } from "../../state/state.ts";
import { showNotes } from "../actions/open-link.ts";
import { saveFromDialog, shareOutlet } from "../actions/save-from-dialog.ts";
import { all, byId } from "../kit/dom.ts";
import { loadLessons } from "../lessons/door.ts";
import { addPastedBody, connectPastedBodies } from "./pasted-bodies.ts";

/** A file like the gallery's says how it is best seen. Any other leaves the view as it is. */
function viewIn(bytes: Uint8Array): Partial<State> {
  try {
    const { view } = JSON.parse(new TextDecoder().decode(bytes)).about;
    return typeof view === "string" ? { ...parseLink(view).state, lesson: "" } : {};
  } catch {
    return {};
  }
}

/** It may be too broken to parse, and in any encoding. Without their zeros, all spell ASCII alike. */
function seemsALesson(bytes: Uint8Array): boolean {
  const text = new TextDecoder().decode(bytes.filter(Boolean));
  return /\b(lesson\W{0,8}:\s*\{|experiments\W{0,8}:)/i.test(text);
}

function caseIn(bytes: Uint8Array): Case | undefined {
  try {
    return readCaseFile(bytes);
  } catch (error) {
    if (seemsALesson(bytes)) return undefined;
    throw error;
  }
}

async function open(lab: Lab, file: File | undefined, wantsLesson = false): Promise<void> {
  if (!file) return;
  for (const dialog of all<HTMLDialogElement>("dialog[open]")) dialog.close();
  try {
    // One byte over the limit is enough for it to be refused, however large it is.
    const bytes = new Uint8Array(await file.slice(0, catalogue().max_file_bytes + 1).arrayBuffer());
    const isEditing = document.documentElement.classList.contains("editing");
    const isWhole = bytes.length === file.size && !wantsLesson && !/\.json$/i.test(file.name);
    if (isWhole && addPastedBody(lab, new TextDecoder().decode(bytes), isEditing)) return;
    const [spec, { embed, paused }] = [wantsLesson ? undefined : caseIn(bytes), lab.state];
    if (!spec) return await (await loadLessons(lab)).openLessonFile(lab, bytes);
    lab.seek(0, { ...viewIn(bytes), spec, embed, paused }, "choice");
    showNotes(lab, caseFileNotes(bytes));
  } catch (error) {
    lab.notices.set("action", { text: `${file.name} was not opened. ${messageOf(error)}` });
  }
}

export function connectCaseFiles(lab: Lab): void {
  connectPastedBodies(lab);
  byId("save-case").onclick = async (): Promise<void> => {
    try {
      const file = new Blob([writeCaseFile(lab.caseOnShow())], { type: "application/json" });
      await saveFromDialog(lab, "case.json", file);
    } catch (error) {
      shareOutlet().status.textContent = `case.json was not saved. ${messageOf(error)}`;
    }
  };

  const chooser = byId<HTMLInputElement>("case-file");
  let wantsLesson = false;
  for (const id of ["open-case", "open-lesson"]) {
    byId(id).onclick = (): void => {
      wantsLesson = id === "open-lesson";
      chooser.click();
    };
  }
  chooser.onchange = async (): Promise<void> => {
    await open(lab, chooser.files?.[0], wantsLesson);
    // Or choosing the same file again, once it is mended, would not count as a change.
    chooser.value = "";
  };

  for (const type of ["dragover", "drop"] as const) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      if (type === "drop") void open(lab, event.dataTransfer.files[0]);
    });
  }
}
