// The editor's fields, laid out like the rectangle.

import { isMoving, statesExact } from "../../flows/formulas.ts";
import type { Lab } from "../../lab.ts";
import { hasExact } from "../../runs/reference.ts";
import { hasAxis, hasHeat } from "../../solver/fields.ts";
import type { Case, FormulaKey, Layout, SideKind } from "../../solver/types.ts";
import { short } from "../../views/format.ts";
import { element, setText } from "../kit/dom.ts";
import { isDormant } from "./attempt.ts";
import type { BodyList } from "./bodies.ts";
import { FormulaField } from "./field.ts";
import { Folds } from "./folds.ts";
import { Verdict } from "./verdict.ts";

/** In the order of `Layout.sides`. */
const SIDES = ["bottom", "right", "top", "left"] as const;
type Side = (typeof SIDES)[number];

const SIDE_TITLES = { bottom: "Bottom", right: "Right", top: "Top", left: "Left" };

const KIND_WORDS: Record<SideKind, string> = {
  periodic: "periodic",
  axis: "axis",
  wall: "fixed wall",
  "sliding-wall": "sliding wall",
  "slip-wall": "slip wall",
  pushed: "under a traction",
  given: "flow given",
  open: "open",
};

/** A formula of more characters has a row to itself. */
const SHORT = 16;

/** What an empty field stands for. */
function whenUnset(key: FormulaKey, spec: Case): string {
  if (key === "define") return "a = 0.1; k = 2*pi/lx";
  if (key === "top_u" && !spec.top_y) return `${spec.wall}(omega*t)`;
  if (key === "top_y") return "1";
  if (key === "bodies") return "none; or type circle(x, y, r), or paste points";
  if (key === "top_v" && isMoving(spec, "top_y")) return "the wall's";
  if (key === "bottom_v" && isMoving(spec, "bottom_y")) return "the wall's";
  if (key === "left_u" || key === "right_u") return "free";
  if (key === "bottom_y" && hasAxis(spec)) return "the axis";
  if (key === "exact_temp") return "unknown";
  if (key.endsWith("_temp") && key !== "initial_temp") return "insulated";
  if (!key.startsWith("exact")) return "0";
  if (key === "exact_p" || !hasExact(spec)) return "unknown";
  return key === "exact_u" && !statesExact(spec) ? "the tutorial's" : "0";
}

export class Form {
  readonly fields: FormulaField[] = [];
  /** Joins the ends, or separates them. There is one at each end, and both do the same. */
  readonly endButtons = [0, 1].map(() => element("button", { type: "button", class: "link" }));
  readonly sliders = element("div", { class: "fields" });
  readonly verdict = new Verdict();
  readonly folds: Folds;
  readonly parts: HTMLElement[];
  private readonly box = element("div", { class: "box hint" });
  private readonly kinds = SIDES.map(() => element("span", { class: "hint" }));
  private readonly axis = element("p", { class: "hint" });
  private readonly joined = [0, 1].map(() => element("p", { class: "hint" }));

  private readonly surface = element("div", { class: "components surface" });
  private readonly bodiesHint = element("span", { class: "hint" });

  constructor(lab: Lab, { adders, drawing, list, tunnel }: BodyList) {
    const rectangle = element("div", { class: "rectangle" }, this.box);
    rectangle.append(
      ...(["top", "left", "right", "bottom"] as const).map((side) => this.side(side)),
    );
    const force = ["x", "y"].map((axis) =>
      this.field(`force_${axis}`, ["f", element("sub", {}, axis)], `Force f${axis}`),
    );
    const vector = (prefix: string, title: string, names: string[]): HTMLElement[] =>
      names.map((name) => this.field(`${prefix}_${name}`, [name], `${title} ${name}`));
    const definitions = group("Definitions", "names for the other formulas", [
      this.field("define", [], "Definitions"),
    ]);
    definitions.append(this.sliders);
    const exact = group("Exact solution", "to compare with", [
      ...vector("exact", "Exact", ["u", "v", "w", "p"]),
      this.field("exact_temp", ["θ"], "Exact temperature"),
    ]);
    exact.append(this.verdict.box);
    this.surface.append(
      element("span", { class: "hint" }, "On them"),
      ...vector("body", "Surface", ["u", "v"]),
    );
    const bodies = group("Bodies", this.bodiesHint, [
      adders,
      drawing,
      this.field("bodies", [], "Bodies"),
      list,
      this.surface,
      tunnel,
    ]);
    const heights = (["top", "bottom"] as const).map((side) =>
      this.field(`${side}_y`, ["y", element("sub", {}, side)], `${SIDE_TITLES[side]} y`),
    );
    const walls = group("Walls", "their heights, in x and t", heights);
    walls.className = "heights";
    this.folds = new Folds(lab, (key, symbol, name) => this.field(key, symbol, name));
    this.parts = [
      rectangle,
      bodies,
      walls,
      this.folds.heat,
      this.folds.pipe,
      group("Force", "on the fluid everywhere", force),
      group("Start", "added to the velocity at t = 0", vector("initial", "Start", ["u", "v"])),
      exact,
      definitions,
      group("Refine", "how often to split the cells at each x and y", [
        this.field("refine", [], "Refine"),
      ]),
    ];
  }

