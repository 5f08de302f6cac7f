// Newton's method, Picard's and the lab's own, on one step.

import type { Lab } from "../../lab.ts";
import { iterations } from "../../views/method/iterations.ts";
import type { Chart } from "../controls/chart-parts.ts";
import { element, setText } from "../kit/dom.ts";
import { stepCounter } from "./method/controls.ts";

export function connect(lab: Lab): Chart {
  const hint = element("span", { class: "hint" });
  lab.store.watch(({ spec }) => {
    const own =
      spec.steady || spec.re_st === 0
        ? "From rest, the lab raises Re and Ra in stages: each rise of its curve begins one."
        : "The lab guesses from the last steps, and keeps one matrix while that pays.";
    setText(hint, `Newton and Picard factorise anew at each iteration, and are not damped. ${own}`);
  });
  return { picture: iterations, controls: [stepCounter(lab), hint] };
}
