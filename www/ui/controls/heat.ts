// The sliders of a flow with a temperature: Ra and Pr, or Pe where there is no Pr.

import type { Lab } from "../../lab.ts";
import { hasHeat } from "../../solver/fields.ts";
import { parseNumber } from "../../solver/rust.ts";
import type { Case } from "../../solver/types.ts";
import type { Edits } from "../actions/edit.ts";
import { element } from "../kit/dom.ts";
import { parameterField, type Quantity, quantityField } from "./quantity-field.ts";

/** In the usual scales of natural convection, Pe = 1 and Re = 1 / Pr. */
const isNatural = (spec: Case): boolean => spec.pe === 1 && spec.ra !== undefined;

/** Natural convection keeps Pe, and any other flow keeps Re. Each keeps its Strouhal number. */
export function prandtlEdits(spec: Case, text: string): Edits {
  const prandtl = /^\s*(∞|inf\w*)\s*$/i.test(text) ? Number.POSITIVE_INFINITY : parseNumber(text);
  if (!(prandtl > 0)) throw new Error("Pr accepts a number above 0.");
  const { re, re_st, pe = re, pe_st } = spec;
  if (isNatural(spec)) {
    // With Re = 0, only the heat equation tells the Strouhal number.
    const [ofFlow, ofHeat] = re > 0 ? [re_st / re, pe_st ?? re_st / re] : [0, pe_st ?? re_st];
    const strouhal = re > 0 ? ofFlow : ofHeat;
    const isImplied = pe_st === undefined && re > 0 && Number.isFinite(prandtl);
    return {
      re: String(1 / prandtl),
      re_st: String(strouhal / prandtl),
      ...(!isImplied && { pe_st: String(ofHeat) }),
    };
  }
  if (!Number.isFinite(prandtl)) throw new Error("An infinite Pr is Re = 0, with Pe above 0.");
  const next = Number((prandtl * re).toPrecision(12));
  return { pe: String(next), ...(pe_st && pe > 0 && { pe_st: String((pe_st / pe) * next) }) };
}

const PRANDTL: Quantity = {
  key: "pr",
  label: "Pr",
  title: "The Prandtl number, Pe / Re. It sets Pe; or Re and ReSt, if there is an Ra and Pe = 1",
  stops: [0.01, 0.025, 0.05, 0.1, 0.2, 0.5, 0.71, 1, 2, 3, 5, 7, 10, 20, 50, 100, 1000],
  read: ({ re, pe = re }) => Number((pe / re).toPrecision(6)) || 0,
  edits: prandtlEdits,
};

export function heatSliders(lab: Lab): HTMLElement {
  const [ra, pr, pe] = [
    parameterField(lab, "ra"),
    quantityField(lab, PRANDTL),
    parameterField(lab, "pe"),
  ].map(({ parts }) => element("div", {}, ...parts));
  const rows = element("div", { class: "heat-fields" }, ra, pr, pe);
  lab.store.watch(({ spec }) => {
    rows.hidden = !hasHeat(spec);
    pe.hidden = spec.re > 0 || isNatural(spec);
    pr.hidden = !pe.hidden;
  });
  return rows;
}
