// The element and start radios, and the note that says what to expect of the element.

import type { Lab } from "../lab.ts";
import type { Case } from "../solver/types.ts";
import { all, one, setText } from "./dom.ts";
import { edit } from "./edit.ts";

function isParallel({ vortex, stirs, position_history, bdf }: Case): boolean {
  // Unset positions move the mesh, and the fluid with it, for all formulas that look back past t = 0.
  return vortex === 0 && stirs.length === 0 && (position_history || bdf === 1);
}

export function connectToggles(lab: Lab): void {
  for (const radio of all<HTMLInputElement>("#toggles input")) {
    const key = radio.name as "element" | "start";
    radio.onchange = (): void => edit(lab, { [key]: radio.value });
    lab.store.watch(({ spec }) => {
      radio.checked = spec[key] === radio.value;
    });
  }

  const [note, offer] = [one("#element-note span"), one("#element-note button")];
  lab.store.watch(({ spec, compare }) => {
    if (isParallel(spec)) {
      setText(
        note,
        "Both elements give the same curves here: they differ only in pressure, and this flow has none.",
      );
      setText(offer, "Add a vortex");
      offer.onclick = (): void => {
        lab.seek(0);
        edit(
          lab,
          { vortex: "0.5", re: "100", re_st: "100", sides: "periodic" },
          { field: "pressure" },
        );
      };
    } else {
      const isCompared = compare === "element";
      setText(note, "This flow is disturbed, so its pressure can tell the two elements apart.");
      setText(offer, isCompared ? "Show one" : "See both");
      offer.onclick = (): void => lab.store.update({ compare: isCompared ? "none" : "element" });
    }
  });
}
