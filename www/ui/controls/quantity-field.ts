// A number of the case as a slider, a typed field or a menu. A bad value is marked, and changes nothing.

import { bisectCenter } from "d3-array";
import { hasEffect } from "../../flows/formulas.ts";
import type { Lab } from "../../lab.ts";
import { catalogue, editCase } from "../../solver/rust.ts";
import type { Case } from "../../solver/types.ts";
import { messageOf } from "../../state/notices.ts";
import type { Cause } from "../../state/store.ts";
import { scientific } from "../../views/format.ts";
import { type Edits, edited } from "../actions/edit.ts";
import { byId, element, fillSelect } from "../kit/dom.ts";
import { HEAT_PARAMETERS, PARAMETERS, type Parameter, reynoldsEdits } from "./parameter-list.ts";

/** What a field shows and sets: a key, or a number that several keys make. */
export interface Quantity extends Omit<Parameter, "key"> {
  key: string;
  title: string;
  read(spec: Case): Case[keyof Case];
  edits(spec: Case, text: string): Edits;
}

function textOf(value: Case[keyof Case]): string {
  if (value === Number.POSITIVE_INFINITY) return "∞";
  // A million, written out, would not fit in its field.
  if (Math.abs(Number(value)) >= 1e6) return scientific(Number(value), 1);
  return { [Math.PI]: "π", [2 * Math.PI]: "2π" }[Number(value)] ?? String(value ?? "");
}

export interface ParameterField {
  /** A label, a slider if it has one, the field and its remarks: one row of a `.fields` grid. */
  parts: HTMLElement[];
  /** Puts the field back to the case's value. */
  show(): void;
}

/** It follows the lab for good, so make it once and keep it. A second one needs its own `prefix`. */
export function parameterField(lab: Lab, key: keyof Case, prefix = ""): ParameterField {
  const parameter = [...PARAMETERS, ...HEAT_PARAMETERS].find((each) => each.key === key);
  const info = catalogue().keys.find(({ name }) => name === key);
  const meaning = parameter && catalogue().formula_keys.find(({ name }) => name === key)?.meaning;
  const quantity: Quantity = {
    label: key,
    ...parameter,
    key,
    title: info ? `${info.meaning}: ${info.accepts}` : (meaning ?? "A formula"),
    read: (spec) => spec[key] ?? whenUnset(spec, key),
    // ReSt is out of sight in a steady flow, and must still suit Re when the flow is run in time.
    edits: (spec, text) =>
      key === "re" && spec.steady
        ? reynoldsEdits(spec, editCase(spec, { re: text }).re)
        : { [key]: text },
  };
  return quantityField(lab, quantity, prefix);
}

function whenUnset(spec: Case, key: keyof Case): number | undefined {
  const { re, re_st, pe = re, geometry } = spec;
  const pe_st = re > 0 ? Number(((pe / re) * re_st).toPrecision(6)) : re_st;
  return { ra: 0, pe, pe_st, up: geometry === "axisymmetric" ? 0 : 90 }[key as string];
}

export function quantityField(lab: Lab, quantity: Quantity, prefix = ""): ParameterField {
  const { key, label, title, stops, choices, read, edits } = quantity;
  const attributes = {
    id: `${prefix}key-${key}`,
    name: key,
    title,
    "aria-describedby": `${prefix}${key}-problem`,
  };
  const field = choices
    ? element("select", attributes)
    : element("input", { ...attributes, type: "text", autocomplete: "off", spellcheck: "false" });
  if (field instanceof HTMLSelectElement) fillSelect(field, choices ?? {});
  const slider =
    stops &&
    element("input", {
      type: "range",
      max: String(stops.length - 1),
      "aria-label": `${label} slider`,
    });
  const problem = element("p", { id: `${prefix}${key}-problem`, class: "problem", hidden: "" });
  const idle = element("span", { class: "hint idle" }, "no effect on this flow");
  const parts = [
    element("label", { for: field.id }, label),
    ...(slider ? [slider] : []),
    field,
    idle,
    problem,
  ];

  function mark(text: string): void {
    if (!text && !problem.textContent) return;
    problem.textContent = text;
    problem.hidden = !text;
    field.setAttribute("aria-invalid", String(Boolean(text)));
    lab.notices.set("input", text ? { text, isQuiet: true } : undefined);
  }

  function show(): void {
    const value = read(lab.state.spec);
    mark("");
    field.value = textOf(value);
    if (!slider || !stops) return;
    slider.valueAsNumber = bisectCenter(stops, Number(value));
    slider.setAttribute("aria-valuetext", field.value);
  }

  function commit(text: string, cause: Cause): void {
    const isFollowed = key === "re_st" && byId<HTMLInputElement>("re-follows").checked;
    try {
      const spec = edited(lab.state.spec, edits(lab.state.spec, text));
      lab.store.update({ spec: isFollowed ? { ...spec, re: spec.re_st } : spec }, cause);
      show();
    } catch (error) {
      field.value = text;
      mark(messageOf(error));
    }
  }

  field.onchange = (): void => commit(field.value, "choice");
  field.onkeydown = (event): void => {
    if (event.key === "Escape") show();
  };
  if (slider && stops)
    slider.oninput = (): void => commit(String(stops[slider.valueAsNumber]), `drag ${key}`);

  // Other changes leave the field alone: someone may be typing in it.
  let shown: Case[keyof Case] | undefined;
  lab.store.watch(({ spec }, cause) => {
    if (read(spec) !== shown || cause === "address") show();
    shown = read(spec);
    field.disabled = !hasEffect(spec, key as keyof Case);
    idle.hidden = !field.disabled;
  });
  return { parts, show };
}
