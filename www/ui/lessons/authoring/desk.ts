// The draft that this tab is working on, and the way back from each thing that it has done.

import type { Experiment } from "../../../lessons/lesson.ts";
import { escaped, withTexts } from "../../../lessons/markup.ts";
import { type Act, perform } from "../../../lessons/own/acts.ts";
import { attempt } from "../../../lessons/own/attempt.ts";
import {
  DRAFT_PREFIX,
  type Draft,
  type DraftExperiment,
  Drafts,
  draftOf,
  newKey,
} from "../../../lessons/own/drafts.ts";
import type { Contents } from "../../../lessons/own/file.ts";

const CHOSEN_KEY = "rayleigh-channel chosen lesson";
const STEPS_KEY = "rayleigh-channel steps in the lesson editor";
const MAX_STEPS = 100;

/** The members whose changes, one after another, are one act of typing. */
const TYPED = /^(title|summary|question|choices|look|task|number|tolerance|hint|explanation)$/;

export const blank = (): Contents => ({ title: "", experiments: [] });

/** An act within a draft, or one that makes or deletes the whole of it. */
type Deed = Act | { kind: "create"; draft: Draft } | { kind: "delete" };

/** The deed that takes back `what`, or does it again. It is data, and outlasts a reload. */
interface Step {
  id: string;
  deed: Deed;
  what: string;
  /** Something was thrown away. */
  isLoss?: boolean;
}

export class Desk {
  readonly drafts = new Drafts(
    () => localStorage,
    () => sessionStorage,
  );
  readonly undos: Step[];
  readonly redos: Step[];
  /** None, until something has been written. */
  id?: string;
  /** The key of the experiment on show. */
  selected?: string;
  onWrite = (): void => {};
  /** If another tab deletes the draft, this one can still write it back. */
  private lastSeen = draftOf(blank());
  /** The drafts that a file has held since they were last changed. */
  private readonly saved = new Set<string | undefined>();
  /** Names the field that the last step was typed in. */
  private typedIn?: string;

  constructor() {
    this.id = attempt(() => sessionStorage.getItem(CHOSEN_KEY)) ?? undefined;
    if (this.id && !this.drafts.read(this.id)) this.id = undefined;
    const steps = attempt(() => JSON.parse(sessionStorage.getItem(STEPS_KEY) ?? ""));
    [this.undos, this.redos] = [steps?.undos ?? [], steps?.redos ?? []];
    addEventListener("beforeunload", (event) => {
      if (this.drafts.atRisk().some((id) => !this.saved.has(id))) event.preventDefault();
    });
  }

  get draft(): Draft {
    if (!this.id) this.choose(this.drafts.list()[0]?.[0]);
    this.lastSeen = (this.id && this.drafts.read(this.id)) || this.lastSeen;
    return this.lastSeen;
  }

  get experiment(): DraftExperiment | undefined {
    const { experiments } = this.draft;
    return experiments.find(({ key }) => key === this.selected) ?? experiments[0];
  }

  get isAtRisk(): boolean {
    return this.drafts.atRisk().some((id) => id === this.id);
  }

  onOtherTab(listener: () => void): void {
    addEventListener("storage", ({ key }) => key?.startsWith(DRAFT_PREFIX) && listener());
  }

  noteSaved(): void {
    this.saved.add(this.id);
  }

  choose(id: string | undefined): void {
    if (id !== this.id) this.lastSeen = draftOf(blank());
    this.id = id;
    // Without it, a reload opens the newest draft.
    if (id) attempt(() => sessionStorage.setItem(CHOSEN_KEY, id));
  }

  begin(contents: Contents): void {
    this.choose(undefined);
    this.record({ kind: "create", draft: draftOf(contents) }, "A lesson was begun.");
  }

  editLesson(changes: Partial<Contents>): void {
    this.set(undefined, changes);
  }

  /** One that another tab has just deleted comes back: someone is still writing it. */
  edit(experiment: DraftExperiment, changes: Partial<Experiment>): void {
    this.apply({ kind: "insert", at: this.draft.experiments.length, experiment });
    this.set(experiment.key, changes);
    Object.assign(experiment, changes);
  }

