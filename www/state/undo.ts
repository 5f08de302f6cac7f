// The states before and after the present one. It is apart from the browser's history, which an
// embedded lab may not use.

import type { State } from "./state.ts";
import type { Store } from "./store.ts";

const MAX_STEPS = 200;

/** Playing is no edit, so a step back leaves it as it is. */
function playbackOf({ paused, speed, embed }: State): Partial<State> {
  return { paused, speed, embed };
}

/** Nor is a look at another chart. */
function isEdited(before: State, after: State): boolean {
  const unedited = { ...before, ...playbackOf(after), chart: after.chart };
  return JSON.stringify(unedited) !== JSON.stringify(after);
}

export class Undo {
  readonly past: State[] = [];
  readonly future: State[] = [];
  private isRestoring = false;

  /** Make it before any other listener, one of which may change the state in its turn. */
  constructor(private readonly store: Store) {
    let last = store.state;
    /** Where the present step began, until it has edited something. */
    let start: State | undefined;
    store.watch((state, cause, isNewStep) => {
      if (isNewStep) start = this.isRestoring ? undefined : last;
      // A new address or a lesson's page is a fresh start, which Back leaves.
      if (cause === "address" || state.lesson !== last.lesson || state.page !== last.page) {
        this.past.length = this.future.length = 0;
        start = undefined;
      }
      if (start && cause !== "playback" && isEdited(start, state)) {
        if (this.past.push(start) > MAX_STEPS) this.past.shift();
        this.future.length = 0;
        start = undefined;
      }
      last = state;
    });
  }

  /** Takes one state from `past` or `future`, for `show` to put in the store. */
  restore(from: "past" | "future", show: (state: State) => void): void {
    const state = this[from].pop();
    if (!state) return;
    this[from === "past" ? "future" : "past"].push(this.store.state);
    this.isRestoring = true;
    try {
      show({ ...state, ...playbackOf(this.store.state) });
    } finally {
      this.isRestoring = false;
    }
  }
}
