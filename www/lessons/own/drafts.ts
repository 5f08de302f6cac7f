// The lessons that are being written in this browser. Every change is made to the newest stored
// text, so two tabs add to a draft and never put back an older one.

import type { Experiment } from "../lesson.ts";
import { hasMarks } from "../markup.ts";
import { attempt } from "./attempt.ts";
import type { Contents } from "./file.ts";

/** The key tells which experiment a change is meant for, wherever another tab has moved it. */
export type DraftExperiment = Experiment & { key: string };

/** As it was typed, so it may have blanks and faults. */
export interface Draft extends Contents {
  experiments: DraftExperiment[];
  /** When, in milliseconds. */
  changed: number;
}

/** A draft that the lasting storage refused, and the stored text that it grew from. */
interface Held {
  text: string;
  base: string | null;
}

export const DRAFT_PREFIX = "rayleigh-channel lesson ";

export const newKey = (): string => Math.random().toString(36).slice(2, 12);

function idsIn(storage: () => Storage): string[] {
  const keys = attempt(() => Array.from({ length: storage().length }, (_, n) => storage().key(n)));
  return (keys ?? []).flatMap((key) => (key?.startsWith(DRAFT_PREFIX) ? [key] : []));
}

export function draftOf({ title, summary, isPlain = false, experiments }: Contents): Draft {
  const keyed = experiments.map((each) => ({ ...structuredClone(each), key: newKey() }));
  return { title, summary, isPlain, experiments: keyed, changed: 0 };
}

/** Drops the choices that were left blank. */
export function finished({ title, summary, isPlain, experiments }: Draft): Contents {
  const isTyped = (text?: string): boolean => Boolean(text?.trim());
  const finish = ({ choices = [], answer = -1, ...rest }: Experiment): Experiment => ({
    ...rest,
    choices: choices.filter(isTyped),
    answer: isTyped(choices[answer]) ? choices.slice(0, answer).filter(isTyped).length : undefined,
  });
  return { title, summary, isPlain, experiments: experiments.map(finish) };
}

export class Drafts {
  private readonly held = new Map<string, Held>();

  /** What `lasting` refuses goes to the tab's own storage, and so outlasts a reload at least. */
  constructor(
    private readonly lasting: () => Storage,
    private readonly ofTab: () => Storage,
  ) {
    for (const id of idsIn(ofTab)) {
      const held = attempt(() => JSON.parse(ofTab().getItem(id) ?? ""));
      if (held) this.held.set(id, held);
    }
  }

  /** The most recently changed comes first. */
  list(): [id: string, draft: Draft][] {
    const ids = new Set([...idsIn(this.lasting), ...this.held.keys()]);
    return [...ids]
      .map((id): [string, Draft | undefined] => [id, this.read(id)])
      .filter((entry): entry is [string, Draft] => entry[1] !== undefined)
      .sort(([, a], [, b]) => b.changed - a.changed);
  }

  read(id: string): Draft | undefined {
    return attempt(() => {
      const draft: Draft = JSON.parse(this.held.get(id)?.text ?? this.stored(id) ?? "");
      // One that does not say is of version 3. With no marks to keep as they are, it can move on.
      return { ...draft, isPlain: hasMarks(draft) && (draft.isPlain ?? true) };
    });
  }

  /** The drafts that would be lost with this tab. */
  atRisk(): string[] {
    return [...this.held.keys()];
  }

  /** Gives the id, which is a new one if this tab and another have gone separate ways. */
  write(draft: Draft, id = DRAFT_PREFIX + newKey()): string {
    const base = this.stored(id);
    if (this.held.has(id) && this.held.get(id)?.base !== base) {
      this.release(id);
      return this.write({ ...draft, title: `${draft.title} (from this tab)` });
    }
    const text = JSON.stringify({ ...draft, changed: Date.now() });
    try {
      this.lasting().setItem(id, text);
      this.release(id);
    } catch {
      this.held.set(id, { text, base });
      attempt(() => this.ofTab().setItem(id, JSON.stringify({ text, base })));
    }
    return id;
  }

  remove(id: string): void {
    const held = this.held.get(id);
    // What another tab has written since is not the draft that was asked to go.
    if (!held || held.base === this.stored(id)) attempt(() => this.lasting().removeItem(id));
    this.release(id);
  }

  private stored(id: string): string | null {
    return attempt(() => this.lasting().getItem(id)) ?? null;
  }

  private release(id: string): void {
    if (this.held.delete(id)) attempt(() => this.ofTab().removeItem(id));
  }
}
