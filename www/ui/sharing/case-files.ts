// Saves the case as a file, and opens one that is chosen or dropped.

import type { Lab } from "../../lab.ts";
import { catalogue, readCaseFile, writeCaseFile } from "../../solver/rust.ts";
import { parseLink } from "../../state/link.ts";
import { messageOf } from "../../state/notices.ts";
import type { State } from "../../state/state.ts";
import { byId } from "../kit/dom.ts";
import { saveFromDialog } from "./saving.ts";

/** A file like the gallery's says how it is best seen. Any other leaves the view as it is. */
function viewIn(bytes: ArrayBuffer): Partial<State> {
  try {
    const { view } = JSON.parse(new TextDecoder().decode(bytes)).about;
    return typeof view === "string" ? { ...parseLink(view).state, lesson: "" } : {};
  } catch {
    return {};
  }
}

async function open(lab: Lab, file: File | undefined): Promise<void> {
  if (!file) return;
  byId<HTMLDialogElement>("share").close();
  try {
    // One byte over the limit is enough for Rust to refuse it, however large it is.
    const bytes = await file.slice(0, catalogue().max_file_bytes + 1).arrayBuffer();
    const [spec, { embed, paused }] = [readCaseFile(new Uint8Array(bytes)), lab.state];
    lab.seek(0, { ...viewIn(bytes), spec, embed, paused }, "choice");
  } catch (error) {
    lab.notices.set("action", { text: `${file.name} was not opened. ${messageOf(error)}` });
  }
}

export function connectCaseFiles(lab: Lab): void {
  byId("save-case").onclick = (): Promise<void> =>
    saveFromDialog(
      lab,
      "case.json",
      new Blob([writeCaseFile(lab.state.spec)], { type: "application/json" }),
    );

  const chooser = byId<HTMLInputElement>("case-file");
  byId("open-case").onclick = (): void => chooser.click();
  chooser.onchange = async (): Promise<void> => {
    await open(lab, chooser.files?.[0]);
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
