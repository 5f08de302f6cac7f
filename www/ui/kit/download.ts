// Hands a file to the browser to save.

import { element } from "./dom.ts";

/** Long enough for any browser to have started the download. */
const KEEP_MS = 60_000;

export function download(name: string, contents: Blob): void {
  const href = URL.createObjectURL(contents);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MS);
}