  add(experiment: Experiment): void {
    const [at, keyed] = [this.draft.experiments.length, { ...experiment, key: newKey() }];
    this.record({ kind: "insert", at, experiment: keyed }, `Experiment ${at + 1} was added.`);
  }

  move(key: string, by: 1 | -1): void {
    this.record({ kind: "move", key, by }, `An experiment was moved ${by > 0 ? "down" : "up"}.`);
  }

  replaceSetup({ key }: DraftExperiment, setup: string): void {
    this.record({ kind: "set", key, members: { setup } }, "The set-up was replaced.", true);
  }

  /** For a draft of version 3, which then looks as it did. */
  allowMarks(): void {
    const { title, summary, experiments } = withTexts(this.draft, escaped);
    this.record(
      { kind: "set", members: { title, summary, experiments, isPlain: false } },
      "Each $ and * that was there now has a backslash, and is shown as before.",
    );
  }

  deleteExperiment(key: string): void {
    const at = this.draft.experiments.findIndex((each) => each.key === key);
    this.record({ kind: "remove", key }, `Experiment ${at + 1} was deleted.`, true);
  }

  deleteDraft(): void {
    if (this.draft && this.id) this.record({ kind: "delete" }, "The lesson was deleted.", true);
  }

  /** Gives what was undone, or done again. */
  retrace(way: "undo" | "redo"): string | undefined {
    const [from, to] = way === "undo" ? [this.undos, this.redos] : [this.redos, this.undos];
    const step = from.pop();
    if (!step) return undefined;
    this.choose(step.id);
    const deed = this.apply(step.deed);
    if (deed) to.push({ ...step, id: this.id ?? step.id, deed });
    this.typedIn = undefined;
    this.keepSteps();
    return step.what;
  }

  private set(key: string | undefined, members: Record<string, unknown>): void {
    const name = Object.keys(members).join();
    const field = TYPED.test(name) ? `${key} ${name}` : undefined;
    if (field && field === this.typedIn && this.undos.at(-1)?.id === this.id) {
      this.apply({ kind: "set", key, members });
      this.onWrite();
    } else this.record({ kind: "set", key, members }, `A change to “${name}”.`);
    this.typedIn = field;
  }

  private record(deed: Deed, what: string, isLoss = false): void {
    const before = this.id;
    const back = this.apply(deed);
    const id = this.id ?? before;
    if (!back || !id) return;
    this.undos.push({ id, deed: back, what, isLoss });
    this.undos.splice(0, this.undos.length - MAX_STEPS);
    [this.redos.length, this.typedIn] = [0, undefined];
    this.keepSteps();
  }

  /** To the chosen draft. Gives the deed that takes it back, unless there was nothing to do. */
  private apply(deed: Deed): Deed | undefined {
    if (deed.kind === "create") {
      // Another tab may have written it back already.
      this.keep((this.id && this.drafts.read(this.id)) || deed.draft);
      return { kind: "delete" };
    }
    const { draft } = this;
    if (deed.kind === "delete") {
      if (this.id) this.drafts.remove(this.id);
      this.choose(undefined);
      return { kind: "create", draft };
    }
    const back = perform(draft, deed);
    if (back) this.keep(draft);
    if (back && "key" in back && back.key && back.kind !== "move") this.selected = back.key;
    return back;
  }

  private keep(draft: Draft): void {
    const [old, id] = [this.id, this.drafts.write(draft, this.id)];
    for (const step of [...this.undos, ...this.redos]) if (step.id === old) step.id = id;
    this.choose(id);
    this.lastSeen = draft;
    this.saved.delete(id);
  }

  private keepSteps(): void {
    const { undos, redos } = this;
    attempt(() => {
      // If there is no room for these, older ones must not come back in their place.
      sessionStorage.removeItem(STEPS_KEY);
      sessionStorage.setItem(STEPS_KEY, JSON.stringify({ undos, redos }));
    });
    this.onWrite();
  }
}
