// The ways into the chooser, the editor and the tools for bodies, which are fetched when they are first wanted.

import { loadPart } from "../../host/parts.ts";
import type { Lab } from "../../lab.ts";
import { isSteadyCase } from "../../solver/steady.ts";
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

/** The handles of bodies and the readouts of their forces come with the first case that has any. */
function awaitBodies(lab: Lab): void {
  let isAsked = false;
  lab.store.watch(({ spec, chart }) => {
    if (isAsked || !(spec.bodies || chart === "forces")) return;
    isAsked = true;
    byId("chart").setAttribute("aria-busy", "true");
    const part = loadPart(() => import("../bodies/index.ts")).finally(() => {
      byId("chart").removeAttribute("aria-busy");
      lab.refresh();
    });
    tellIfMissing(
      lab,
      part.then(({ bodyTools }) => void bodyTools(lab)),
    );
  });
}

/** The note on stability comes with the first steady flow. */
function awaitSteadyFlow(lab: Lab): void {
  let isAsked = false;
  lab.store.watch(({ spec }) => {
    if (isAsked || !isSteadyCase(spec)) return;
    isAsked = true;
    const part = loadPart(() => import("../charts/stability/note.ts"));
    tellIfMissing(
      lab,
      part.then(({ connectNote }) => connectNote(lab)),
    );
  });
}

export function connectFlowTools(lab: Lab): void {
  awaitSteadyFlow(lab);
  awaitBodies(lab);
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
