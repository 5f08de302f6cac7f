// The editor of formulas. What is typed takes effect once it can run; until then it is a draft.

import { type Drafts, draftsFor, keepDrafts } from "../../flows/drafts.ts";
import { echoesOf } from "../../flows/echoes.ts";
import { formulasOf, hasTutorialWall, keyToMend, needsOpenEnds } from "../../flows/formulas.ts";
import type { Lab } from "../../lab.ts";
import { verdictOn } from "../../runs/reference.ts";
import { isPipe } from "../../solver/fields.ts";
import { type FormulaFault, type FormulaReport, readFormulas } from "../../solver/formulas.ts";
import type { StepFailure } from "../../solver/protocol.ts";
import type { Case, FormulaKey } from "../../solver/types.ts";
import type { Cause } from "../../state/store.ts";
import { type BodyTools, bodyTools } from "../bodies/index.ts";
import { showReshaped, wasSeamFreed } from "../bodies/reshape.ts";
import { definitionSlider, sliderDefinitions } from "../controls/definitions.ts";
import { button, byId, element, one } from "../kit/dom.ts";
import { adoptStyles } from "../kit/styles.ts";
import { attempt, awake, isDormant, tryDrafts } from "./attempt.ts";
import { BodyList } from "./bodies.ts";
import { copyEchoesAsText } from "./clipboard.ts";
import styles from "./editor.css?inline";
import type { FormulaField, Reading } from "./field.ts";
import { Form } from "./form.ts";
import { reference } from "./reference.ts";

/** A pause in typing that is longer than the one between two keys. */
const PAUSE_MS = 350;

const SEAM_FREED =
  "The seam is now free (sides: periodic), since v = 0 on it suits only a straight channel.";

const WALL_STOPPED = "The upper wall no longer slides. To slide it again, give the top a u.";

/** What a change did beyond what was typed. */
function sideEffects(before: Case, after: Case): string {
  const hasStopped = hasTutorialWall(before) && after.top_y && !after.top_u;
  const notes = [hasStopped && WALL_STOPPED, wasSeamFreed(before, after) && SEAM_FREED];
  return notes.filter(Boolean).join(" ");
}

/** A plain number or name is read as it stands, and needs no echo. */
function readingsOf(key: FormulaKey, { formulas, definitions }: FormulaReport): Reading[] {
  if (key === "define") {
    const worked = definitions.filter(({ number }) => number === null);
    return worked.map((definition) => ({ ...definition, lead: `${definition.name} =` }));
  }
  return formulas
    .filter((reading) => reading.key === key)
    .filter(({ is_traction, text }) => is_traction || !/^-?[\w.]+$/.test(text))
    .flatMap((reading) => echoesOf(reading));
}

/** A fault with no place came of what was typed, even if it names another key. */
function fieldOf({ keys, place }: FormulaFault, drafts: Drafts): string {
  if (place) return keys[0];
  return keys.find((key) => key in drafts) ?? Object.keys(drafts).at(-1) ?? keys[0];
}

class Editor {
  private readonly tools: BodyTools;
  private readonly form: Form;
  private readonly panel = element("section", {
    id: "editor",
    "aria-labelledby": "editor-title",
    hidden: "",
  });
  private readonly body = element("div", { class: "editor-body" });
  private readonly status = element("span", { role: "status" });
  private readonly discard = button("Discard", () => this.dropDrafts(), { class: "link" });
  private readonly sliders = new Map<string, HTMLElement[]>();
  private sliderNames = "";
  /** Each visit to a field is one spell of typing, and one entry in the browser's history. */
  private spell = 0;
  private timer?: number;
  private shown?: Case;
  /** The side effects of the last change that had any, and the case that came of it. */
  private note?: { spec: Case; words: string };
  /** Why the run on show stopped, if a formula did it. */
  private runFault?: StepFailure;

  constructor(private readonly lab: Lab) {
    adoptStyles(styles);
    this.tools = bodyTools(lab);
    this.form = new Form(lab, new BodyList(this.tools));
    this.build();
    for (const field of this.form.fields) this.listenTo(field);
    for (const control of this.form.endButtons) control.onclick = (): void => this.toggleEnds();
    this.form.folds.pipeSwitch.onchange = (): void => this.togglePipe();
    this.form.verdict.button.onclick = (): void => this.followExact();
    this.form.verdict.onShow = (field): void => lab.store.update({ field });
    copyEchoesAsText();
    lab.store.watch(({ spec, lesson }, cause) => {
      if (lesson) this.setOpen(false);
      if (spec === this.shown && cause !== "address") return;
      const words = cause !== "address" && this.shown && sideEffects(this.shown, spec);
      if (words) this.note = { spec, words };
      this.show();
      // A toggle may be all that a draft was waiting for.
      if (cause === "choice" && !this.panel.hidden) queueMicrotask(() => this.apply());
    });
    this.tools.bench.onDraft = (): void => this.show();
    lab.onScene(({ shown: [{ layout, run }] }) => {
      if (layout) this.form.showKinds(layout);
      const runFault = run.failure?.isRefused ? run.failure : undefined;
      if (runFault === this.runFault) return;
      this.runFault = runFault;
      this.show();
    });
  }

