// Whether the exact solution solves the case, and the offer to make it do so.

import { readingOf, statesExact } from "../../flows/formulas.ts";
import { flawsOf, verdictOn } from "../../runs/reference.ts";
import { isPipe } from "../../solver/fields.ts";
import type { Case } from "../../solver/types.ts";
import type { View } from "../../state/state.ts";
import { short } from "../../views/format.ts";
import { button, element, setText } from "../kit/dom.ts";
import { adoptStyles } from "../kit/styles.ts";
import styles from "./verdict.css?inline";

const listed = (items: string[]): string => new Intl.ListFormat("en-GB").format(items);

function wordsOn(spec: Case): string {
  const { flaws, is_pressure_alone, is_too_long, unchecked } = verdictOn(spec);
  if (flaws.length === 0 && is_too_long) return "It is too long to be checked in full.";
  if (flaws.length === 0 && unchecked.length > 0)
    return `No fault was found, but it was not checked against ${listed(unchecked)}.`;
  if (flaws.length === 0) {
    const ofFlow = statesExact(spec) ? ["continuity", "momentum"] : [];
    const ofHeat = spec.exact_temp ? ["the heat equation"] : [];
    return `Checked: it satisfies ${listed([...ofFlow, ...ofHeat, "the sides"])}.`;
  }
  const weight = isPipe(spec) ? "/y" : "";
  const [{ what, miss, at }] = flaws;
  const place = at.map((value, n) => `${"xyt"[n]}\u00a0=\u00a0${short(value, 2)}`).join(", ");
  return [
    `It does not satisfy ${flawsOf(spec, Number.POSITIVE_INFINITY)}.`,
    `At ${place} it misses ${flaws.length > 1 ? "the first " : ""}by ${short(miss, 2)}.`,
    is_pressure_alone && "The velocity is right: only p is wrong.",
    what === "continuity" &&
      `No force can mend continuity. Try u = diff(psi, y)${weight} and v = -diff(psi, x)${weight}, for a psi that you define.`,
  ]
    .filter(Boolean)
    .join(" ");
}

export class Verdict {
  /** It stands in the editor's foot, which is always in sight. */
  readonly button = element(
    "button",
    { type: "button", class: "link" },
    "Make the force and the sides follow it",
  );
  onShow = (_field: View["field"]): void => {};
  private readonly showForce = element(
    "p",
    { class: "hint" },
    "See the manufactured force ",
    button("along x", () => this.onShow("force-x"), { class: "link" }),
    " or ",
    button("along y", () => this.onShow("force-y"), { class: "link" }),
    ".",
  );
  private readonly words = element("p", { "aria-live": "polite", tabindex: "-1" });
  private readonly refusal = element("p", { class: "problem", "aria-live": "polite", hidden: "" });
  readonly box = element("div", { class: "exact-check" }, this.words, this.showForce, this.refusal);
  private shown?: Case;

  constructor() {
    adoptStyles(styles);
  }

  /** It is of the case that runs, and so is put away while another solution is being typed. */
  show(spec: Case, isPutAway: boolean): void {
    this.box.hidden = isPutAway || !(statesExact(spec) || spec.exact_temp);
    this.button.hidden = this.box.hidden || verdictOn(spec).remedy.length === 0;
    if (this.box.hidden || spec === this.shown) return;
    this.shown = spec;
    const { flaws } = verdictOn(spec);
    this.words.className = flaws.length > 0 ? "problem" : "hint";
    setText(this.words, wordsOn(spec));
    this.showForce.hidden = !readingOf(spec).formulas.some(
      ({ key, is_manufactured }) => is_manufactured && /^force_[xy]/.test(key),
    );
    this.refusal.hidden = true;
  }

  /** After the button was pressed: why nothing changed, if it did not. */
  answer(refusal?: string): void {
    this.refusal.hidden = !refusal;
    setText(this.refusal, refusal ? `Nothing was changed. ${refusal}` : "");
    this.words.focus();
    this.box.scrollIntoView({ block: "nearest" });
  }
}
