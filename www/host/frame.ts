// What the lab can tell of a page that it is inside.

export const isFramed = (): boolean => window !== window.top;

/** A sandbox refuses a download in silence, and a page cannot read its own sandbox's rules. */
export function mayBeSandboxed(): boolean {
  return isFramed() || (window.origin === "null" && location.protocol !== "file:");
}

/** Gives the keyboard back to the slides or the notes round the lab. */
export function handFocusBack(): void {
  (document.activeElement as HTMLElement | null)?.blur();
  window.parent.focus();
}
