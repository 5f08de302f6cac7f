// Puts the lab in the state that a link describes.

import type { Lab } from "../../lab.ts";
import type { Link } from "../../state/link.ts";
import type { State } from "../../state/state.ts";
import type { Cause } from "../../state/store.ts";

/** Shows a link's state. Whoever asks for less motion starts paused, unless the link says not. */
export function openLink(
  lab: Lab,
  { state, time, given, notes }: Link,
  kept: Partial<State>,
  cause: Cause,
): void {
  const isCalm =
    matchMedia("(prefers-reduced-motion: reduce)").matches && !given.includes("paused");
  lab.seek(time, { ...state, paused: state.paused || isCalm, ...kept }, cause);
  showNotes(lab, notes);
}

/** Says how the formulas of an older link or file were read. */
export function showNotes(lab: Lab, notes: string[]): void {
  lab.notices.set("action", notes.length > 0 ? { text: notes.join(" ") } : undefined);
}
