// The panel of parameters.

import { hasFormulas } from "../../flows/formulas.ts";
import { recognise, TUTORIAL } from "../../flows/gallery.ts";
import { loadPart } from "../../host/parts.ts";
import type { Lab } from "../../lab.ts";
import { isStirred } from "../../runs/reference.ts";
import { hasHeat } from "../../solver/fields.ts";
import { isSteadyCase } from "../../solver/steady.ts";
import type { Case } from "../../solver/types.ts";
import { openFlow } from "../actions/open-flow.ts";
import { byId, element, one, setText } from "../kit/dom.ts";
import { PARAMETERS } from "./parameter-list.ts";
import { parameterField } from "./quantity-field.ts";
import { steadySwitch } from "./steady.ts";

/** A steady flow has no use for these. */
const OF_TIME = ["re_st", "dt", "steps", "bdf", "vortex", "position_history"];

/** These stay for a flow that is steady because of them. */
const MAKE_STEADY = ["re_st", "steps"];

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

/** Connects a part when a case first has a use for it. */
function awaitPart(
  lab: Lab,
  isWanted: (spec: Case) => boolean,
  connect: () => Promise<void>,
): void {
  let [isAsked, isAwaited] = [false, false];
  lab.busyChecks.push(() => isAwaited);
  lab.store.watch(({ spec }) => {
    if (isAsked || !isWanted(spec)) return;
    isAsked = isAwaited = true;
    // A missing part is told of by `loadPart`.
    connect()
      .catch(() => {})
      .finally(() => {
        isAwaited = false;
        lab.refresh();
      });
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
  awaitPart(lab, hasHeat, async () => {
    const { heatSliders } = await loadPart(() => import("./heat.ts"));
    byId("main-fields").prepend(heatSliders(lab));
  });
  awaitPart(
    lab,
    ({ bodies }) => Boolean(bodies),
    async () => (await loadPart(() => import("./body-scales.ts"))).connectBodyScales(lab),
  );
  const fields = PARAMETERS.map(({ key, stops }) => {
    const { parts, show } = parameterField(lab, key);
    const row = element(
      "div",
      { class: "field-row" },
      ...parts,
      key === "re" ? reynoldsNote(lab) : "",
    );
    byId(stops ? "main-fields" : "more-fields").append(row);
    lab.store.watch(({ spec }) => {
      row.hidden =
        OF_TIME.includes(key) &&
        isSteadyCase(spec) &&
        (Boolean(spec.steady) || !MAKE_STEADY.includes(key));
    });
    return show;
  });
  const more = one<HTMLDetailsElement>("#parameters details");
  more.ontoggle = (): void => {
    if (more.open) more.scrollIntoView({ block: "nearest" });
  };

  const follows = byId<HTMLInputElement>("re-follows");
  byId("reset").before(steadySwitch(lab));
  follows.onchange = (): void => {
    const { spec } = lab.state;
    if (follows.checked) lab.store.update({ spec: { ...spec, re: spec.re_st } });
  };
  lab.store.watch(({ spec }, cause) => {
    follows.checked = spec.re === spec.re_st && (follows.checked || cause === "address");
    one("label:has(#re-follows)").hidden = Boolean(spec.steady);
    const isTutorial = (recognise(spec)?.id ?? TUTORIAL) === TUTORIAL;
    setText(byId("reset"), isTutorial ? "Reset to the tutorial" : "Reset this flow");
  });

  byId("reset").onclick = (): void => {
    openFlow(lab, recognise(lab.state.spec)?.id ?? TUTORIAL);
    follows.checked = lab.state.spec.re === lab.state.spec.re_st;
    for (const show of fields) show();
  };
}
