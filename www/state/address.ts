// Keeps the browser's address and history in step with the state.

import type { Cause, Store } from "./store.ts";

/** Browsers refuse an address that changes many times a second. */
const SETTLE_MS = 250;
const RETRY_MS = 2000;

/** `link` gives the present state as text, and `open` is told when the user changes the address. */
export function followAddress(
  store: Store,
  link: () => string,
  open: (text: string) => void,
): void {
  let lastCause: Cause = "address";
  let isNewEntry = false;
  let timer: number | undefined;

  function write(): void {
    const hash = `#${link()}`;
    try {
      if (hash !== location.hash)
        history[isNewEntry ? "pushState" : "replaceState"](null, "", hash);
    } catch {
      // Safari throws where Chromium ignores the call. Either way it is tried again.
    }
    if (hash === location.hash) isNewEntry = false;
    else timer = window.setTimeout(write, RETRY_MS);
  }

  store.watch((state, cause) => {
    clearTimeout(timer);
    const isDrag = cause.startsWith("drag");
    // An embedded lab must not take over the Back button of the page around it.
    if (!state.embed && (cause === "choice" || (isDrag && cause !== lastCause))) isNewEntry = true;
    if (cause !== "playback") lastCause = cause;

    if (cause === "address") isNewEntry = false;
    else if (cause === "choice") write();
    else timer = window.setTimeout(write, SETTLE_MS);
  });

  addEventListener("hashchange", () => open(location.hash));
}
