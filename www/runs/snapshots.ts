// What a run's worker measures only when the page asks: any figure of the table, and cuts.
// A new question leaves the run's rows and frames alone, so the worker goes back only to a checkpoint.

import type { StepsReply } from "../solver/protocol.ts";
import type { Snapshot, SnapshotRequest } from "../solver/types.ts";

/** In play, the snapshots of this many steps ahead are wanted, and those of this many are kept. */
const AHEAD = { wanted: 128, kept: 512 };

export class Snapshots {
  /** As the worker is told it. It is empty while nothing is asked. */
  request = "";
  /** The last that was looked at. It may be of another step, or answer an earlier question. */
  latest?: Snapshot;
  private asked?: SnapshotRequest;
  private focus = 0;
  private readonly ofStep = new Map<number, Snapshot>();

  /** Adds to what is measured, and tells whether that has changed. Figures add up. */
  ask(wish: Partial<SnapshotRequest> & Pick<SnapshotRequest, "probe">): boolean {
    const figures = [...new Set([...(this.asked?.figures ?? []), ...(wish.figures ?? [])])];
    this.asked = { cuts: [], field: "", ...this.asked, ...wish, figures };
    const request = JSON.stringify(this.asked);
    if (request === this.request) return false;
    this.request = request;
    this.ofStep.clear();
    return true;
  }

  askNothing(): void {
    [this.request, this.asked, this.latest] = ["", undefined, undefined];
    this.ofStep.clear();
  }

  at(step: number): Snapshot | undefined {
    const snapshot = this.ofStep.get(step);
    this.latest = snapshot ?? this.latest;
    return snapshot;
  }

  lacks(step: number): boolean {
    const isWanted = step >= this.focus && step <= this.focus + AHEAD.wanted;
    return this.request !== "" && isWanted && !this.ofStep.has(step);
  }

  /** Frees those that are far from the step on show. */
  follow(focus: number): void {
    this.focus = focus;
    this.drop((step) => step < focus - 1 || step > focus + AHEAD.kept);
  }

  drop(isUnwanted: (step: number) => boolean): void {
    for (const step of this.ofStep.keys()) if (isUnwanted(step)) this.ofStep.delete(step);
  }

  receive({ snapshots }: StepsReply): void {
    if (snapshots?.request !== this.request) return;
    for (const [step, snapshot] of snapshots.ofStep) this.ofStep.set(step, snapshot);
  }
}
