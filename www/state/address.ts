// Keeps the browser's address and history in step with the state.

import { takeQuery } from "./link-keys.ts";
import type { Store } from "./store.ts";

/** Browsers refuse an address that changes many times a second. */
const SETTLE_MS = 250;
const RETRY_MS = 2000;

/** This page's address, with another link in it. */
export function addressWith(link: string): string {
  const [base] = location.href.split(/[?#]/);
  return `${base}${takeQuery(location.search, "").search}#${link}`;
}

/** Gives whether the browser took it. Safari throws where Chromium ignores the call. */
export function writeAddress(link: string, isNewEntry = false): boolean {
  const { href } = new URL(addressWith(link));
  try {
    if (href !== location.href) history[isNewEntry ? "pushState" : "replaceState"](null, "", href);
  } catch {
    return false;
  }
  return href === location.href;
}

/** The link that the page came by. Keys in the query move behind the `#`, so as to count only once. */
export function firstLink(): string {
  const { search, link } = takeQuery(location.search, location.hash);
  if (search !== location.search) writeAddress(link);
  return link;
}

/** `link` gives the present state as text, and `open` is told when the user changes the address. */
export function followAddress(
  store: Store,
  link: () => string,
  open: (text: string) => void,
): void {
  let isNewEntry = false;
  let timer: number | undefined;

  function write(): void {
    if (writeAddress(link(), isNewEntry)) isNewEntry = false;
    else writeAfter(RETRY_MS);
  }

  function writeAfter(delay: number): void {
    const { href } = location;
    // The browser tells of a new address a moment after it has it. Until then it must not be lost.
    timer = window.setTimeout(() => location.href === href && write(), delay);
  }

  store.watch((state, cause, isNewStep) => {
    clearTimeout(timer);
    // An embedded lab must not take over the Back button of the page around it.
    if (!state.embed && isNewStep) isNewEntry = true;

    if (cause === "address") isNewEntry = false;
    else if (cause === "choice") write();
    else writeAfter(SETTLE_MS);
  });

  addEventListener("hashchange", () => open(location.hash));
}
