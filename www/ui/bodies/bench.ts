// The bodies as they are being worked on. A gesture changes their text at once, and the case takes
// that text when the hand rests, if it can be meshed. Until then the last good run goes on.

import { draftsFor, keepDrafts } from "../../flows/drafts.ts";
import { needsOpenEnds } from "../../flows/formulas.ts";
import type { Lab } from "../../lab.ts";
import { type PastedBody, readBodies, type TypedBody } from "../../solver/bodies.ts";
import { readFormulas } from "../../solver/formulas.ts";
import type { Case } from "../../solver/types.ts";
import { CHARTS } from "../../state/charts.ts";
import type { Edits } from "../actions/edit.ts";
import { isInPlace, textsOfPasted } from "./pasted.ts";
import { type NewShape, placings } from "./placing.ts";
import { showReshaped, withFreeSeam } from "./reshape.ts";
import { type Change, rewritten, type Texts, withBody, withoutBody } from "./text.ts";
import { mayBecomeTunnel, TUNNEL_VIEW, tunnelEdits } from "./tunnel.ts";
import { bodyWords, titleOf } from "./words.ts";

/** A hand that is still for this long has rested. */
const REST_MS = 200;

export interface Arrangement {
  texts: Texts;
  bodies: TypedBody[];
  /** The case does not have these texts, or cannot run with them. */
  isRefused: boolean;
  remarks: string[];
}

function arranged(spec: Case, texts: Texts, isRefused: boolean): Arrangement | undefined {
  try {
    return { texts, bodies: readBodies(spec, texts), isRefused, remarks: [] };
  } catch {
    return undefined;
  }
}

export class Bench {
  /** The body that shows its grips. */
  selected = 0;
  /** While the editor is open, what is typed in it counts, even if it was refused. */
  isEditing = false;
  /** What a gesture has made, and the case has not taken. */
  preview?: Arrangement;
  /** Words for a screen reader, or for all, on what has just happened. */
  say = (_words: string): void => {};
  /** After it has changed what is typed in the editor, but not the case. */
  onDraft = (): void => {};
  private readonly listeners: (() => void)[] = [];
  private settled?: { spec: Case; draft?: string; isStopped: boolean; found?: Arrangement };
  private isStopped = false;
  private gesture = 0;
  /** The keys that the last refusal blamed. */
  private blamed: string[] = [];
  private timer?: number;

  constructor(private readonly lab: Lab) {
    let shown = lab.state.spec;
    lab.store.watch(({ spec }) => {
      if (spec === shown) return;
      shown = spec;
      this.drop();
    });
    lab.onScene(({ shown: [{ run }] }) => {
      const isStopped = run.failure?.step === 0;
      if (isStopped === this.isStopped) return;
      this.isStopped = isStopped;
      this.tell();
    });
  }

  /** Undefined while the text that is typed cannot be read. */
  get now(): Arrangement | undefined {
    return this.preview ?? this.base();
  }

  watch(listener: () => void): void {
    this.listeners.push(listener);
  }

  tell(): void {
    for (const listener of this.listeners) listener();
  }

  select(index: number): void {
    if (index === this.selected) return;
    this.selected = index;
    this.tell();
  }

  /** A large chart takes the channel's room. */
  showChannel(): void {
    if (CHARTS[this.lab.state.chart].isLarge) this.lab.store.update({ chart: "error" });
  }

  /** All changes until the next call are one step of the history. */
  beginGesture(): void {
    this.gesture++;
  }

