// Opens the address that the page came by, and later edits to it.

import type { Lab } from "../../lab.ts";
import { resolveLink } from "../../lessons/links.ts";
import { firstLink, followAddress } from "../../state/address.ts";
import { openLink } from "../actions/open-link.ts";

function openAddress(lab: Lab, given: string): void {
  const link = resolveLink(given);
  openLink(lab, link, {}, "address");
  const text = `Part of this link could not be read, and the rest was kept. ${link.problems.join(" ")}`;
  lab.notices.set("link", link.problems.length > 0 ? { text } : undefined);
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