  open(key?: FormulaKey): void {
    // The editor and a lesson need the same room. Back returns to the lesson.
    if (this.lab.state.lesson) this.lab.store.update({ lesson: "", page: 1 });
    this.setOpen(true);
    this.show();
    const field = this.form.fields.find((each) => each.key === key);
    const fold = field?.box.closest("details");
    if (fold) fold.open = true;
    // A phone would cover half the editor with its keyboard, if a field took the focus unasked.
    if (!field) one("h2", this.panel).focus();
    else if (field.box.hidden) this.form.endButtons[0].focus();
    else field.input.focus();
  }

  private setOpen(isOpen: boolean): void {
    this.panel.hidden = !isOpen;
    this.tools.bench.isEditing = isOpen;
    if (!isOpen) this.tools.sketch.end();
    this.tools.bench.tell();
    document.documentElement.classList.toggle("editing", isOpen);
  }

  private build(): void {
    const help = reference();
    const helpButton = button(
      "Names and functions",
      () => {
        help.hidden = !help.hidden;
        helpButton.setAttribute("aria-expanded", String(!help.hidden));
        help.scrollIntoView({ block: "nearest" });
      },
      { class: "link", "aria-expanded": "false", "aria-controls": help.id },
    );
    this.body.append(help, ...this.form.parts);
    const close = (): void => {
      this.apply();
      this.setOpen(false);
      this.tellOfRefusal();
      byId("choose-flow").focus();
    };
    this.panel.append(
      element(
        "div",
        { class: "editor-head" },
        element("h2", { id: "editor-title", tabindex: "-1" }, "Formulas"),
        helpButton,
        button("Done", close, { class: "primary" }),
      ),
      this.body,
      element(
        "p",
        { class: "editor-status" },
        this.status,
        " ",
        this.discard,
        " ",
        this.form.verdict.button,
      ),
    );
    byId("panel").after(this.panel);
  }

  private listenTo({ box, input, key }: FormulaField): void {
    const setDraft = (text?: string): void => {
      const { spec } = this.lab.state;
      const { [key]: _, ...others } = draftsFor(spec);
      const isChanged = text !== undefined && text.trim() !== String(spec[key] ?? "");
      keepDrafts(spec, isChanged ? { ...others, [key]: text } : others);
    };
    const applyAndShow = (): void => {
      this.apply();
      // The remarks come into sight, unless that would take the text being typed out of it.
      if (box.offsetHeight < 0.8 * this.body.clientHeight) box.scrollIntoView({ block: "nearest" });
    };
    input.onfocus = (): void => {
      this.spell++;
    };
    input.oninput = (): void => {
      setDraft(input.value);
      clearTimeout(this.timer);
      this.timer = window.setTimeout(applyAndShow, PAUSE_MS);
    };
    input.onblur = (): void => {
      if (this.timer) this.apply();
    };
    input.onkeydown = (event): void => {
      const isEntered = event.key === "Enter" && key !== "define" && key !== "bodies";
      if (event.isComposing || !(isEntered || event.key === "Escape")) return;
      event.preventDefault();
      if (!isEntered) setDraft();
      applyAndShow();
    };
  }

