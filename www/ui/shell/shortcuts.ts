// Keyboard shortcuts, and the list of them.

import { handFocusBack, isFramed } from "../../host/frame.ts";
import type { Lab } from "../../lab.ts";
import { byId, element, one, tableRow } from "../kit/dom.ts";
import { turnPage } from "../lessons/door.ts";
import { isPresenting, present } from "./presenter.ts";

interface Shortcut {
  /** As `KeyboardEvent.key` names them, in lower case. None, if the focused control has the key. */
  keys: string[];
  label: string;
  meaning: string;
  /** The control that it clicks. */
  clicks?: string;
}

const SHORTCUTS: Shortcut[] = [
  { keys: [" ", "k"], label: "Space or K", meaning: "Play or pause", clicks: "#play" },
  { keys: ["arrowleft", ","], label: "← or ,", meaning: "Step back", clicks: "#step-back" },
  { keys: ["arrowright", "."], label: "→ or .", meaning: "Step forward", clicks: "#step-forward" },
  { keys: ["r"], label: "R", meaning: "Restart", clicks: "#restart" },
  { keys: ["e"], label: "E", meaning: "The other element", clicks: "[name=element]:not(:checked)" },
  { keys: ["s"], label: "S", meaning: "The other start", clicks: "[name=start]:not(:checked)" },
  { keys: ["p"], label: "P", meaning: "Presenter mode, on or off", clicks: "#present" },
  { keys: ["?"], label: "?", meaning: "This list", clicks: "[data-opens=keys]" },
  { keys: [], label: "Ctrl or ⌘ + Z", meaning: "Undo the last change; with Shift, redo it" },
  { keys: [], label: "Page Down, Page Up", meaning: "In presenter mode: move through the lessons" },
  { keys: [], label: "→, ←", meaning: "In presenter mode with a lesson open: turn its pages" },
  { keys: [], label: "Arrows", meaning: "In the channel: move the probe, or go from node to node" },
  { keys: [], label: "Shift + arrows", meaning: "In the channel: stir at the probe" },
  {
    keys: [],
    label: "Arrows, + −, [ ], Delete",
    meaning: "On a body: move, size, turn or remove it",
  },
  { keys: [], label: "Esc", meaning: "Close a dialog, leave presenter mode, or undo typing" },
  {
    keys: [],
    label: "Esc, Page Down, Page Up",
    meaning: "Inside another page: give it the keys back",
  },
];

const TYPED_IN = "input[type=text], select, textarea";

const PUNCTUATION: Record<string, string> = { Comma: ",", Period: "." };

/** Latin layouts go by the letter. Others have no such letters, and go by the key's place. */
function keyOf({ key = "", code }: KeyboardEvent): string {
  if (!/^(?!\p{Script=Latin})[\p{L}\p{M}]+$/u.test(key)) return key.toLowerCase();
  return PUNCTUATION[code] ?? code.replace(/^Key/, "").toLowerCase();
}

/** Whether the focused control has a use of its own for this key. */
function isTaken(target: Element, key: string): boolean {
  if (target.matches(TYPED_IN)) return true;
  if (key === " ") return target.matches("button, input, summary");
  return key.startsWith("arrow") && target.matches("input");
}

function isForPage({ defaultPrevented, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
  return !(
    defaultPrevented ||
    ctrlKey ||
    metaKey ||
    altKey ||
    document.querySelector("dialog[open]")
  );
}

/** Some clickers send Page Down and Page Up, and others → and ←. */
function clickerTurn(lab: Lab, { key, shiftKey, target }: KeyboardEvent): 1 | -1 | undefined {
  if (key === "PageDown" || key === "PageUp") return key === "PageDown" ? 1 : -1;
  if (!lab.state.lesson || shiftKey || (target as Element).matches(TYPED_IN)) return undefined;
  if (key === "ArrowRight" || key === "ArrowLeft") return key === "ArrowRight" ? 1 : -1;
  return undefined;
}

function connectClicker(lab: Lab): void {
  function onKey(event: KeyboardEvent): void {
    const turn = isPresenting() && isForPage(event) && clickerTurn(lab, event);
    if (!turn) return;
    event.preventDefault();
    event.stopPropagation();
    turnPage(lab, turn);
  }
  // On the way down, so that it works wherever the focus happens to be.
  addEventListener("keydown", onKey, { capture: true });
}

export function connectShortcuts(lab: Lab): void {
  one("#keys tbody").append(
    ...SHORTCUTS.map(({ label, meaning }) => tableRow(element("kbd", {}, label), meaning)),
  );
  connectClicker(lab);

  addEventListener("keydown", (event) => {
    if (!isForPage(event)) return;
    const key = keyOf(event);
    if (isPresenting() && key === "escape") present(false);
    else if (isFramed() && ["escape", "pagedown", "pageup"].includes(key)) {
      // Or a slider would take the key as a long step.
      if ((event.target as Element).matches("input, select")) event.preventDefault();
      handFocusBack();
    }

    const clicks = SHORTCUTS.find(({ keys }) => keys.includes(key))?.clicks;
    if (
      !clicks ||
      !byId<HTMLInputElement>("letter-keys").checked ||
      isTaken(event.target as Element, key)
    )
      return;
    event.preventDefault();
    one(clicks).click();
  });
}
