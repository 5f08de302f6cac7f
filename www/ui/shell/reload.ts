// Offers a reload that keeps the state, when a part of the lab is no longer on the server.

import { watchParts } from "../../host/parts.ts";
import type { Lab } from "../../lab.ts";
import { writeAddress } from "../../state/address.ts";

export function connectReload(lab: Lab): void {
  const apply = (): void => {
    // In play the address lags behind the time on show.
    writeAddress(lab.link());
    location.reload();
  };
  const notice = {
    text: "The lab may have been updated since this tab was opened, or the network may be down. A reload keeps all that is on show.",
    remedies: [{ label: "Reload", apply }],
  };
  watchParts((outcome) => lab.notices.set("update", outcome === "missing" ? notice : undefined));
}
