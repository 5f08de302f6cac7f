// Which of the lab's keys a text gives. Rust reads it, so it may be escaped or wrapped like any link.

import { catalogue, readLink } from "../solver/rust.ts";
import { DEFAULT_VIEW } from "./state.ts";

/** Rust keeps the key `version` to itself, so it is asked for under another name. */
const VERSION = "edition";

function keysIn(text: string, keys: string[]): string[] {
  return readLink(text.replace(/version/gi, VERSION), keys).view.map(([key]) => key);
}

function caseKeys(): string[] {
  const { keys, formula_keys } = catalogue();
  return [VERSION, "flow", ...[...keys, ...formula_keys].map(({ name }) => name)];
}

const everyKey = (): string[] => [...caseKeys(), ...Object.keys(DEFAULT_VIEW), "t"];

/** A link that the lab wrote always does, by its version, even when the case is the default. */
export function givesCase(text: string): boolean {
  return keysIn(text, everyKey()).some((key) => caseKeys().includes(key));
}

/**
 * Moves the lab's keys from an address's query into its link, where the link's own keys win.
 * The rest of the query is the host's or a tracker's, and stays.
 */
export function takeQuery(search: string, hash: string): { search: string; link: string } {
  const link = hash.replace(/^#/, "");
  const inLink = keysIn(link, everyKey());
  const parts = search
    .replace(/^\?/, "")
    .split("&")
    .map((text) => ({ text, keys: keysIn(`&${text}`, everyKey()) }));
  const ours = parts.filter(({ keys }) => keys.length > 0);
  // A version alone is some other program's.
  if (ours.every(({ keys }) => String(keys) === VERSION)) return { search, link };

  const join = (some: typeof parts): string => some.map(({ text }) => text).join("&");
  const others = join(parts.filter(({ keys }) => keys.length === 0));
  const taken = join(ours.filter(({ keys }) => !keys.some((key) => inLink.includes(key))));
  return { search: others && `?${others}`, link: [taken, link].filter(Boolean).join("&") };
}
