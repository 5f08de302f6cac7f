// What a case's formulas say of it.

import { type FormulaFault, type FormulaReport, readFormulas } from "../solver/formulas.ts";
import { catalogue } from "../solver/rust.ts";
import type { Case, FormulaKey } from "../solver/types.ts";

/** Left unset, these are not 0. */
const ZERO_COUNTS = ["pe", "pe_st", "up"];

/** The keys that a case adds to the tutorial's numbers, with their texts. */
export function formulasOf(spec: Case): [FormulaKey, string][] {
  return catalogue().formula_keys.flatMap(({ name }) =>
    spec[name] || (spec[name] === 0 && ZERO_COUNTS.includes(name))
      ? [[name, String(spec[name])]]
      : [],
  );
}

export const hasFormulas = (spec: Case): boolean => formulasOf(spec).length > 0;

/** Whether it has an exact solution of its own, and not the tutorial's or none. */
export const statesExact = (spec: Case): boolean =>
  Boolean(spec.exact_u || spec.exact_v || spec.exact_w || spec.exact_p);

const readings = new WeakMap<Case, FormulaReport>();

export function readingOf(spec: Case): FormulaReport {
  if (!readings.has(spec)) readings.set(spec, readFormulas(spec));
  return readings.get(spec) as FormulaReport;
}

/** The shape of each body, in the order typed. */
export function shapesOf({ bodies = "" }: Case): string[] {
  const text = bodies.normalize("NFKC").toLowerCase().replaceAll("airfoil", "aerofoil");
  return text.match(/\b(circle|ellipse|box|polygon|aerofoil)(?=\s*[([{])/g) ?? [];
}

/**
 * The same for the same formulas, however they are spelt, wherever their sliders and bodies stand,
 * and however the mesh is refined.
 */
export function signatureOf(spec: Case): string {
  const { definitions, formulas } = readingOf(spec);
  return [
    ...definitions.map(({ name, text, number }) => `${name}=${number === null ? text : ""}`),
    ...formulas
      .filter(({ key }) => key !== "refine" && !key.endsWith("_scale"))
      .map(({ key, text, is_traction }) => `${key}${is_traction ? ":" : "="}${text}`),
    ...formulas.flatMap(({ exchange }) => (exchange ? [exchange[0]] : [])),
    ...(spec.geometry === "axisymmetric" ? ["pipe"] : []),
    ...shapesOf(spec),
  ]
    .join(";")
    .toLowerCase();
}

/** Whether a wall's height holds t, itself or through definitions. */
export function isMoving(spec: Case, wall: "top_y" | "bottom_y"): boolean {
  if (!spec[wall]) return false;
  const { definitions, formulas } = readingOf(spec);
  const timed = new Set(["t"]);
  const holdsTime = (text = ""): boolean =>
    (text.match(/[\p{L}_][\p{L}\p{N}_]*/gu) ?? []).some((name) => timed.has(name));
  for (const { name, text } of definitions) if (holdsTime(text)) timed.add(name);
  return holdsTime(formulas.find(({ key }) => key === wall)?.text);
}

/** A fault's message, for where its place in the text of `bodies` is not on show. */
export function faultInWords({ keys, message, place }: FormulaFault, spec: Case): string {
  if (keys[0] !== "bodies" || !place) return message;
  const before = shapesOf({
    ...spec,
    bodies: [...(spec.bodies ?? "")].slice(0, place[0]).join(""),
  });
  return before.length > 0 ? `Body ${before.length} (${before.at(-1)}): ${message}` : message;
}

/** Of the keys that a refusal blames, the first that the case sets by a formula. */
export function keyToMend(blamed: string[], spec: Case): FormulaKey | undefined {
  return blamed.find((key): key is FormulaKey => formulasOf(spec).some(([set]) => set === key));
}

/** Whether a refusal that blames these keys would not have come with separate ends. */
export function needsOpenEnds(blamed: string[], spec: Case): boolean {
  return blamed.includes("sides") && spec.sides !== "open";
}

/** Whether the upper wall is the tutorial's, which slides to and fro. */
export const hasTutorialWall = (spec: Case): boolean => !spec.top_u && !spec.top_y;

/** Whether a key can change this flow. The tutorial's wall, and so ω, may have been replaced. */
export function hasEffect(spec: Case, key: keyof Case): boolean {
  if (hasTutorialWall(spec) || (key !== "wall" && key !== "omega")) return true;
  const { definitions, formulas } = readingOf(spec);
  return (
    key === "omega" && [...definitions, ...formulas].some(({ text }) => /\bomega\b/.test(text))
  );
}
