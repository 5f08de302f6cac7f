// What each released version gave, as stored in tests/fixtures/version-N/.

import { readFileSync } from "node:fs";

export const VERSIONS = [1, 2, 3];

const read = (version, name) =>
  JSON.parse(readFileSync(new URL(`../fixtures/version-${version}/${name}`, import.meta.url)));

export const RESULTS = VERSIONS.flatMap((version) => read(version, "results.json"));

export const ADDRESSES = [1, 2].flatMap((version) => {
  // The first address is the empty one. The others hold only how they differ from it.
  const addresses = read(version, "addresses.json");
  const [defaults] = addresses;
  return addresses.map((stored) => ({
    ...stored,
    case: { ...defaults.case, ...stored.case },
    pinned: stored.pinned ? { ...defaults.case, ...stored.pinned } : null,
    view: { ...defaults.view, ...stored.view },
  }));
});
