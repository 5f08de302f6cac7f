// Find the onset: the choice of a number, and of the range in which to look.

import type { Lab } from "../../../lab.ts";
import { SPECTRUM, stabilityViewOf, steadyCase } from "../../../runs/stability.ts";
import { parametersOf } from "../../../solver/figures.ts";
import { parseNumber } from "../../../solver/rust.ts";
import type { Case, Parameter } from "../../../solver/types.ts";
import { messageOf } from "../../../state/notices.ts";
import type { OnsetRange } from "../../../state/state.ts";
import { symbolOf } from "../../../views/stability/onset.ts";
import { verdictOf } from "../../../views/stability/words.ts";
import { button, element, fillSelect } from "../../kit/dom.ts";

/** A steady flow does not depend on these. */
const OF_RUNS_ALONE = ["dt", "omega", "vortex"];

/** The first range reaches this many times beyond the case's own value. */
const REACH = 4;

function numbersOf(spec: Case): Parameter[] {
  const matters = ({ name, is_whole }: Parameter): boolean =>
    !is_whole && !OF_RUNS_ALONE.includes(name);
  return parametersOf(steadyCase(spec)).filter(matters);
}

/** Most numbers destabilise as they grow, so the range goes down from an unstable flow. */
function rangeAround({ name, value }: Parameter, isUnstable: boolean): OnsetRange {
  const rounded = (number: number): number => Number(number.toPrecision(6));
  if (!value) return { key: name, from: 0, to: name === "ra" ? 1e4 : name === "re" ? 1000 : 1 };
  const [from, to] = isUnstable ? [value / REACH, value] : [value, value * REACH];
  return { key: name, from: rounded(from), to: rounded(to) };
}

export function connectOnset(lab: Lab): HTMLElement[] {
  const { store } = lab;
  let isUnstable = true;
  const choose = (key: string): void => {
    const number = numbersOf(lab.state.spec).find(({ name }) => name === key);
    if (number) store.update({ onset: rangeAround(number, isUnstable) });
  };
  const open = button("Find the onset", () => {
    const { result } = lab.studies.of(SPECTRUM);
    isUnstable = !result || verdictOf(result) !== "stable";
    choose(lab.state.spec.ra ? "ra" : "re");
    menu.focus();
  });

  const menu = element("select", { "aria-label": "The number to vary" });
  const ends = ["from", "to"].map(() => element("input", { autocomplete: "off" }));
  const close = button("Spectrum", () => {
    store.update({ onset: null });
    open.focus();
  });
  const labels = ["from ", "to "].map((label, n) => element("label", {}, label, ends[n]));
  const form = element("form", {}, menu, ...labels, element("button", {}, "Find"), close);
  menu.onchange = (): void => choose(menu.value);
  form.onsubmit = (event): void => {
    event.preventDefault();
    try {
      const [from, to] = ends.map(({ value }) => parseNumber(value));
      lab.notices.set("action", undefined);
      store.update({ onset: { key: menu.value, from, to } });
    } catch (error) {
      const text = `The range of the onset needs two numbers. ${messageOf(error)}`;
      lab.notices.set("action", { text });
    }
  };

  let shown: { onset: OnsetRange | null; spec: Case } | undefined;
  store.watch((state) => {
    const { onset, spec } = state;
    [open.hidden, form.hidden] = [stabilityViewOf(state) !== "spectrum", !onset];
    if (!onset || (shown?.onset === onset && shown.spec === spec)) return;
    const keys = [...numbersOf(spec).map(({ name }) => name), onset.key];
    fillSelect(menu, Object.fromEntries(keys.map((key) => [key, symbolOf(key)])));
    menu.value = onset.key;
    [ends[0].value, ends[1].value] = [String(onset.from), String(onset.to)];
    shown = { onset, spec };
  });
  return [open, form];
}
