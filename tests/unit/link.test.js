// Seeded random links: any text gives a valid state, and a state survives its own link.

import "./support.js";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { editCase } from "../../www/solver/rust.ts";
import { formatLink, parseLink } from "../../www/state/link.ts";

const STORED = readFileSync("tests/fixtures/view-link-version-1.txt", "utf8").trim();
const SCRAPS = [
  "&",
  "=",
  "%",
  "_",
  "~",
  "-",
  "e9",
  "NaN",
  "<b>",
  "π",
  "\u0000",
  "\ud800",
  "__proto__=1&",
  "#",
  ",",
];
const CASES = Number(process.env.PROPTEST_CASES ?? 400);

test("the stored link is written back as it was", () => {
  const { state, time, problems } = parseLink(STORED);
  expect([formatLink(state, time), problems]).toEqual([STORED, []]);
});

test("a link cut or edited anywhere opens, and then round-trips", { timeout: 120_000 }, () => {
  let seed = 1851;
  const below = (limit) => {
    seed = (seed * 48271) % 2147483647;
    return seed % limit;
  };
  for (let n = 0; n < CASES; n++) {
    let text = n % 2 ? STORED : STORED.slice(0, below(STORED.length));
    for (let edits = below(4); edits > 0; edits--) {
      const at = below(text.length + 1);
      text = text.slice(0, at) + SCRAPS[below(SCRAPS.length)] + text.slice(at + below(4));
    }
    const { state, time } = parseLink(text);
    expect(editCase(state.spec, {}), text).toEqual(state.spec);
    expect(parseLink(formatLink(state, time)), text).toMatchObject({ state, time, problems: [] });
  }
});
