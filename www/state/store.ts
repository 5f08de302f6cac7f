// Holds the state, and tells its listeners of each change.

import type { State } from "./state.ts";

/**
 * Why the state changed, which decides what the browser's history keeps. A `choice` gets an entry.
 * Changes of the same `drag` share one. `playback` amends the present entry, and a change that
 * came from the `address` leaves it alone.
 */
export type Cause = "choice" | "playback" | "address" | `drag ${string}`;

type Listener = (state: State, cause: Cause) => void;

export class Store {
  private readonly listeners: Listener[] = [];

  constructor(public state: State) {}

  update(patch: Partial<State>, cause: Cause = "choice"): void {
    this.state = { ...this.state, ...patch };
    for (const listener of this.listeners) listener(this.state, cause);
  }

  /** Calls the listener now, and after every change. */
  watch(listener: Listener): void {
    this.listeners.push(listener);
    listener(this.state, "address");
  }
}
