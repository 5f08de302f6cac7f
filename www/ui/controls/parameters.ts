// The case's keys as sliders, typed fields and menus. A bad value is marked, and changes nothing.

import { bisectCenter } from "d3-array";
import { hasHeat } from "../../flows/equations.ts";
import { hasEffect, hasFormulas } from "../../flows/formulas.ts";
import { recognise, TUTORIAL } from "../../flows/gallery.ts";
import { loadPart } from "../../host/parts.ts";
import type { Lab } from "../../lab.ts";
import { isStirred } from "../../runs/reference.ts";
import { catalogue } from "../../solver/rust.ts";
import type { Case } from "../../solver/types.ts";
import { messageOf } from "../../state/notices.ts";
import type { Cause } from "../../state/store.ts";
import { scientific } from "../../views/format.ts";
import { type Edits, edited } from "../actions/edit.ts";
import { openFlow } from "../actions/open-flow.ts";
import { byId, element, fillSelect, one, setText } from "../kit/dom.ts";

export interface Parameter {
  key: keyof Case;
  label: string;
  /** The round values that its slider visits. Typing reaches all the others. */
  stops?: number[];
  choices?: Record<string, string>;
}

/** What a field shows and sets: a key, or a number that several keys make. */
export interface Quantity extends Omit<Parameter, "key"> {
  key: string;
  title: string;
  read(spec: Case): Case[keyof Case];
  edits(spec: Case, text: string): Edits;
}

const REYNOLDS = [
  0, 0.5, 1, 2, 3, 5, 7, 10, 15, 20, 30, 50, 70, 100, 150, 200, 300, 500, 700, 1000, 2000, 5000,
];
const ELEMENTS = [1, 2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 24, 32, 40, 48, 64, 80, 100];

export const PARAMETERS: Parameter[] = [
  { key: "re_st", label: "ReSt", stops: REYNOLDS },
  { key: "re", label: "Re", stops: REYNOLDS },
  { key: "nx", label: "Columns nx", stops: ELEMENTS },
  { key: "ny", label: "Rows ny", stops: ELEMENTS },
  {
    key: "dt",
    label: "Time step dt",
    stops: [
      0.001, 0.002, 0.0025, 0.005, 0.01, 0.0125, 0.02, 0.025, 0.04, 0.05, 0.1, 0.125, 0.2, 0.25,
    ],
  },
  { key: "steps", label: "Steps" },
  { key: "bdf", label: "BDF order", choices: { 1: "1", 2: "2", 3: "3", 4: "4" } },
  { key: "grading", label: "Row grading" },
  { key: "lx", label: "Length lx" },
  { key: "omega", label: "Frequency ω" },
  { key: "wall", label: "Wall velocity", choices: { cos: "cos ωt", sin: "sin ωt" } },
  {
    key: "sides",
    label: "Sides",
    choices: {
      "periodic-pinned": "Periodic, v = 0 on the seam",
      periodic: "Periodic, v free",
      open: "Separate ends (open)",
    },
  },
  { key: "vortex", label: "Added vortex" },
  {
    key: "position_history",
    label: "Mesh history",
    choices: { true: "Set: the mesh is at rest", false: "Unset: it seems to move at first" },
  },
];

/** They are on show only for a flow with a temperature. */
const HEAT_PARAMETERS: Parameter[] = [
  {
    key: "ra",
    label: "Ra",
    stops: [0, 100, 300, 1e3, 1500, 1700, 2e3, 3e3, 5e3, 1e4, 2e4, 5e4, 1e5, 2e5, 5e5, 1e6],
  },
  { key: "pe", label: "Pe", stops: REYNOLDS },
  { key: "pe_st", label: "PeSt" },
  { key: "up", label: "Up, in degrees" },
];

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
    edits: (_, text) => ({ [key]: text }),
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

/** A gallery flow's own slider comes first, and is fetched when one is first wanted. */
function connectFlowSlider(lab: Lab): void {
  const rows = new Map<string, HTMLElement[]>();
  let wanted: string | undefined;
  async function show(name: string): Promise<void> {
    const { definitionSlider } = await loadPart(() => import("./definitions.ts"));
    if (name !== wanted) return;
    const row = rows.get(name) ?? definitionSlider(lab, name, `flow-define-${name}`);
    rows.set(name, row);
    byId("main-fields").prepend(...row);
  }
  lab.store.watch(({ spec }) => {
    const name = recognise(spec)?.slider;
    if (name === wanted) return;
    wanted = name;
    for (const part of [...rows.values()].flat()) part.remove();
    // A missing part is told of by `loadPart`.
    if (name) show(name).catch(() => {});
  });
}

/** The sliders of heat are fetched when a case first has a temperature. */
function awaitHeat(lab: Lab): void {
  let isAsked = false;
  lab.store.watch(({ spec }) => {
    if (isAsked || !hasHeat(spec)) return;
    isAsked = true;
    // A missing part is told of by `loadPart`.
    loadPart(() => import("./heat.ts"))
      .then(({ heatSliders }) => byId("main-fields").prepend(heatSliders(lab)))
      .catch(() => {});
  });
}

/** It appears once Re has been set apart from ReSt, in the hope of an effect. */
function reynoldsNote({ store }: Lab): HTMLElement {
  const words = "No effect: Re multiplies (u·∇)u, which is 0 in parallel flow.";
  const note = element("p", { id: "re-note", class: "hint", role: "status" });
  store.watch(({ spec }) => {
    const isIdle = !hasFormulas(spec) && !isStirred(spec) && spec.re !== spec.re_st;
    setText(note, isIdle ? words : "");
  });
  return note;
}

export function connectParameters(lab: Lab): void {
  connectFlowSlider(lab);
  awaitHeat(lab);
  const fields = PARAMETERS.map(({ key, stops }) => {
    const { parts, show } = parameterField(lab, key);
    byId(stops ? "main-fields" : "more-fields").append(
      ...parts,
      key === "re" ? reynoldsNote(lab) : "",
    );
    return show;
  });
  const more = one<HTMLDetailsElement>("#parameters details");
  more.ontoggle = (): void => {
    if (more.open) more.scrollIntoView({ block: "nearest" });
  };

  const follows = byId<HTMLInputElement>("re-follows");
  follows.onchange = (): void => {
    const { spec } = lab.state;
    if (follows.checked) lab.store.update({ spec: { ...spec, re: spec.re_st } });
  };
  lab.store.watch(({ spec }, cause) => {
    follows.checked = spec.re === spec.re_st && (follows.checked || cause === "address");
    const isTutorial = (recognise(spec)?.id ?? TUTORIAL) === TUTORIAL;
    setText(byId("reset"), isTutorial ? "Reset to the tutorial" : "Reset this flow");
  });

  byId("reset").onclick = (): void => {
    openFlow(lab, recognise(lab.state.spec)?.id ?? TUTORIAL);
    follows.checked = lab.state.spec.re === lab.state.spec.re_st;
    for (const show of fields) show();
  };
}
