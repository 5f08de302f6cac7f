// What a visitor does first, for any browser. A driver needs only three verbs:
// open(url), evaluate(function, argument) and clickAt(x, y).

import assert from "node:assert/strict";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { SITE } from "../../js/lab.js";
import { serveFolder } from "../../js/server.js";
import { fourDigits, L2_ERROR, UNKNOWNS } from "../package/tutorial.js";

const PATIENCE_MS = 60_000;

/** Repeats a check until it stops throwing. */
export async function eventually(check) {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(100);
    }
  }
}

/** A real click, on the label where there is one: a styled radio may itself be out of sight. */
async function click(browser, selector) {
  const [x, y] = await browser.evaluate((selector) => {
    const control = document.querySelector(selector);
    const target = control.labels?.[0] ?? control;
    target.scrollIntoView({ block: "nearest", behavior: "instant" });
    const { x, y, width, height } = target.getBoundingClientRect();
    return [Math.round(x + width / 2), Math.round(y + height / 2)];
  }, selector);
  await browser.clickAt(x, y);
}

function readPage() {
  const readout = (name) => document.querySelector(`output[name="${name}"]`).textContent;
  const alerts = [...document.querySelectorAll('[role="alert"]')].filter((alert) =>
    alert.checkVisibility(),
  );
  return {
    t: readout("t"),
    error: readout("l2_error"),
    unknowns: readout("unknowns"),
    alert: alerts.map((alert) => alert.textContent.trim()).join(""),
    button: document.querySelector("#play").getAttribute("aria-label"),
  };
}

function expectFigures(browser, element, start) {
  return eventually(async () => {
    const { t, error, unknowns, alert } = await browser.evaluate(readPage);
    assert.deepEqual(
      { t: Number(t), error: fourDigits(error), unknowns: Number(unknowns), alert },
      { t: 2, error: L2_ERROR[start], unknowns: UNKNOWNS[element], alert: "" },
    );
  });
}

async function expectAnimation(browser) {
  const pictures = new Set();
  await eventually(async () => {
    pictures.add(await browser.evaluate(() => document.querySelector("canvas").toDataURL()));
    // Restarting alone would give two.
    assert.ok(pictures.size > 2, "the channel's picture does not change");
  });
}

async function mainFlow(browser, address) {
  await browser.open(`${address}#t=2&paused=1`);
  await expectFigures(browser, "taylor-hood", "exact");
  await click(browser, "input[name=element][value=crouzeix-raviart]");
  await expectFigures(browser, "crouzeix-raviart", "exact");
  await click(browser, "input[name=start][value=impulsive]");
  await expectFigures(browser, "crouzeix-raviart", "impulsive");
  await click(browser, "input[name=element][value=taylor-hood]");
  await expectFigures(browser, "taylor-hood", "impulsive");

  await click(browser, "#restart");
  await eventually(async () => assert.notEqual(Number((await browser.evaluate(readPage)).t), 2));
  if ((await browser.evaluate(readPage)).button === "Play") await click(browser, "#play");
  await expectAnimation(browser);
  assert.equal((await browser.evaluate(readPage)).alert, "");
}

/** The whole text at once, as a paste would put it. */
function fill(browser, selector, text) {
  return browser.evaluate(
    ([selector, text]) => {
      const box = document.querySelector(selector);
      box.value = text;
      box.dispatchEvent(new Event("input"));
    },
    [selector, text],
  );
}

/** A lecturer writes a homework, and a student opens its link, answers, and comes back. */
async function ownLesson(browser, address) {
  const read = (selector) =>
    browser.evaluate((selector) => document.querySelector(selector)?.textContent ?? "", selector);
  const expectText = (selector, pattern) =>
    eventually(async () => assert.match(await read(selector), pattern));

  await browser.open("about:blank");
  await browser.open(`${address}#t=2&paused=1`);
  await expectFigures(browser, "taylor-hood", "exact");
  await click(browser, "#lessons-tab");
  await expectText("#lesson-list", /oscillating wall/);
  await click(browser, "#own-lessons [data-authoring=add]");
  await expectText("#authoring[open]", /Homework/);
  await fill(browser, "[aria-label=Question]", "What is *exactly* $\\frac{2n}{2}$?");
  await fill(browser, "[aria-label='Right number']", "unknowns");
  await expectText("#authoring", new RegExp(`right answer is ${UNKNOWNS["taylor-hood"]}`));
  await click(browser, "#authoring .primary");
  await expectText("#lesson-body em", /exactly/);
  const [above, below] = await browser.evaluate(() =>
    [...document.querySelectorAll("#lesson-body mfrac > *")].map(
      (part) => part.getBoundingClientRect().top,
    ),
  );
  assert.ok(above < below, "the fraction is not typeset");

  await fill(browser, ".answer-box input", "4,15e2");
  await click(browser, ".answer-box button");
  await expectText(".answer-box [role=status]", /^Right: 415/);
  const link = await browser.evaluate(() => location.href);
  await browser.open("about:blank");
  await browser.open(link);
  await expectText(".answer-box [role=status]", /^Right: 415/);
  assert.equal((await browser.evaluate(readPage)).alert, "");
}

export async function testMainFlow(suite, browser) {
  const server = await serveFolder(SITE);
  suite.after(server.close);
  suite.diagnostic(await browser.evaluate(() => navigator.userAgent));
  const singleFile = pathToFileURL(join(SITE, "rayleigh-channel.html")).href;
  await suite.test("on the served site", () => mainFlow(browser, server.url));
  await suite.test("in the single file", () => mainFlow(browser, singleFile));
  await suite.test("an own lesson, on the served site", () => ownLesson(browser, server.url));
  await suite.test("an own lesson, in the single file", () => ownLesson(browser, singleFile));
}
