// Opens links: the address that the page came by, later edits to it, and lessons' set-ups.

import type { Lab } from "../lab.ts";
import { pageOf } from "../lessons/index.ts";
import { followAddress } from "../state/address.ts";
import { type Link, parseLink } from "../state/link.ts";
import type { State } from "../state/state.ts";
import type { Cause } from "../state/store.ts";

/** Shows a link's state. Whoever asks for less motion starts paused, unless the link says not. */
export function openLink(
  lab: Lab,
  { state, time, given }: Link,
  kept: Partial<State>,
  cause: Cause,
): void {
  const isCalm =
    matchMedia("(prefers-reduced-motion: reduce)").matches && !given.includes("paused");
  lab.seek(time, { ...state, paused: state.paused || isCalm, ...kept }, cause);
}

function openAddress(lab: Lab, hash: string): void {
  const link = parseLink(hash);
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
