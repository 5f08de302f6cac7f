// Keeps the subtitle and the Equations dialog true to the flow on show.

import { hasFormulas, isMoving, readingOf, statesExact } from "../../flows/formulas.ts";
import { wordsFor } from "../../flows/words.ts";
import { loadPart } from "../../host/parts.ts";
import type { Lab } from "../../lab.ts";
import { hasExact, isDisturbed } from "../../runs/reference.ts";
import { hasPspg, hasSupg, isPenalised, isStablePair } from "../../solver/elements.ts";
import { hasAxis, hasHeat, hasSwirl, isHeatKey, isPipe } from "../../solver/fields.ts";
import type { Case } from "../../solver/types.ts";
import { all, byId, one, setText } from "../kit/dom.ts";
import { tellIfMissing } from "./flow-tools.ts";

/** A part of the page with `data-if` is shown only while the fact of that name holds. */
function factsOf(spec: Case): Record<string, boolean> {
  const isStated = statesExact(spec);
  const hasFreeEnd = spec.sides === "open" && !(spec.left_u && spec.right_u);
  return {
    formulas: hasFormulas(spec),
    tutorial: !hasFormulas(spec),
    plane: !isPipe(spec),
    pipe: isPipe(spec),
    axis: hasAxis(spec),
    swirl: hasSwirl(spec),
    heat: hasHeat(spec),
    buoyancy: Boolean(spec.ra),
    steady: Boolean(spec.steady),
    "stable-pair": isStablePair(spec.element),
    [spec.element]: true,
    penalised: isPenalised(spec),
    supg: hasSupg(spec),
    pspg: hasPspg(spec),
    stabilised: hasSupg(spec) || hasPspg(spec),
    straight: !(spec.top_y || spec.bottom_y),
    shaped: Boolean(spec.top_y || spec.bottom_y),
    "moving-wall": isMoving(spec, "top_y") || isMoving(spec, "bottom_y"),
    bodies: Boolean(spec.bodies),
    force: Boolean(spec.force_x || spec.force_y || spec.force_w),
    traction:
      hasFreeEnd ||
      readingOf(spec).formulas.some(({ key, is_traction }) => is_traction && !isHeatKey(key)),
    [spec.wall]: true,
    exact: hasExact(spec),
    "no-exact": !hasExact(spec),
    "stated-exact": isStated,
    "tutorial-exact": hasExact(spec) && !isStated,
    disturbed: hasExact(spec) && isDisturbed(spec),
  };
}

export function connectFlowWords(lab: Lab): void {
  const dialog = byId<HTMLDialogElement>("equations");
  function fillEquations(): void {
    if (!hasFormulas(lab.state.spec)) return;
    const part = loadPart(() => import("../equations/index.ts"));
    part.catch(() => dialog.close());
    tellIfMissing(
      lab,
      part.then(({ showEquations }) => showEquations(lab)),
    );
  }
  one("[data-opens=equations]").addEventListener("click", fillEquations);

  let shown: Case | undefined;
  lab.store.watch(({ spec }) => {
    if (spec === shown) return;
    shown = spec;
    const [{ title, line }, facts] = [wordsFor(spec), factsOf(spec)];
    for (const name of all(".flow-title")) setText(name, title);
    setText(byId("flow-line"), line);
    for (const part of all("[data-if]")) part.hidden = !facts[part.dataset.if ?? ""];
    if (dialog.open) fillEquations();
  });
}