  show(spec: Case, textOf: (key: FormulaKey) => string): void {
    const isOpen = spec.sides === "open";
    const hasSurface = (["bodies", "body_u", "body_v"] as const).some(textOf);
    this.surface.hidden = !hasSurface;
    setText(this.bodiesHint, hasSurface ? "to drag in the picture" : "solids in the flow");
    for (const field of this.fields) {
      const text = textOf(field.key);
      field.show(text, whenUnset(field.key, spec));
      const isOnBodies = field.key === "body_w" || field.key === "body_temp";
      const isIdle = isOnBodies ? !spec.bodies : field.key === "exact_temp" && !hasHeat(spec);
      const isBlank = !text && field.input !== document.activeElement;
      field.box.hidden = isDormant(field.key, spec) || (isIdle && isBlank);
      // A field must not jump to another row while it is typed in.
      if (field.input !== document.activeElement)
        field.box.classList.toggle("long", field.key === "bodies" || text.length > SHORT);
    }
    const typed: string[] = this.fields.map(({ key }) => key).filter(textOf);
    const keptOn = (side: Side): string =>
      typed.some((key) => key.startsWith(side)) ? " Its formulas are kept." : "";
    this.folds.show(spec, typed);
    setText(
      this.axis,
      hasAxis(spec) ? `On the axis, u is free and v\u00a0=\u00a00.${keptOn("bottom")}` : "",
    );
    (["left", "right"] as const).forEach((side, end) => {
      const seam = spec.sides === "periodic" ? "" : ", with v\u00a0=\u00a00";
      setText(
        this.joined[end],
        isOpen ? "" : `Joined to the ${end ? "left" : "right"} end${seam}.${keptOn(side)}`,
      );
      setText(this.endButtons[end], isOpen ? "Join the ends" : "Separate the ends");
    });
    setText(
      this.box,
      spec.top_y || spec.bottom_y ? `lx = ${short(spec.lx)}` : `${short(spec.lx)} × 1`,
    );
  }

  /** What the solver has made of each side's conditions. */
  showKinds({ sides, moving_walls: [bottom, top] }: Layout): void {
    const moves = [bottom, false, top, false];
    sides.forEach((kind, n) => {
      setText(this.kinds[n], moves[n] && kind === "wall" ? "moving wall" : KIND_WORDS[kind]);
      if (this.box.dataset[SIDES[n]] !== kind) this.box.dataset[SIDES[n]] = kind;
    });
  }

  private field(key: string, symbol: (Node | string)[], name: string): HTMLElement {
    const field = new FormulaField(key as FormulaKey, symbol, name);
    this.fields.push(field);
    return field.box;
  }

  private side(side: Side): HTMLElement {
    const title = SIDE_TITLES[side];
    const fields = ["u", "v"].map((name) =>
      this.field(`${side}_${name}`, [name], `${title} ${name}`),
    );
    const made = group(title, this.kinds[SIDES.indexOf(side)], fields);
    made.className = side;
    const end = ["left", "right"].indexOf(side);
    if (end >= 0) made.append(this.joined[end], this.endButtons[end]);
    if (side === "bottom") made.append(this.axis);
    return made;
  }
}

function group(title: string, hint: HTMLElement | string, fields: HTMLElement[]): HTMLElement {
  const words = typeof hint === "string" ? element("span", { class: "hint" }, hint) : hint;
  return element(
    "fieldset",
    {},
    element("legend", {}, element("b", {}, title), " ", words),
    element("div", { class: "components" }, ...fields),
  );
}
