// Hands a file to the browser to save, and claims no more than is known.

import { mayBeSandboxed } from "../../host/frame.ts";
import type { Lab } from "../../lab.ts";
import { element } from "../kit/dom.ts";

/** Long enough for any browser to have started the download. */
const KEEP_MS = 60_000;

/** What to say in place of "Saved", where the download may have been refused. */
export function doubtAbout(name: string): string | undefined {
  if (!mayBeSandboxed()) return undefined;
  return `The browser was asked to save ${name}. If no file came, the page round the lab forbids downloads (its sandbox needs allow-downloads): open the lab in a tab of its own.`;
}

/** Gives the doubt, if there is one. */
export function save(lab: Lab, name: string, contents: Blob): string | undefined {
  const href = URL.createObjectURL(contents);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MS);
  lab.notices.set("action", undefined);
  lab.notices.set("update", undefined);
  return doubtAbout(name);
}
