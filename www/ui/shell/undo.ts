// The lab's one Undo and Redo, by button and by key.

import type { Lab } from "../../lab.ts";
import { showEdited } from "../actions/edit.ts";
import { byId } from "../kit/dom.ts";

type Direction = "past" | "future";

const TEXT_FIELDS = "input[type=text], textarea";

function directionOf(event: KeyboardEvent): Direction | undefined {
  const { key = "", code, ctrlKey, metaKey, altKey, shiftKey } = event;
  if (!(ctrlKey || metaKey) || altKey) return undefined;
  // A layout with no Latin letters goes by the key's place.
  const letter = (/^[a-z]$/i.test(key) ? key : code.replace(/^Key/, "")).toLowerCase();
  if (letter === "z") return shiftKey ? "future" : "past";
  return letter === "y" && ctrlKey ? "future" : undefined;
}

export function connectUndo(lab: Lab): void {
  const { store, undo } = lab;
  const buttons = { past: byId("undo"), future: byId("redo") };
  /** The field whose typing was the last thing done. The browser undoes that. */
  let typedIn: EventTarget | null = null;

  function go(direction: Direction): void {
    typedIn = null;
    undo.restore(direction, ({ spec, ...view }) => showEdited(lab, spec, "choice", view));
  }

  for (const direction of ["past", "future"] as const) {
    const control = buttons[direction];
    control.onclick = (): void => go(direction);
    // Not `disabled`, which would drop the focus at the last step.
    store.watch(() => {
      control.ariaDisabled = String(undo[direction].length === 0);
    });
  }
  store.watch(() => {
    byId("undoing").classList.toggle("idle", undo.past.length + undo.future.length === 0);
  });

  addEventListener("input", ({ target }) => {
    typedIn = target instanceof Element && target.matches(TEXT_FIELDS) ? target : null;
  });
  addEventListener("change", ({ target }) => {
    typedIn = null;
    if (target instanceof HTMLInputElement && target.type === "range") store.endDrag();
  });
  addEventListener(
    "pointerdown",
    ({ target }) => {
      if (target !== typedIn) typedIn = null;
    },
    { capture: true },
  );
  addEventListener("keydown", (event) => {
    const direction = directionOf(event);
    if (!direction || event.target === typedIn || document.querySelector("dialog[open]")) return;
    // Or the browser would undo the last typing, wherever that was.
    event.preventDefault();
    go(direction);
  });
}
