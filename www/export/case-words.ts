// A case in words, to go under a picture that has left the page.

import { formulasOf, hasEffect, hasFormulas } from "../flows/formulas.ts";
import { wordsFor } from "../flows/words.ts";
import { hasExact } from "../runs/reference.ts";
import { ELEMENT_NAMES, type Scene, START_NAMES } from "../runs/scene.ts";
import type { Case } from "../solver/types.ts";
import { short } from "../views/format.ts";
import type { Caption } from "../views/picture.ts";

const SIDES_WORDS = {
  "periodic-pinned": "periodic-pinned sides",
  periodic: "periodic sides",
  open: "separate ends",
};

/** These keys hold several items, and not one formula. */
const LISTS = ["define", "bodies", "splits", "added_temp"];

/** They have no effect on a steady flow. */
const OF_TIME = ["start", "re_st", "dt", "vortex", "bdf", "stirs"];

/** Hundreds of corners or splits would crowd out the picture. */
const LONGEST_LIST = 400;

/** The numbers and choices, by their keys. One that does not apply is false. */
function settingsOf(spec: Case): Partial<Record<keyof Case, string | false>> {
  const number = (name: string, value: number): string => `${name} = ${short(value, 5)}`;
  return {
    element: ELEMENT_NAMES[spec.element],
    start: hasExact(spec) && START_NAMES[spec.start],
    // Bodies and refinement make the mesh finer than nx and ny say.
    nx:
      spec.bodies || spec.refine || spec.splits || spec.adapt
        ? `nx × ny = ${spec.nx} × ${spec.ny}`
        : `${spec.nx} × ${spec.ny} elements`,
    re: number("Re", spec.re),
    re_st: number("ReSt", spec.re_st),
    omega: hasEffect(spec, "omega") && number("ω", spec.omega),
    lx: number("lx", spec.lx),
    grading: number("grading", spec.grading),
    dt: number("dt", spec.dt),
    vortex: number("vortex", spec.vortex),
    bdf: `BDF${spec.bdf}`,
    wall: hasEffect(spec, "wall") && `wall ${spec.wall} ωt`,
    sides: SIDES_WORDS[spec.sides],
    stirs: spec.stirs.length > 0 && `${spec.stirs.length} stirs`,
    position_history: !spec.position_history && "past positions unset",
  };
}

function parametersOf(spec: Case, varied: string[] = []): string {
  const idle = spec.steady ? OF_TIME : [];
  const isKept = ([key]: [string, unknown]): boolean => ![...varied, ...idle].includes(key);
  const words = Object.entries(settingsOf(spec))
    .filter(isKept)
    .flatMap(([, text]) => (text ? [text.replaceAll(" ", "\u00a0")] : []));
  // A formula may be long, so a line may break inside it.
  const formulas = formulasOf(spec)
    .filter(isKept)
    .map(([key, text]) => {
      if (!LISTS.includes(key)) return `${key}\u00a0=\u00a0${text.replace(/\s*\n\s*/g, " ")}`;
      // A new line parts two items, unless it comes inside a body's brackets.
      const line = text
        .replace(/(?<=[,(])\s*\n\s*|\s*\n\s*(?=[,)])/g, " ")
        .replace(/[;\s]*\n\s*/g, "; ");
      const isCut = key !== "define" && line.length > LONGEST_LIST;
      return `${key}: ${isCut ? `${line.slice(0, LONGEST_LIST)}…` : line}`;
    });
  const title = hasFormulas(spec) ? `${wordsFor(spec).title}. `.replace("Your own", "A typed") : "";
  return title + [...words, ...formulas].join(", ");
}

/** A line for each run on show, or else for what a study's runs have in common. */
export function casesInWords({ shown, state }: Scene, caption?: Caption): string[] {
  if (caption) return [parametersOf(state.spec, caption.varied), caption.method];
  return shown.map(
    ({ name, run }) => `${state.compare === "pinned" ? `${name}: ` : ""}${parametersOf(run.spec)}`,
  );
}
