// Opens the address that the page came by, and later edits to it.

import { draftsFor, keepDrafts } from "../../flows/drafts.ts";
import type { Lab } from "../../lab.ts";
import { resolveLink } from "../../lessons/links.ts";
import { firstLink, followAddress, writeAddress } from "../../state/address.ts";
import { openLink } from "../actions/open-link.ts";
import { editorRemedy } from "./flow-tools.ts";

function openAddress(lab: Lab, given: string): void {
  const link = resolveLink(given);
  const { problems, refusedFormulas: refused, state } = link;
  if (refused.length > 0)
    keepDrafts(state.spec, { ...draftsFor(state.spec), ...Object.fromEntries(refused) });
  openLink(lab, link, {}, "address");
  const text = `Part of this link could not be read, and the rest was kept. ${problems.join(" ")}`;
  const remedies = refused.length > 0 ? editorRemedy(lab, refused[0][0]) : [];
  lab.notices.set("link", problems.length > 0 ? { text, remedies } : undefined);
  // A flow's name stands for a case that may yet be tuned, so the address takes the case itself.
  if (link.flow && problems.length === 0) writeAddress(lab.link());
}

export function connectNavigation(lab: Lab): void {
  const open = (link: string): void => openAddress(lab, link);
  open(firstLink());
  followAddress(lab.store, () => lab.link(), open);
  lab.store.watch((_, cause) => {
    if (cause === "address" || cause === "playback") return;
    lab.notices.set("link", undefined);
    lab.notices.set("action", undefined);
  });
}
