// TeX into MathML, by Temml. It is large, and is fetched by formulas.ts only when it is needed.

import temml, { type Options } from "temml";
import temmlStyles from "temml/dist/Temml-Local.css?raw";
import type { Formula } from "../../lessons/markup.ts";
import { reachableIfScrolled } from "../kit/math.ts";
import { adoptStyles } from "../kit/styles.ts";

// Nested, its rules leave the page's other mathematics alone, and it asks for no font.
adoptStyles(`.tex { ${temmlStyles} }`);

/** The TeX may be anyone's: it gets no links or pictures, and bounded sizes and macros. */
const OPTIONS: Options = { throwOnError: true, trust: false, maxSize: [10, 100] };

/** Throws if the formula is bad, and then leaves `holder` as it was. */
export function typesetInto(holder: HTMLElement, { tex, isDisplay }: Formula): void {
  const made = document.createElement("span");
  temml.render(tex, made, { ...OPTIONS, displayMode: isDisplay, wrap: "tex" });
  // \ref would change the lab's address, and \label could take the name of one of its parts.
  if (made.querySelector("a, [href], [id]"))
    throw new Error("A lesson's formulas have no labels or links.");
  holder.replaceChildren(...made.childNodes);
  holder.classList.toggle("displayed", isDisplay);
  if (isDisplay) reachableIfScrolled(holder);
}