  private apply(
    cause: Cause = `drag typing ${this.spell}`,
    from = this.lab.state.spec,
    drafts = draftsFor(from),
  ): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const { spec = from, left } = attempt(from, drafts);
    keepDrafts(this.lab.state.spec, {});
    keepDrafts(spec, left);
    if (spec === this.lab.state.spec) this.show();
    else showReshaped(this.lab, spec, cause);
  }

  /** Closing the editor must not make a refused formula seem to have been taken. */
  private tellOfRefusal(): void {
    const { spec } = this.lab.state;
    const waiting = awake(spec, draftsFor(spec));
    const [fault] = Object.keys(waiting).length > 0 ? tryDrafts(spec, waiting).faults : [];
    if (!fault) return;
    const key = fieldOf(fault, waiting) as FormulaKey;
    const mend = (): void => {
      this.lab.notices.set("action", undefined);
      this.open(key);
    };
    this.lab.notices.set("action", {
      text: `What you typed for ${key} is not in the flow on show. ${fault.message}`,
      remedies: [{ label: "Mend it", apply: mend }],
    });
  }

  private dropDrafts(): void {
    keepDrafts(this.lab.state.spec, {});
    this.show();
    one("h2", this.panel).focus();
  }

  private toggleEnds(): void {
    this.rearrange({ sides: this.lab.state.spec.sides === "open" ? "periodic" : "open" });
  }

  private togglePipe(): void {
    const { spec } = this.lab.state;
    if (isPipe(spec)) {
      this.rearrange({ geometry: undefined });
      return;
    }
    const isTilted = spec.up !== undefined && spec.up % 180 !== 0;
    const isStabilised = (spec.stabilise ?? "none") !== "none";
    this.rearrange({
      geometry: "axisymmetric",
      stabilise: undefined,
      ...(isTilted && { up: undefined }),
    });
    const words = [
      isStabilised && "A pipe takes no stabilisation, so that is off.",
      (isTilted || (spec.ra && spec.up === undefined)) && "Up is now along the axis.",
    ].filter(Boolean);
    if (words.length === 0 || this.lab.state.spec === spec) return;
    this.note = { spec: this.lab.state.spec, words: words.join(" ") };
    this.show();
  }

  /** The formulas that a change leaves no place for become drafts, until they have one again. */
  private rearrange(change: Partial<Pick<Case, "sides" | "geometry" | "stabilise" | "up">>): void {
    const { spec } = this.lab.state;
    const dormant = formulasOf(spec).filter(([key]) => isDormant(key, { ...spec, ...change }));
    const { case: next, faults } = readFormulas(spec, {
      ...Object.fromEntries(
        Object.entries(change).map(([key, value]) => [key, String(value ?? "")]),
      ),
      ...Object.fromEntries(dormant.map(([key]) => [key, ""])),
    });
    if (next) this.apply("choice", next, { ...Object.fromEntries(dormant), ...draftsFor(spec) });
    else this.lab.notices.set("action", { text: faults[0].message });
    this.show();
  }

  /** For a button that goes once it has mended its fault. */
  private separateEnds(): void {
    this.toggleEnds();
    this.form.endButtons[0].focus();
  }

  /** Makes the force and the sides those of the exact solution, as one step of the history. */
  private followExact(): void {
    const { spec } = this.lab.state;
    const edits = Object.fromEntries(verdictOn(spec).remedy);
    const { case: next, faults } = readFormulas(spec, edits, true);
    const drafts = Object.entries(draftsFor(spec)).filter(([key]) => !(key in edits));
    if (next) this.apply("choice", next, Object.fromEntries(drafts));
    this.form.verdict.answer(faults[0]?.message);
  }

  private show(): void {
    if (this.panel.hidden) return;
    const { spec } = this.lab.state;
    this.shown = spec;
    const drafts = draftsFor(spec);
    const waiting = awake(spec, drafts);
    const isWaiting = Object.keys(waiting).length > 0;
    const report = tryDrafts(spec, waiting);
    this.form.show(spec, (key) => drafts[key] ?? String(spec[key] ?? ""));

    const faults = report.faults.map((fault) => ({ ...fault, key: fieldOf(fault, waiting) }));
    for (const field of this.form.fields) {
      const { key } = field;
      const { message = "", keys = [] } = this.runFault ?? {};
      const stoppedRun = !(key in waiting) && keyToMend(keys, spec) === key;
      const fault = stoppedRun
        ? { message, keys, place: null }
        : faults.find((each) => each.key === key);
      const wayOut =
        fault && needsOpenEnds(fault.keys, spec)
          ? button("Separate the ends", () => this.separateEnds(), { class: "link way-out" })
          : undefined;
      field.remark(readingsOf(key, report), fault, wayOut);
    }
    this.tools.bench.tell();
    this.showSliders(spec, "define" in waiting);
    this.form.verdict.show(
      spec,
      Object.keys(waiting).some((key) => /^(define|exact)/.test(key)),
    );
    if (isWaiting) this.form.verdict.button.hidden = true;

    const [first] = faults;
    const note = spec === this.note?.spec ? this.note.words : undefined;
    const isFailing = !this.form.verdict.button.hidden && verdictOn(spec).flaws.length > 0;
    const cause = first?.place ? `In ${first.key}: ${first.message}` : first?.message;
    this.status.replaceChildren(
      ...(isWaiting && first ? [element("span", { class: "spoken" }, `${cause} `)] : []),
      !isWaiting
        ? (note ?? (isFailing ? "The exact solution fails." : "Changes take effect as you type."))
        : first
          ? `Mend ${first.key}. The last good run goes on.`
          : "Press Enter in a field to apply what is typed.",
    );
    this.panel.classList.toggle("noted", !isWaiting && Boolean(note));
    this.discard.hidden = !isWaiting;
    this.panel.classList.toggle("faulty", isWaiting && Boolean(first));
  }

  /** They move the case's own definitions, and so are put away while others are being typed. */
  private showSliders(spec: Case, isPutAway: boolean): void {
    const names = new Set(sliderDefinitions(spec).map(({ name }) => name));
    this.form.sliders.hidden = isPutAway;
    if (String([...names]) === this.sliderNames) return;
    this.sliderNames = String([...names]);
    const rows = [...names].flatMap((name) => {
      if (!this.sliders.has(name)) this.sliders.set(name, definitionSlider(this.lab, name));
      return this.sliders.get(name) ?? [];
    });
    this.form.sliders.replaceChildren(...rows);
  }
}

let editor: Editor | undefined;

/** With a key, its field takes the focus. */
export function openEditor(lab: Lab, key?: FormulaKey): void {
  editor ??= new Editor(lab);
  editor.open(key);
}
