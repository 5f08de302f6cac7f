// A case in words, to go under a picture that has left the page.

import { ELEMENT_NAMES, type Scene, START_NAMES } from "../runs/scene.ts";
import { catalogue } from "../solver/rust.ts";
import type { Case } from "../solver/types.ts";
import { short } from "../views/format.ts";

function parametersOf(spec: Case): string {
  const numbers = {
    Re: spec.re,
    ReSt: spec.re_st,
    ω: spec.omega,
    lx: spec.lx,
    grading: spec.grading,
    dt: spec.dt,
    vortex: spec.vortex,
  };
  const formulas = catalogue()
    .formula_keys.map(({ name }) => [name, spec[name as keyof Case]])
    .filter(([, text]) => text);
  const isWallReplaced = formulas.some(([name]) => name === "top_u");
  const words = [
    ELEMENT_NAMES[spec.element],
    START_NAMES[spec.start],
    `${spec.nx} × ${spec.ny} elements`,
    ...Object.entries(numbers).map(([name, value]) => `${name} = ${short(value, 5)}`),
    `BDF${spec.bdf}`,
    ...(isWallReplaced ? [] : [`wall ${spec.wall} ωt`]),
    `${spec.sides} sides`,
    ...(spec.stirs.length > 0 ? [`${spec.stirs.length} stirs`] : []),
    ...(spec.position_history ? [] : ["past positions unset"]),
  ].map((item) => item.replaceAll(" ", "\u00a0"));
  // A formula may be long, so a line may break inside it.
  return [...words, ...formulas.map(([name, text]) => `${name}\u00a0=\u00a0${text}`)].join(", ");
}

/** A line for each run on show. */
export function casesInWords({ shown, state }: Scene): string[] {
  return shown.map(
    ({ label, run }) =>
      `${state.compare === "pinned" ? `${label}: ` : ""}${parametersOf(run.spec)}`,
  );
}
