// The kinds of field that the lesson editor is made of.

import { proseOf } from "../../../lessons/markup.ts";
import { element } from "../../kit/dom.ts";
import { directionOf } from "../direction.ts";
import { keepPowersOfPastes } from "./paste.ts";

/** It has no `maxlength`, which would cut pasted text in silence. The reader names what is too long. */
export function textBox(
  label: string,
  text: string,
  onInput: (text: string) => void,
  rows = 0,
): HTMLInputElement | HTMLTextAreaElement {
  const attributes = { "aria-label": label, autocomplete: "off", dir: directionOf(proseOf(text)) };
  const box =
    rows > 0
      ? element("textarea", { ...attributes, rows: String(rows) })
      : element("input", { ...attributes, type: "text" });
  box.value = text;
  box.oninput = (): void => {
    box.dir = directionOf(proseOf(box.value));
    onInput(box.value);
  };
  keepPowersOfPastes(box);
  return box;
}

export function labelled(box: HTMLElement, hint = ""): HTMLElement {
  const words = [
    element("b", {}, box.getAttribute("aria-label") ?? ""),
    " ",
    element("span", { class: "hint" }, hint),
  ];
  return element("label", { class: "labelled" }, element("span", {}, ...words), box);
}

export interface Offer<Value> {
  value: Value;
  label: string;
}

/** Boxes to tick, folded away under a line that names those which are ticked. */
export function picker<Value>(
  title: string,
  offers: Offer<Value>[],
  ticked: Value[],
  onChange: (values: Value[]) => void,
): HTMLDetailsElement {
  const same =
    (a: Value) =>
    (b: Value): boolean =>
      JSON.stringify(a) === JSON.stringify(b);
  const named = element("span", { class: "hint" });
  let chosen = ticked;
  function name(): void {
    const labels = chosen.map((one) => offers.find(({ value }) => same(one)(value))?.label);
    named.textContent = labels.join("; ") || "none";
  }
  const boxes = offers.map(({ value, label }) => {
    const box = element("input", { type: "checkbox" });
    box.checked = chosen.some(same(value));
    box.onchange = (): void => {
      chosen = box.checked ? [...chosen, value] : chosen.filter((each) => !same(value)(each));
      name();
      onChange(chosen);
    };
    return element("label", {}, box, element("bdi", {}, label));
  });
  name();
  return element(
    "details",
    {},
    element("summary", {}, element("b", {}, title), " ", named),
    element("div", { class: "checks" }, ...boxes),
  );
}
