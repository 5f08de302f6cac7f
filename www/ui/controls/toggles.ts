// The choices of element, stabilisation and start, and the note that says what to expect of them in this flow.

import { hasFormulas } from "../../flows/formulas.ts";
import { doubtAboutExact } from "../../flows/words.ts";
import type { Lab } from "../../lab.ts";
import { hasExact, isDisturbed, isStirred } from "../../runs/reference.ts";
import { ELEMENT_NAMES, startOf } from "../../runs/scene.ts";
import {
  elementEdits,
  hasContinuousPressure,
  hasPspg,
  isPenalised,
  isStablePair,
} from "../../solver/elements.ts";
import { isPipe } from "../../solver/fields.ts";
import { isSteadyCase } from "../../solver/steady.ts";
import type { Case } from "../../solver/types.ts";
import { edit } from "../actions/edit.ts";
import { openFlow } from "../actions/open-flow.ts";
import { all, byId, fillSelect, one, setText } from "../kit/dom.ts";

const STABILISATIONS = { none: "None", supg: "SUPG", pspg: "PSPG", "supg-pspg": "SUPG and PSPG" };

function noteFor(spec: Case, isParallel: boolean): string {
  if (!isStablePair(spec.element)) {
    const cure = isPenalised(spec)
      ? "so continuity is penalised: ∇·u\u00a0+\u00a010⁻⁶p\u00a0=\u00a00. Its pressure may be absurd"
      : "but PSPG stabilises its pressure";
    return `${ELEMENT_NAMES[spec.element]} is not inf-sup stable, ${cure}.`;
  }
  if (!hasExact(spec)) {
    if (isSteadyCase(spec)) return "With no exact solution, this flow has no L2 error.";
    const start = spec.initial_u || spec.initial_v ? "its formulas" : "rest";
    return `With no exact solution, this flow starts from ${start} and has no L2 error.`;
  }
  if (isDisturbed(spec)) {
    const elements = isParallel
      ? "the elements give the same curves"
      : "there is a pressure to tell the elements apart";
    return `What is measured now is a disturbance, not an error, and ${elements}.`;
  }
  if (isParallel)
    return `Both elements give the same curves here: they differ only in pressure, ${hasFormulas(spec) ? "which is simple in a parallel flow" : "and this flow has none"}.`;
  return "The elements differ only in pressure, and in this flow that can change the error.";
}

function offerFor(lab: Lab, isParallel: boolean): [label: string, take: () => void] {
  const { spec, compare } = lab.state;
  if (!isParallel || !isStablePair(spec.element)) {
    const isCompared = compare === "element";
    const both = hasExact(spec) ? "See both" : "See both elements";
    return [
      isCompared ? "Show one" : isStablePair(spec.element) ? both : "Compare with Taylor–Hood",
      () => lab.store.update({ compare: isCompared ? "none" : "element" }),
    ];
  }
  if (hasFormulas(spec)) return ["See them differ", () => openFlow(lab, "taylor-green")];
  const addVortex = (): void => {
    lab.seek(0);
    edit(lab, { vortex: "0.5", re: "100", re_st: "100", sides: "periodic" }, { field: "pressure" });
  };
  return ["Add a vortex", addVortex];
}

function connectNote(lab: Lab): void {
  const [note, offer] = [one("#element-note span"), one("#element-note button")];
  function show(isParallel: boolean): void {
    const { spec } = lab.state;
    setText(note, doubtAboutExact(spec) || noteFor(spec, isParallel));
    const [label, take] = offerFor(lab, isParallel && hasExact(spec));
    setText(offer, label);
    offer.onclick = take;
  }

  // Only the solver can tell whether formulas make a parallel flow.
  let isParallel: boolean | undefined;
  lab.store.watch(({ spec }) => {
    if (!hasFormulas(spec)) isParallel = !isStirred(spec);
    show(isParallel ?? false);
  });
  lab.onScene(({ state, shown: [{ layout }] }) => {
    const found = layout?.is_parallel && !isStirred(state.spec);
    if (found === undefined || found === isParallel) return;
    isParallel = found;
    show(found);
  });
}

/** They are out of sight until they are asked for, or are in use. */
function connectOtherElements(lab: Lab): void {
  const [more, row] = [byId("more-elements"), byId("other-elements")];
  const select = byId<HTMLSelectElement>("stabilise");
  let isAsked = false;
  function show(): void {
    const { spec } = lab.state;
    select.value = spec.stabilise ?? "none";
    const isInUse = !isStablePair(spec.element) || select.value !== "none";
    // It must not vanish under the hand that has just chosen "None".
    isAsked ||= row.contains(document.activeElement);
    row.hidden = !(isAsked || isInUse);
    more.hidden = isInUse;
    more.setAttribute("aria-expanded", String(!row.hidden));
    setText(more, row.hidden ? "more" : "fewer");
    select.disabled = isPipe(spec);
    select.title = isPipe(spec) ? "Stabilisation is for the plane only" : "";
    for (const option of select.options)
      option.disabled =
        hasPspg({ stabilise: option.value }) && !hasContinuousPressure(spec.element);
  }
  fillSelect(select, STABILISATIONS);
  select.onchange = (): void =>
    edit(lab, { stabilise: select.value === "none" ? "" : select.value });
  more.onclick = (): void => {
    more.focus();
    isAsked = !isAsked;
    show();
  };
  lab.store.watch(show);
}

function chooseElement(lab: Lab, element: string): void {
  const edits = elementEdits(lab.state.spec, element);
  edit(lab, edits);
  if ("stabilise" in edits && lab.state.spec.element === element)
    lab.notices.set("action", { text: "PSPG is now off: it needs a continuous pressure." });
}

export function connectToggles(lab: Lab): void {
  for (const radio of all<HTMLInputElement>("#toggles input")) {
    const key = radio.name as "element" | "start";
    radio.onchange = (): void =>
      key === "element" ? chooseElement(lab, radio.value) : edit(lab, { start: radio.value });
    lab.store.watch(({ spec }) => {
      radio.disabled = key === "start" && (!hasExact(spec) || isSteadyCase(spec));
      radio.checked = (key === "start" ? startOf(spec) : spec[key]) === radio.value;
    });
  }
  connectOtherElements(lab);
  connectNote(lab);
}
