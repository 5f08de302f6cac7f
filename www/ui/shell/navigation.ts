// Opens links: the address that the page came by, later edits to it, and lessons' set-ups.

import type { Lab } from "../../lab.ts";
import { checkPlace, pageOf } from "../../lessons/index.ts";
import { followAddress } from "../../state/address.ts";
import { parseLink } from "../../state/link.ts";
import { openLink } from "../actions/open-link.ts";

function openAddress(lab: Lab, hash: string): void {
  const link = checkPlace(parseLink(hash));
  const { lesson, page, embed } = link.state;
  const place = pageOf(link.state);
  // A lesson's address alone, with no case, stands for that page's own set-up.
  const isLessonAlone = hash.split("&").every((part) => /^#?(lesson|page|embed)=/i.test(part));
  if (place && place.phase !== "predict" && isLessonAlone) {
    openLink(lab, parseLink(place.experiment.setup), { lesson, page, embed }, "address");
  } else openLink(lab, link, {}, "address");

  const text = `Part of this link could not be read, and the rest was kept. ${link.problems.join(" ")}`;
  lab.notices.set("link", link.problems.length > 0 ? { text } : undefined);
}

export function connectNavigation(lab: Lab): void {
  const open = (hash: string): void => openAddress(lab, hash);
  open(location.hash);
  followAddress(lab.store, () => lab.link(), open);
  lab.store.watch((_, cause) => {
    if (cause === "address" || cause === "playback") return;
    lab.notices.set("link", undefined);
    lab.notices.set("action", undefined);
  });
}