  /** Of the selected body, as it was in `from`. */
  change(from: Arrangement, change: Change): void {
    const { spec } = this.lab.state;
    const { texts, remarks } = rewritten(spec, from.texts, this.selected, change);
    const next = arranged(spec, texts, false);
    if (!next || JSON.stringify(texts) === JSON.stringify(this.now?.texts)) return;
    this.preview = { ...next, remarks };
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.rest(), REST_MS);
    this.tell();
  }

  /** The gesture is over. What cannot be meshed springs back, and the refusal is shown. */
  finish(): void {
    const { preview } = this;
    const refusal = preview && this.rest();
    if (!preview || !refusal) return;
    this.drop();
    this.refuse(refusal, preview.texts);
  }

  /** Goes back to where a gesture began. */
  cancel(from: Arrangement): void {
    this.drop();
    if (!from.isRefused) this.take(from.texts);
  }

  add(shape: NewShape): void {
    this.addFirst(shape, placings(this.lab.state.spec, this.now?.bodies ?? [], shape));
  }

  addPasted(pasted: PastedBody): void {
    const { spec } = this.lab.state;
    const name = pasted.kind === "aerofoil" ? "aerofoil" : "polygon";
    const isAdded = this.addFirst(name, textsOfPasted(spec, this.now?.bodies ?? [], pasted));
    if (isAdded && pasted.kind === "table" && !isInPlace(spec, pasted)) {
      const text = "Those points do not fit in the channel, so the polygon was scaled and moved.";
      this.lab.notices.set("action", { text });
    }
  }

  /** Gives the refusal, if there is one. */
  addTyped(body: string): string | undefined {
    const { now } = this;
    if (!now) return "Mend the text of bodies first.";
    this.beginGesture();
    const refusal = this.take({ ...now.texts, bodies: withBody(now.texts.bodies, body) });
    if (refusal) return refusal;
    this.select(now.bodies.length);
    this.report("was added");
    return undefined;
  }

  remove(index: number): void {
    const { now } = this;
    if (!now) return;
    this.beginGesture();
    const texts = { ...now.texts, bodies: withoutBody(now.texts.bodies, now.bodies[index]) };
    const refusal = this.take(texts);
    if (refusal) this.refuse(refusal, texts);
    else {
      this.select(Math.max(0, index - 1));
      this.say(`${titleOf(now.bodies[index], index)} was removed.`);
    }
  }

  get mayBecomeTunnel(): boolean {
    return mayBecomeTunnel(this.lab.state.spec) && this.base()?.isRefused === false;
  }

  makeTunnel(): void {
    this.beginGesture();
    const refusal = this.take(tunnelEdits(this.lab.state.spec));
    if (refusal) this.lab.notices.set("action", { text: `Nothing was changed. ${refusal}` });
    else {
      this.lab.seek(0, TUNNEL_VIEW);
      this.say("A stream now enters at the left, and the walls are still.");
    }
  }

  /** Adds the first of these that can be meshed, and tells whether one could. */
  private addFirst(name: string, texts: string[]): boolean {
    let refusal: string | undefined;
    for (const body of texts) {
      const refused = this.addTyped(body);
      if (!refused) return true;
      refusal ??= refused;
    }
    const reason = refusal ?? "There is no room for it. Remove a body, or lengthen the channel.";
    this.lab.notices.set("action", { text: `No ${name} was added. ${reason}` });
    return false;
  }

  private base(): Arrangement | undefined {
    const [{ spec }, isStopped, settled] = [this.lab.state, this.isStopped, this.settled];
    const draft = this.isEditing ? draftsFor(spec).bodies?.trim() : undefined;
    if (settled?.spec === spec && settled.draft === draft && settled.isStopped === isStopped)
      return settled.found;
    const texts = { bodies: draft ?? spec.bodies ?? "", define: spec.define ?? "" };
    const found = arranged(spec, texts, isStopped || draft !== undefined);
    this.settled = { spec, draft, isStopped, found };
    return found;
  }

  private drop(): void {
    clearTimeout(this.timer);
    this.preview = undefined;
    this.tell();
  }

  /** Offers the preview to the case, and gives the refusal if there is one. */
  private rest(): string | undefined {
    clearTimeout(this.timer);
    const { preview } = this;
    if (!preview) return undefined;
    const refusal = preview.isRefused ? preview.remarks[0] : this.take(preview.texts);
    if (!refusal) this.report("is now", preview.remarks);
    else if (!preview.isRefused) {
      this.preview = { ...preview, isRefused: true, remarks: [refusal] };
      this.tell();
      this.say(refusal);
    }
    return refusal;
  }

  private report(verb: string, remarks: string[] = []): void {
    const body = this.now?.bodies[this.selected];
    if (body)
      this.say(
        [`${titleOf(body, this.selected)} ${verb}: ${bodyWords(body)}.`, ...remarks].join(" "),
      );
  }

  private take(edits: Edits): string | undefined {
    const { spec } = this.lab.state;
    const { case: next, faults } = readFormulas(spec, withFreeSeam(spec, edits), true);
    this.blamed = faults[0]?.keys ?? [];
    if (!next) return faults[0].message;
    const { bodies, ...others } = draftsFor(spec);
    const kept = this.isEditing || bodies === undefined ? others : { ...others, bodies };
    keepDrafts(spec, {});
    keepDrafts(next, kept);
    showReshaped(this.lab, next, `drag body ${this.gesture}`);
    return undefined;
  }

  private refuse(refusal: string, texts: Texts): void {
    const { spec } = this.lab.state;
    // Bodies that were refused already may need more than one change to mend them.
    if (this.isEditing && this.base()?.isRefused && texts.define === (spec.define ?? "")) {
      keepDrafts(spec, { ...draftsFor(spec), bodies: texts.bodies });
      this.onDraft();
      return;
    }
    const separate = (): void => {
      this.beginGesture();
      const again = this.take({ ...texts, sides: "open" });
      if (again) this.lab.notices.set("action", { text: again });
    };
    this.lab.notices.set("action", {
      text: `${refusal} The last good shape is kept.`,
      remedies: needsOpenEnds(this.blamed, spec)
        ? [{ label: "Separate the ends", apply: separate }]
        : [],
    });
  }
}
