// Points that are pasted or dropped become a body.

import { loadPart } from "../../host/parts.ts";
import type { Lab } from "../../lab.ts";
import { type PastedBody, readPastedBody } from "../../solver/bodies.ts";
import { messageOf } from "../../state/notices.ts";

/**
 * Tells whether it took the text. A plain table could be anything, so it is taken only where
 * `wantsBody` says that a body is meant. An aerofoil or a drawing is taken anywhere.
 */
export function addPastedBody(lab: Lab, text: string, wantsBody: boolean): boolean {
  const refuse = (error: unknown): void =>
    lab.notices.set("action", { text: `No body was added. ${messageOf(error)}` });
  let pasted: PastedBody | null;
  try {
    pasted = readPastedBody(text);
  } catch (error) {
    const isMeant = wantsBody || text.includes("<svg");
    if (isMeant) refuse(error);
    return isMeant;
  }
  if (!pasted || (pasted.kind === "table" && !wantsBody)) return false;
  const body = pasted;
  loadPart(() => import("../bodies/index.ts"))
    .then(({ bodyTools }) => bodyTools(lab).bench.addPasted(body))
    .catch(refuse);
  return true;
}

/** Into the field of bodies, unless that is inside a shape's brackets; or onto the page itself. */
export function connectPastedBodies(lab: Lab): void {
  addEventListener("paste", (event) => {
    const { target, clipboardData } = event;
    const isField = target instanceof HTMLTextAreaElement && target.name === "bodies";
    const before = isField ? target.value.slice(0, target.selectionStart) : "";
    const isElsewhere = isField
      ? before.split("(").length > before.split(")").length
      : target instanceof Element && target.closest("input, textarea, dialog, [contenteditable]");
    if (isElsewhere || event.defaultPrevented) return;
    if (addPastedBody(lab, clipboardData?.getData("text/plain") ?? "", isField))
      event.preventDefault();
  });
}
