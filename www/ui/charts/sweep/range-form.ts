// The number that a sweep varies, and its range. Nothing runs until the button is pressed.

import { hasEffect, hasFormulas } from "../../../flows/formulas.ts";
import type { Lab } from "../../../lab.ts";
import { parametersIn, SWEEP } from "../../../runs/sweep.ts";
import { parseNumber } from "../../../solver/rust.ts";
import type { Case, Parameter } from "../../../solver/types.ts";
import { messageOf } from "../../../state/notices.ts";
import type { State } from "../../../state/state.ts";
import { readValues, type Spread, spreadValues, writeSpread } from "../../../state/sweep-values.ts";
import { keyName } from "../../../views/sweep.ts";
import { offer } from "../../controls/chart-options.ts";
import { element, setText } from "../../kit/dom.ts";

const OF_TIME = ["re_st", "pe_st", "dt", "steps", "bdf", "vortex", "mode"];

function offeredIn(spec: Case): Parameter[] {
  const isIdle = (name: string): boolean =>
    (spec.steady && OF_TIME.includes(name)) || (name === "omega" && !hasEffect(spec, "omega"));
  return parametersIn(spec).filter(({ name }) => !isIdle(name));
}

/** The one that the flow is likeliest to depend on. */
function firstKeyOf(spec: Case): string {
  if (spec.ra) return "ra";
  if (!hasFormulas(spec) && !spec.steady) return "re_st";
  return spec.re > 0 ? "re" : (offeredIn(spec)[0]?.name ?? "re");
}

/** Up to the case's own value, which is known to run. */
function suggestedFor({ value, is_whole }: Parameter): Spread {
  const to = value || 1;
  const from = is_whole ? Math.ceil(to / 4) : value ? Number((to / 10).toPrecision(3)) : 0;
  return { from, to: from === to ? 4 * to : to, count: 10, isByRatio: false };
}

function spreadOf({ sweep_values }: State): Spread {
  const values = readValues(sweep_values);
  const [from, to] = [values[0], values[values.length - 1]];
  return { from, to, count: values.length, isByRatio: sweep_values.endsWith(":log") };
}

export function rangeForm(lab: Lab, problem: HTMLElement): HTMLElement {
  const [{ store }, study] = [lab, lab.studies.of(SWEEP)];
  const keys = element("select", { id: "sweep-key" });
  const [from, to, count] = ["from", "to", "count"].map((name) =>
    element("input", { type: "text", id: `sweep-${name}`, autocomplete: "off" }),
  );
  const spacing = element("select", { "aria-label": "The spacing of the points" });
  const start = element("button", { type: "submit", id: "sweep-button" }, "Sweep");
  const form = element(
    "form",
    { id: "sweep-range" },
    element("label", {}, "against", keys),
    element("label", {}, "from", from),
    element("label", {}, "to", to),
    element("label", {}, count, "points"),
    spacing,
    start,
  );

  /** Whether the form differs from the sweep on show. */
  let isEdited = false;
  function fill(spread: Spread): void {
    [from.value, to.value, count.value] = [spread.from, spread.to, spread.count].map(String);
    offer(spacing, { even: "equal steps", log: "equal ratios" }, spread.isByRatio ? "log" : "even");
  }
  function suggest(): void {
    const parameter = parametersIn(store.state.spec).find(({ name }) => name === keys.value);
    if (parameter) fill(suggestedFor(parameter));
  }
  function numberIn(field: HTMLInputElement, what: string): number {
    try {
      return parseNumber(field.value);
    } catch (error) {
      throw new Error(`${what} must be a number, but ${messageOf(error)}.`);
    }
  }
  function submit(): void {
    const spread = {
      from: numberIn(from, "The first value"),
      to: numberIn(to, "The last value"),
      count: numberIn(count, "The count of points"),
      isByRatio: spacing.value === "log",
    };
    spreadValues(spread);
    isEdited = false;
    store.update({ sweep: keys.value, sweep_values: writeSpread(spread) });
    study.resume();
  }

  keys.onchange = suggest;
  form.oninput = (): void => {
    [isEdited, problem.hidden] = [true, true];
    lab.refresh();
  };
  form.onsubmit = (event): void => {
    event.preventDefault();
    try {
      if (isEdited || study.status === "idle") submit();
      else if (study.status === "stopped") study.resume();
    } catch (error) {
      setText(problem, messageOf(error));
      problem.hidden = false;
    }
  };
  // The second half of a double click on Sweep is not a wish to stop.
  start.onclick = (event): void => {
    if (isEdited || (study.status !== "running" && event.detail < 2)) return;
    event.preventDefault();
    if (event.detail < 2) study.stop();
  };

  let shown = "";
  store.watch((state) => {
    const { chart, spec, sweep, sweep_values } = state;
    if (chart !== "sweep") return;
    const names = [...offeredIn(spec).map(({ name }) => name), ...(sweep ? [sweep] : [])];
    const subject =
      sweep_values && sweep
        ? `${sweep} ${sweep_values}`
        : `${sweep} ${firstKeyOf(spec)} ${spec.lx}`;
    const isNew = subject !== shown || !names.includes(keys.value);
    const labels = Object.fromEntries(names.map((name) => [name, keyName(name)]));
    offer(keys, labels, isNew ? sweep || firstKeyOf(spec) : keys.value);
    if (!isNew) return;
    [shown, isEdited, problem.hidden] = [subject, false, true];
    if (sweep && sweep_values) fill(spreadOf(state));
    else suggest();
  });
  lab.onScene(() => {
    const labels: Record<string, string> = { running: "Stop", stopped: "Carry on" };
    setText(start, (!isEdited && labels[study.status]) || "Sweep");
  });
  return form;
}
