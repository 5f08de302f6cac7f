// npm run bench:page: how the built page keeps up in Chromium, as ratios and counts of frames.

import { serveFolder } from "../js/server.js";
import { locate } from "../scripts/lib/browsers.js";
import { command, inRoot } from "../scripts/lib/shell.js";
import { buildEverything } from "../scripts/lib/steps.js";
import { table } from "./report.js";
import { median } from "./timing.js";

const ROUNDS = 5;
/** How long a quick visitor looks at a fresh page before touching it. */
const VISITOR_MS = 1000;
const FINE_VORTEX = "start=impulsive&sides=periodic&vortex=0.5&re=100&re_st=100&nx=64&ny=64";
const SHOWN = "output[name=l2_error]:has-text('e-')";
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
   * @param {string} link
   * @param {string} ready a selector to wait for
   * @param {(page: import("@playwright/test").Page) => Promise<Result>} measure
   */
  async function inFreshPage(link, ready, measure) {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
    await page.goto(`${server.url}#${link}`);
    await page.waitForSelector(ready, { state: "attached" });
    return measure(page).finally(() => page.close());
  }

  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    /** @param {import("@playwright/test").Page} page */
    const watch = (page) => page.evaluate(watchFrames);
    /** @param {string} selector */
    const change = (selector) =>
      inFreshPage("", SETTLED, async (page) => {
        await page.waitForTimeout(VISITOR_MS);
        return page.evaluate(framesToFollow, selector);
      });
    rounds.push({
      idle: await inFreshPage("", SETTLED, watch),
      busy: await inFreshPage(`${FINE_VORTEX}&steps=4000`, SHOWN, watch),
      toggle: Math.max(
        await change("[name=element]:not(:checked)"),
        await change("[name=start]:not(:checked)"),
      ),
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
