// The Reynolds number on the bodies, and the length and speed that it and the coefficients use.

import type { Lab } from "../../lab.ts";
import { scaleOf } from "../../runs/forces.ts";
import { parseNumber } from "../../solver/rust.ts";
import type { Case } from "../../solver/types.ts";
import { short } from "../../views/format.ts";
import { byId, element, one } from "../kit/dom.ts";
import { REYNOLDS, reynoldsEdits } from "./parameter-list.ts";
import { type Quantity, quantityField } from "./quantity-field.ts";

const withSomeRe = new WeakMap<Case, Case>();

/** U and D, which a creeping flow has too, though it has no coefficients. */
function scalesOf(spec: Case): { speed_scale?: number; length_scale?: number } {
  if (spec.re === 0 && !withSomeRe.has(spec)) withSomeRe.set(spec, { ...spec, re: 1 });
  try {
    const scale = scaleOf(withSomeRe.get(spec) ?? spec);
    return { speed_scale: scale?.coefficients?.speed, length_scale: scale?.diameter };
  } catch {
    // The run tells of bodies that cannot be used.
    return {};
  }
}

/** U·D, or 0 if nothing gives a speed. */
function factorOf(spec: Case): number {
  const { speed_scale = 0, length_scale = 0 } = scalesOf(spec);
  return speed_scale * length_scale;
}

const BODY_REYNOLDS: Quantity = {
  key: "re_body",
  label: "Re on body",
  title: "Re·U·D, with the U and D of the coefficients. It sets Re, and ReSt in proportion",
  stops: REYNOLDS.filter((stop) => stop <= 1000),
  read: (spec) => Number((spec.re * factorOf(spec)).toPrecision(5)),
  edits(spec, text) {
    const wanted = parseNumber(text);
    if (!(wanted >= 0)) throw new Error("Re on the body accepts a number from 0.");
    return reynoldsEdits(spec, Number((wanted / factorOf(spec)).toPrecision(9)));
  },
};

function scaleField(lab: Lab, key: "length_scale" | "speed_scale", label: string): HTMLElement[] {
  const title =
    "For the coefficients and Re on the body: a number or a formula. Left empty, the lab chooses it";
  const { parts } = quantityField(lab, {
    key,
    label,
    title,
    read: (spec) => spec[key],
    edits: (_, text) => ({ [key]: text }),
  });
  const field = parts[1] as HTMLInputElement;
  lab.store.watch(({ spec }) => {
    const chosen = scalesOf(spec)[key];
    field.placeholder = chosen === undefined ? "none" : short(chosen, 4);
  });
  return parts;
}

export function connectBodyScales(lab: Lab): void {
  const reynolds = element(
    "div",
    { id: "body-reynolds", class: "field-row" },
    ...quantityField(lab, BODY_REYNOLDS).parts,
  );
  const scales = element(
    "div",
    { class: "field-row" },
    ...scaleField(lab, "length_scale", "Body's size D"),
    ...scaleField(lab, "speed_scale", "Its speed U"),
  );
  one(".field-row:has(#key-re)").after(reynolds);
  byId("more-fields").append(scales);
  lab.store.watch(({ spec }) => {
    scales.hidden = !spec.bodies;
    reynolds.hidden = !(factorOf(spec) > 0);
  });
}
