// Keyboard shortcuts, and the list of them.

import type { Lab } from "../../lab.ts";
import { byId, element, one, tableRow } from "../kit/dom.ts";
import { turnPage } from "../lessons/panel.ts";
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
  { keys: [], label: "Page Down, Page Up", meaning: "In presenter mode: move through the lessons" },
  { keys: [], label: "Arrows", meaning: "In the channel: move the probe, or go from node to node" },
  { keys: [], label: "Shift + arrows", meaning: "In the channel: stir at the probe" },
  { keys: [], label: "Esc", meaning: "Close a dialog, leave presenter mode, or undo typing" },
];

/** Whether the focused control has a use of its own for this key. */
function isTaken(target: Element, key: string): boolean {
  if (target.matches("input[type=text], select, textarea")) return true;
  if (key === " ") return target.matches("button, input, summary");
  return key.startsWith("arrow") && target.matches("input");
}

export function connectShortcuts(lab: Lab): void {
  one("#keys tbody").append(
    ...SHORTCUTS.map(({ label, meaning }) => tableRow(element("kbd", {}, label), meaning)),
  );

  addEventListener("keydown", (event) => {
    const hasModifier = event.ctrlKey || event.metaKey || event.altKey;
    if (event.defaultPrevented || hasModifier || document.querySelector("dialog[open]")) return;
    const key = event.key?.toLowerCase();
    if (isPresenting() && key === "escape") present(false);
    // A clicker's keys work wherever the focus happens to be.
    if (isPresenting() && (key === "pagedown" || key === "pageup")) {
      event.preventDefault();
      turnPage(lab, key === "pagedown" ? 1 : -1);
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
