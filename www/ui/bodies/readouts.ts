// The drag, the lift and the Strouhal number, beside the other readouts.

import type { Lab } from "../../lab.ts";
import { FORCES, forcesOf, isSteady, scaleOf, strouhalOf } from "../../runs/forces.ts";
import { basisOf, figureText, forceText, nameOf, noCycleWords } from "../../views/force-words.ts";
import { element, one, setText } from "../kit/dom.ts";

function readout(name: string): (label: string, text: string, isShown: boolean) => HTMLElement {
  const [words, output] = [element("span"), element("output", { name, "aria-live": "off" })];
  const whole = element("label", { class: "force", hidden: "" }, words, " ", output);
  one(".readouts").append(whole);
  return (label, text, isShown) => {
    setText(words, label);
    setText(output, isShown ? text : "");
    whole.hidden = !isShown;
    return whole;
  };
}

export function connectForceReadouts(lab: Lab): void {
  const [forces, strouhal] = [FORCES.map(readout), readout("strouhal")];
  lab.onScene(({ shown: [track], state }) => {
    const { run, frame } = track;
    const scale = scaleOf(run.spec);
    // Steps in the wall have no force to speak of, unless it is asked for.
    const isShown = scale !== null && (scale.meeting[0] < scale.bodies || state.chart === "forces");
    const isCoefficient = Boolean(scale?.coefficients);
    const missing = frame || run.failure ? "–" : "…";
    FORCES.forEach((force, n) => {
      const text = (scale && forceText(track, force)) ?? missing;
      const isFelt = isShown && forcesOf(run.spec).includes(force);
      forces[n](nameOf(force, isCoefficient), text, isFelt).title = basisOf(run.spec);
    });
    const number = strouhalOf(run);
    const reason = isShown ? noCycleWords(run) : "";
    strouhal(
      "Strouhal number",
      number ? figureText(number) : reason ? "not settled" : missing,
      isShown && isCoefficient && !isSteady(run) && forcesOf(run.spec).includes("lift"),
    ).title = reason;
    one(".readouts").classList.toggle("with-forces", isShown);
  });
}
