// The editor's Heat and Pipe, which are folded away until they are wanted.

import type { Lab } from "../../lab.ts";
import { hasAxis, hasHeat, isHeatKey, isPipe, isSwirlKey } from "../../solver/fields.ts";
import type { Case } from "../../solver/types.ts";
import { parameterField } from "../controls/quantity-field.ts";
import { element, setText } from "../kit/dom.ts";

/** Makes a formula's field, which the form then keeps up to date. */
type MakeField = (key: string, symbol: (Node | string)[], name: string) => HTMLElement;

const PARTS = ["top", "bottom", "left", "right", "body"];

const indexed = (letter: string, index: string): (Node | string)[] => [
  letter,
  element("sub", {}, index),
];

function fold(id: string, title: string, hint: Node | string, parts: Node[]): HTMLDetailsElement {
  const summary = element(
    "summary",
    {},
    element("b", {}, title),
    " ",
    element("span", { class: "hint" }, hint),
  );
  return element("details", { id, class: "fold" }, summary, ...parts);
}

export class Folds {
  readonly pipeSwitch = element("input", { type: "checkbox", role: "switch" });
  readonly heat: HTMLDetailsElement;
  readonly pipe: HTMLDetailsElement;
  private readonly numbers = element("div", { class: "fields" });
  private readonly swirl: HTMLElement;
  private readonly pipeWords = element("p", { class: "hint" });
  /** Which folds the last case had a use for. One opens when it gains a use. */
  private used = [false, false];

  constructor(lab: Lab, field: MakeField) {
    const onBoundary = (suffix: string, letter: string, name: string): HTMLElement[] =>
      PARTS.map((part) => {
        const title = part === "body" ? "Surface" : part[0].toUpperCase() + part.slice(1);
        return field(`${part}_${suffix}`, indexed(letter, part), `${title} ${name}`);
      });
    const components = (...fields: HTMLElement[]): HTMLElement =>
      element("div", { class: "components" }, ...fields);

    for (const key of ["ra", "pe", "pe_st", "up"] as const)
      this.numbers.append(...parameterField(lab, key, "editor-").parts);
    this.heat = fold("heat-fold", "Heat", "a temperature θ, and buoyancy", [
      element(
        "p",
        { class: "hint" },
        "Give a side a temperature, or flux(F), or exchange(B, F) with the outside.",
      ),
      components(
        ...onBoundary("temp", "θ", "temperature"),
        field("heat_source", indexed("q", "source"), "Source of heat"),
        field("initial_temp", indexed("θ", "start"), "Start temperature"),
      ),
      this.numbers,
    ]);

    this.swirl = components(
      ...onBoundary("w", "w", "w"),
      field("force_w", indexed("f", "w"), "Force fw"),
      field("initial_w", indexed("w", "start"), "Start w"),
    );
    this.pipe = fold("pipe-fold", "Pipe", "flow about an axis, and swirl", [
      element("label", {}, this.pipeSwitch, "Turn the channel into a pipe"),
      this.pipeWords,
      this.swirl,
    ]);
  }

  /** `typed` lists the keys whose fields hold any text. */
  show(spec: Case, typed: string[]): void {
    const used = [typed.some(isHeatKey), isPipe(spec)];
    [this.heat, this.pipe].forEach((each, n) => {
      if (used[n] && !this.used[n]) each.open = true;
    });
    this.used = used;
    this.numbers.hidden = !hasHeat(spec);
    this.pipeSwitch.checked = isPipe(spec);
    this.swirl.hidden = !isPipe(spec);
    const kept = typed.some(isSwirlKey) ? " The swirl's formulas are kept." : "";
    const inside = hasAxis(spec) ? "A bottom wall's height above 0 makes an annulus. " : "";
    setText(
      this.pipeWords,
      isPipe(spec)
        ? `y is the radius. ${inside}Any formula below adds the swirl w, round the axis.`
        : `The bottom becomes its axis.${kept}`,
    );
  }
}
