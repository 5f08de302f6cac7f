// What version 1 gave, as stored in tests/fixtures/version-1/.

import { readFileSync } from "node:fs";

const read = (name) =>
  JSON.parse(readFileSync(new URL(`../fixtures/version-1/${name}`, import.meta.url), "utf8"));

export const RESULTS = read("results.json");

// The first address is the empty one. The others hold only how they differ from it.
const addresses = read("addresses.json");
const [defaults] = addresses;

export const ADDRESSES = addresses.map((stored) => ({
  ...stored,
  case: { ...defaults.case, ...stored.case },
  pinned: stored.pinned ? { ...defaults.case, ...stored.pinned } : null,
  view: { ...defaults.view, ...stored.view },
}));
