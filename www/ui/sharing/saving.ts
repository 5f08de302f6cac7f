// Saves a file from the Share dialog, and says there how it went.

import type { Lab } from "../../lab.ts";
import { save } from "../actions/save.ts";
import { byId } from "../kit/dom.ts";

const MAX_SHOWN_BYTES = 1_000_000;

/** Where the download may have been refused, a text file is also shown, to be copied. */
export async function saveFromDialog(lab: Lab, name: string, contents: Blob): Promise<void> {
  const doubt = save(lab, name, contents);
  const isShown = Boolean(doubt) && /\.(csv|json)$/.test(name) && contents.size <= MAX_SHOWN_BYTES;
  const box = byId<HTMLTextAreaElement>("copied");
  [box.hidden, box.value] = [!isShown, isShown ? await contents.text() : ""];
  const offer = isShown ? " Or copy its text from the box above." : "";
  byId("share-status").textContent = doubt ? doubt + offer : `Saved ${name}.`;
}
