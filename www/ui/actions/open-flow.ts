// Puts one of the gallery's flows on show, as its case file has it.

import type { Lab } from "../../lab.ts";
import { parseLink } from "../../state/link.ts";
import { openLink } from "./open-link.ts";

export function openFlow(lab: Lab, id: string): void {
  openLink(lab, parseLink(`flow=${id}`), { embed: lab.state.embed }, "choice");
}
