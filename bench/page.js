// npm run bench:page [-- CASE… --quick --no-build]
// How the built page keeps up in Chromium, as ratios and counts of frames.
// Progress goes to standard error, and the tables to standard output.

import { readdirSync } from "node:fs";
import { parseArgs } from "node:util";
import { serveFolder } from "../js/server.js";
import { locate } from "../scripts/lib/browsers.js";
import { command, Failure, inRoot, say } from "../scripts/lib/shell.js";
import { buildEverything } from "../scripts/lib/steps.js";
import { framesToFollow, watchFrames, watchPlay } from "./in-page.js";
import { table } from "./report.js";
import { median } from "./timing.js";

const THOROUGH = { rounds: 3, idleMs: 1000, playMs: 10_000 };
const QUICK = { rounds: 1, idleMs: 1000, playMs: 3000 };

/** How long a quick visitor looks at a fresh page before touching it. */
const VISITOR_MS = 1000;
const SETTLED = "html[data-settled=true]";

const GALLERY = readdirSync(inRoot("flows")).map((file) => file.replace(".json", ""));

/** Two crossing pushes, each about twice as strong as a drag across the channel. */
const HARD_STIR =
  "sides=periodic&re=1000&re_st=1000&nx=32&ny=32&stirs=0_0.35_0.4_2_1~0.25_0.65_0.6_-1_2";

/** The links that are played, by name. */
const PLAYS = new Map([
  ...GALLERY.map((id) => /** @type {const} */ ([id, `flow=${id}`])),
  ["hard-stir", HARD_STIR],
  ["hard-stir-both-elements", `${HARD_STIR}&compare=element`],
  [
    "vortex-64",
    "start=impulsive&sides=periodic&vortex=0.5&re=100&re_st=100&nx=64&ny=64&steps=4000",
  ],
]);

/** The controls that are worked on the tutorial, by name. */
const CHANGES = new Map([
  ["element-toggle", "[name=element]:not(:checked)"],
  ["start-toggle", "[name=start]:not(:checked)"],
  ["slider", "[aria-label='ReSt slider']"],
]);

/** @param {number} share */
const percent = (share) => `${Math.round(100 * share)}%`;

await command(async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { quick: { type: "boolean" }, "no-build": { type: "boolean" } },
  });
  const known = [...PLAYS.keys(), ...CHANGES.keys()];
  const unknown = positionals.find((name) => !known.includes(name));
  if (unknown) throw new Failure(`There is no case "${unknown}". Choose from: ${known.join(" ")}`);
  /** @param {Map<string, string>} cases */
  const chosen = (cases) =>
    [...cases].filter(([name]) => positionals.length === 0 || positionals.includes(name));
  const { rounds, idleMs, playMs } = values.quick ? QUICK : THOROUGH;

  if (!values["no-build"]) buildEverything();
  const { chromium } = await import("@playwright/test");
  const server = await serveFolder(inRoot("dist"));
  const browser = await chromium.launch({ executablePath: locate("chromium") });

  /**
   * One result for each round, each from a fresh page on which the tutorial is playing.
   * @template Result
   * @param {string} name
   * @param {(page: import("@playwright/test").Page) => Promise<Result>} measure
   */
  async function inFreshPages(name, measure) {
    say(`Measuring ${name}`);
    const results = [];
    for (let round = 0; round < rounds; round++) {
      const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
      await page.goto(server.url);
      await page.waitForSelector(SETTLED, { state: "attached" });
      await page.waitForTimeout(VISITOR_MS);
      results.push(await measure(page).finally(() => page.close()));
    }
    return results;
  }

  const [plays, changes] = [[], []].map((rows) => /** @type {unknown[][]} */ (rows));
  for (const [name, link] of chosen(PLAYS)) {
    const results = await inFreshPages(name, async (page) => ({
      idle: await page.evaluate(watchFrames, idleMs),
      ...(await page.evaluate(watchPlay, { link, milliseconds: playMs })),
    }));
    plays.push([
      name,
      percent(median(results.map(({ speed }) => speed))),
      percent(median(results.map(({ rate, idle }) => rate / idle))),
      Math.round(median(results.map(({ idle }) => idle))),
    ]);
  }
  for (const [name, selector] of chosen(CHANGES)) {
    const frames = await inFreshPages(name, (page) => page.evaluate(framesToFollow, selector));
    changes.push([name, median(frames), Math.max(...frames)]);
  }
  const version = browser.version();
  await Promise.all([browser.close(), server.close()]);

  const playHeader = ["case", "of its set speed", "of the idle frame rate", "idle frames a second"];
  if (plays.length > 0) console.log(`${table(playHeader, plays)}\n`);
  const changeHeader = ["change", "frames to its finished curves", "at worst"];
  if (changes.length > 0) console.log(`${table(changeHeader, changes)}\n`);
  console.log(`Chromium ${version}. Medians of ${rounds} ${rounds > 1 ? "rounds" : "round"}.`);
});
