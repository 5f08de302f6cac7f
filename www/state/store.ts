// Holds the state, and tells its listeners of each change.

import type { State } from "./state.ts";

/**
 * Why the state changed, which decides what Undo and the browser's history keep. A `choice` is a
 * step of its own. The changes of one `drag` share a step. `playback` amends the present step,
 * and a change that came from the `address` leaves it alone.
 */
export type Cause = "choice" | "playback" | "address" | `drag ${string}`;

type Listener = (state: State, cause: Cause, isNewStep: boolean) => void;

export class Store {
  private readonly listeners: Listener[] = [];
  private lastCause?: Cause;

  constructor(public state: State) {}

  update(patch: Partial<State>, cause: Cause = "choice"): void {
    const isNewStep = cause === "choice" || (cause.startsWith("drag") && cause !== this.lastCause);
    if (cause !== "playback") this.lastCause = cause;
    this.state = { ...this.state, ...patch };
    for (const listener of this.listeners) listener(this.state, cause, isNewStep);
  }

  /** The hand has let go, so the next drag is a new step. */
  endDrag(): void {
    this.lastCause = undefined;
  }

  /** Calls the listener now, and after every change. */
  watch(listener: Listener): void {
    this.listeners.push(listener);
    listener(this.state, "address", false);
  }
}
