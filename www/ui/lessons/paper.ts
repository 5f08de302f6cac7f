// What the sheets and files that are made from a lesson share.

import { mayBeSandboxed } from "../../host/frame.ts";
import { byId } from "../kit/dom.ts";

/** In the title's own script, and with nothing that a file system or an address would mind. */
export function fileStem(title: string): string {
  const words = title.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? ["lesson"];
  return [...words.join("-")].slice(0, 50).join("");
}

/** It stays until the page is next used: a preview prints again for each change of its settings. */
export function printSheet(sheet: HTMLElement, status: HTMLElement): void {
  sheet.classList.add("worksheet");
  byId("handout").replaceChildren(sheet);
  print();
  for (const type of ["click", "keydown", "hashchange"])
    addEventListener(type, () => sheet.remove(), { capture: true, once: true });
  status.textContent = mayBeSandboxed()
    ? "If nothing was printed, open the lab in a tab of its own."
    : "";
}
