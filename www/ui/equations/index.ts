// In the Equations dialog: the shape, conditions, force, start and exact solution that formulas give.

import { echoesOf } from "../../flows/echoes.ts";
import { isMoving, readingOf, statesExact } from "../../flows/formulas.ts";
import type { Lab } from "../../lab.ts";
import { readBodies } from "../../solver/bodies.ts";
import { hasAxis, hasHeat, hasSwirl } from "../../solver/fields.ts";
import { type FormulaReading, readFormulas } from "../../solver/formulas.ts";
import { readLink } from "../../solver/rust.ts";
import type { Case, FormulaKey } from "../../solver/types.ts";
import { short } from "../../views/format.ts";
import { bodyWords } from "../bodies/words.ts";
import { byId, element, tableRow } from "../kit/dom.ts";
import { typeset } from "../kit/math.ts";

/** Each row's heading, and the name of each of its keys' values. */
const ROWS: [heading: string, Partial<Record<FormulaKey, string>>][] = [
  ["Top, y = 1", { top_y: "y", top_u: "u", top_v: "v", top_w: "w", top_temp: "θ" }],
  [
    "Bottom, y = 0",
    { bottom_y: "y", bottom_u: "u", bottom_v: "v", bottom_w: "w", bottom_temp: "θ" },
  ],
  ["Left, x = 0", { left_u: "u", left_v: "v", left_w: "w", left_temp: "θ" }],
  ["Right, x = lx", { right_u: "u", right_v: "v", right_w: "w", right_temp: "θ" }],
  ["On the bodies", { body_u: "u", body_v: "v", body_w: "w", body_temp: "θ" }],
  ["Force f", { force_x: "x-component", force_y: "y-component", force_w: "w-component" }],
  ["Source of heat", { heat_source: "q" }],
  ["Added at t = 0", { initial_u: "u", initial_v: "v", initial_w: "w", initial_temp: "θ" }],
  ["Exact solution", { exact_u: "u", exact_v: "v", exact_w: "w", exact_p: "p", exact_temp: "θ" }],
  ["Scales", { length_scale: "D", speed_scale: "U" }],
  ["Refinement", { refine: "level" }],
];

const PARTS = ["top", "bottom", "left", "right", "body"];

const TRACTIONS: Record<string, string> = { u: "x-traction", v: "y-traction", w: "w-traction" };

/** What the keys that have a meaning when unset stand for, read as if they were typed. */
function unsetReadings(spec: Case): FormulaReading[] {
  const onEach = (suffix: string, text: string): Record<string, string> =>
    Object.fromEntries(PARTS.map((part) => [`${part}_${suffix}`, text]));
  const texts = {
    ...(hasSwirl(spec) && onEach("w", "0")),
    ...(hasHeat(spec) && onEach("temp", "insulated")),
    ...{ top_u: spec.top_y ? "0" : `${spec.wall}(omega*t)`, bottom_u: "0" },
    ...(!isMoving(spec, "top_y") && { top_v: "0" }),
    ...(!isMoving(spec, "bottom_y") && { bottom_v: "0" }),
    ...(spec.bodies && { body_u: "0", body_v: "0" }),
    ...{ left_u: "free", left_v: "0", right_u: "free", right_v: "0" },
    ...(statesExact(spec) && { exact_u: "0", exact_v: "0" }),
  };
  return readFormulas(readLink("").case, texts).formulas;
}

function row(heading: string, parts: (HTMLElement | string)[]): HTMLElement[] {
  if (parts.length === 0) return [];
  const made = tableRow(heading.replaceAll(" = ", "\u00a0=\u00a0"));
  made.append(element("td", {}, element("div", {}, ...parts)));
  return [made];
}

function bodyRows(spec: Case): HTMLElement[] {
  return readBodies(spec).flatMap((body, n) =>
    row(`Body ${n + 1}`, [`${body.name}: ${bodyWords(body)}`]),
  );
}

function upInWords(spec: Case): string[] {
  const { ra, geometry, up = geometry === "axisymmetric" ? 0 : 90 } = spec;
  return ra ? [`${short(up)}° from the x axis`] : [];
}

export function showEquations({ state: { spec } }: Lab): void {
  const own = readingOf(spec);
  const readings = [...own.formulas, ...unsetReadings(spec)];
  const rows = ROWS.flatMap(([heading, names]) => {
    const parts = Object.entries(names).flatMap(([key, name]): (HTMLElement | string)[] => {
      const reading = readings.find((each) => each.key === key);
      if (!reading) return /^(top|bottom)_v/.test(key) ? ["v follows the wall"] : [];
      return echoesOf(reading, name, TRACTIONS[name]).map((echo) => typeset(echo, echo.lead));
    });
    if (names.bottom_u && hasAxis(spec))
      return row("Axis, y = 0", [hasSwirl(spec) ? "v = w = 0, by symmetry" : "v = 0, by symmetry"]);
    if (names.body_u) return [...bodyRows(spec), ...row(heading, spec.bodies ? parts : [])];
    if ((names.top_y && spec.top_y) || (names.bottom_y && spec.bottom_y))
      return row(heading.split(",")[0], parts);
    if (spec.sides === "open" || !(names.left_u || names.right_u)) return row(heading, parts);
    const seam = spec.sides === "periodic" ? "periodic" : "periodic, with v = 0";
    return row("Ends", names.left_u ? [seam] : []);
  });
  const definitions = own.definitions.map((each) => typeset(each, `${each.name} =`));
  byId("flow-conditions").replaceChildren(
    element("tbody", {}, ...rows, ...row("Up", upInWords(spec)), ...row("where", definitions)),
  );
}
