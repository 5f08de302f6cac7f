// The element and start radios, and the note that says what to expect of the element.

import type { Lab } from "../../lab.ts";
import { isParallel } from "../../runs/scene.ts";
import { edit } from "../actions/edit.ts";
import { all, one, setText } from "../kit/dom.ts";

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
      setText(
        note,
        "Now the “error” is mostly the disturbance, and there is a pressure to tell the elements apart.",
      );
      setText(offer, isCompared ? "Show one" : "See both");
      offer.onclick = (): void => lab.store.update({ compare: isCompared ? "none" : "element" });
    }
  });
}
