// Refining the mesh from the page. This part is fetched when it is first wanted.

import type { Lab } from "../../lab.ts";
import { DEFAULT_VIEW, type View } from "../../state/state.ts";
import { estimateColours } from "../../views/adaptation.ts";
import { cellColourings } from "../../views/channel/extras.ts";
import { byId, element, setText } from "../kit/dom.ts";
import { adaptControls, handControls } from "./controls.ts";
import { connectProgress } from "./progress.ts";
import { figuresOf, statusOf } from "./words.ts";

function summary(lab: Lab): HTMLElement[] {
  const [figures, status] = [element("p", { id: "mesh-figures" }), element("p", { class: "hint" })];
  lab.onScene((scene) => {
    setText(figures, figuresOf(scene));
    setText(status, statusOf(scene));
  });
  return [figures, status];
}

function colourSwitch({ store }: Lab): HTMLElement {
  const box = element("input", { type: "checkbox" });
  let before: Partial<View> = { field: DEFAULT_VIEW.field };
  // Dye would hide the colours.
  box.onchange = (): void =>
    store.update(box.checked ? { field: "estimate", dye: "none" } : before);
  store.watch(({ field, dye }) => {
    box.checked = field === "estimate";
    if (!box.checked) before = { field, dye };
  });
  return element("label", {}, box, "Colour the cells by their estimate");
}

export function connectRefinement(lab: Lab): void {
  cellColourings.add(estimateColours);
  connectProgress(lab);
  byId("refine").append(adaptControls(lab), colourSwitch(lab), handControls(lab), ...summary(lab));
  lab.refresh();
}
