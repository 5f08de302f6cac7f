// The element and start radios, and the note that says what to expect of them in this flow.

import { hasFormulas } from "../../flows/formulas.ts";
import { doubtAboutExact } from "../../flows/words.ts";
import type { Lab } from "../../lab.ts";
import { hasExact, isDisturbed, isStirred } from "../../runs/reference.ts";
import type { Case } from "../../solver/types.ts";
import { edit } from "../actions/edit.ts";
import { openFlow } from "../actions/open-flow.ts";
import { all, one, setText } from "../kit/dom.ts";

function noteFor(spec: Case, isParallel: boolean): string {
  if (!hasExact(spec)) {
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
  if (!isParallel) {
    const isCompared = compare === "element";
    return [
      (isCompared ? "Show one" : "See both") + (hasExact(spec) || isCompared ? "" : " elements"),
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

export function connectToggles(lab: Lab): void {
  for (const radio of all<HTMLInputElement>("#toggles input")) {
    const key = radio.name as "element" | "start";
    radio.onchange = (): void => edit(lab, { [key]: radio.value });
    lab.store.watch(({ spec }) => {
      // With no exact solution, both starts are the impulsive one.
      radio.disabled = key === "start" && !hasExact(spec);
      radio.checked = (radio.disabled ? "impulsive" : spec[key]) === radio.value;
    });
  }
  connectNote(lab);
}
