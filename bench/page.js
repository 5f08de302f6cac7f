// npm run bench:page: how the built page keeps up in Chromium, as ratios and counts of frames.

import { serveFolder } from "../js/server.js";
import { locate } from "../scripts/lib/browsers.js";
import { command, inRoot } from "../scripts/lib/shell.js";
import { buildEverything } from "../scripts/lib/steps.js";
import { table } from "./report.js";
import { median } from "./timing.js";

const ROUNDS = 7;
/** How long a quick visitor looks at a fresh page before touching it. */
const VISITOR_MS = 1000;
const FINE_VORTEX = "start=impulsive&sides=periodic&vortex=0.5&re=100&re_st=100&nx=64&ny=64";
const SETTLED = "html[data-settled=true]";

/** In the page: its frame rate over three seconds, and the share of frames with the worker busy. */
async function watchFrames() {
  const start = await new Promise(requestAnimationFrame);
  let [now, frames, busy] = [start, 0, 0];
  while (now < start + 3000) {
    now = await new Promise(requestAnimationFrame);
    frames++;
    if (document.documentElement.dataset.settled === "false") busy++;
  }
  return { rate: (1000 * frames) / (now - start), busy: busy / frames };
}

/**
 * In the page: the animation frames from a change until both starts' whole curves are drawn.
 * @param {string} selector a radio to click, or a slider to move by one stop
 */
async function framesToFollow(selector) {
  const control = /** @type {HTMLInputElement} */ (document.querySelector(selector));
  if (control.type === "radio") control.click();
  else {
    control.stepUp();
    control.dispatchEvent(new Event("input"));
  }
  let frames = 0;
  for (; document.documentElement.dataset.settled !== "true"; frames++) {
    await new Promise(requestAnimationFrame);
  }
  return frames;
}

await command(async () => {
  buildEverything();
  const { chromium } = await import("@playwright/test");
  const server = await serveFolder(inRoot("dist"));
  const browser = await chromium.launch({ executablePath: locate("chromium") });

  /**
   * @template Result
   * @param {(page: import("@playwright/test").Page) => Promise<Result>} measure
   */
  async function inFreshPage(measure) {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
    await page.goto(server.url);
    await page.waitForSelector(SETTLED, { state: "attached" });
    await page.waitForTimeout(VISITOR_MS);
    return measure(page).finally(() => page.close());
  }

  /** @param {string} selector */
  const change = (selector) => inFreshPage((page) => page.evaluate(framesToFollow, selector));
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    const rates = await inFreshPage(async (page) => {
      const idle = await page.evaluate(watchFrames);
      await page.goto(`${server.url}#${FINE_VORTEX}&steps=4000`);
      return { idle, busy: await page.evaluate(watchFrames) };
    });
    const toggles = [
      await change("[name=element]:not(:checked)"),
      await change("[name=start]:not(:checked)"),
    ];
    rounds.push({
      ...rates,
      toggle: Math.max(...toggles),
      slider: await change("[aria-label='ReSt slider']"),
    });
  }
  const version = browser.version();
  await Promise.all([browser.close(), server.close()]);

  const share = median(rounds.map(({ idle, busy }) => busy.rate / idle.rate));
  const slowest = Math.max(...rounds.map(({ toggle }) => toggle));
  /** @param {boolean} isMet */
  const verdict = (isMet) => (isMet ? "met" : "**missed**");
  const rows = [
    [
      "frame rate while 64 × 64 computes, over the idle page's",
      "≥ 90%",
      `${Math.round(100 * share)}%, ${verdict(share >= 0.9)}`,
    ],
    [
      "frames from a toggle to its finished curves, at worst",
      "≤ 10",
      `${slowest}, ${verdict(slowest <= 10)}`,
    ],
    [
      "the same for a move of the ReSt slider, which nothing foresees",
      "none",
      Math.max(...rounds.map(({ slider }) => slider)),
    ],
  ];
  const idleRate = median(rounds.map(({ idle }) => idle.rate)).toFixed(0);
  const busyShare = Math.round(100 * median(rounds.map(({ busy }) => busy.busy)));
  console.log(table(["figure", "target", "measured"], rows));
  console.log(`\nChromium ${version}, ${ROUNDS} rounds. Idle: ${idleRate} frames a second.`);
  console.log(`The worker was busy in ${busyShare}% of the frames of the 64 × 64 run.`);
});
