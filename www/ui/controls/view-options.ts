// The Views panel: what is drawn in the channel, and beside it.

import type { Lab } from "../../lab.ts";
import type { View } from "../../state/state.ts";
import { FIELD_LABELS } from "../../views/channel/field.ts";
import { all, byId, fillSelect } from "../kit/dom.ts";

const COMPARISON_LABELS: Record<View["compare"], string> = {
  none: "Nothing",
  element: "The other element",
  start: "The other start",
  pinned: "A pinned case",
};

export function connectViewOptions({ store }: Lab): void {
  const [field, compare] = ["field", "compare"].map(byId<HTMLSelectElement>);
  const fieldLabels = Object.entries(FIELD_LABELS).map(([name, { menu }]) => [name, menu]);
  fillSelect(field, { none: "None", ...Object.fromEntries(fieldLabels) });
  fillSelect(compare, COMPARISON_LABELS);

  const pin = (): void => store.update({ compare: "pinned", pinned: store.state.spec });
  field.onchange = (): void => store.update({ field: field.value as View["field"] });
  compare.onchange = (): void => {
    if (compare.value === "pinned") pin();
    else store.update({ compare: compare.value as View["compare"], pinned: null });
  };
  byId("pin").onclick = pin;
  const clear = byId<HTMLButtonElement>("clear-stirs");
  clear.onclick = (): void => store.update({ spec: { ...store.state.spec, stirs: [] } });

  store.watch((state) => {
    [field.value, compare.value] = [state.field, state.compare];
    clear.disabled = state.spec.stirs.length === 0;
  });

  for (const box of all<HTMLInputElement>("[data-view]")) {
    const key = box.dataset.view as
      | "tracers"
      | "inspect"
      | "zoom"
      | "history"
      | "series"
      | "endless";
    box.onchange = (): void => store.update({ [key]: box.checked });
    store.watch((state) => {
      box.checked = state[key];
    });
  }
}
