// The ways into the chooser and the editor, which are fetched when they are first wanted.

import { loadPart } from "../../host/parts.ts";
import type { Lab } from "../../lab.ts";
import type { FormulaKey } from "../../solver/types.ts";
import { messageOf, type Notice } from "../../state/notices.ts";
import { all, byId } from "../kit/dom.ts";

export function tellIfMissing(lab: Lab, opening: Promise<void>): void {
  opening.catch((error) => lab.notices.set("action", { text: messageOf(error) }));
}

function editFormulas(lab: Lab, key?: FormulaKey): void {
  const editor = loadPart(() => import("../editor/index.ts"));
  tellIfMissing(
    lab,
    editor.then(({ openEditor }) => openEditor(lab, key)),
  );
}

/** A notice's way out, to the field of a formula. */
export function editorRemedy(lab: Lab, key?: string): Notice["remedies"] {
  return [{ label: "Edit the formulas", apply: () => editFormulas(lab, key as FormulaKey) }];
}

export function connectFlowTools(lab: Lab): void {
  byId("choose-flow").onclick = (): void => {
    const gallery = loadPart(() => import("../gallery/index.ts"));
    tellIfMissing(
      lab,
      gallery.then(({ openGallery }) => openGallery(lab)),
    );
  };
  for (const control of all(".edit-flow")) {
    control.onclick = (): void => {
      control.closest("dialog")?.close();
      editFormulas(lab);
    };
  }
}
