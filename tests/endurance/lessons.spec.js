// Every page of every lesson, on every screen. The quick tests take a sample.
// An experiment's pages are all seen while the lab still has its flow, which is so solved once.

import { LESSONS } from "../../www/lessons/index.ts";
import { resolveLink } from "../../www/lessons/links.ts";
import { pagesOf } from "../../www/lessons/pages.ts";
import "../unit/support.js";
import { EVERY_RULE, expectNoViolations } from "../browser/support/axe.js";
import { CRAMPED, cramp, expectPagesInReach } from "../browser/support/cramped.js";
import { alert, click, expect, open, settled, test } from "../browser/support/lab.js";
import { layoutFaults, recordCanvasText } from "../browser/support/layout-faults.js";
import {
  expectNoAnswer,
  expectTextWithPictures,
  liveFigures,
  walk,
} from "../browser/support/lessons.js";

const LAPTOP = { width: 1366, height: 768 };
const PHONE = { width: 360, height: 640 };
const PROJECTOR = { width: 1024, height: 768 };
const FRAME_WIDTHS = [320, 360, 580, 700];

const linkTo = ({ lesson, number }) => `lesson=${lesson.id}&page=${number}`;
const placeOf = (page, link) => `${link} at ${page.viewportSize().width} px`;

async function expectNoFaults(page, link) {
  expect.soft(await page.evaluate(layoutFaults), placeOf(page, link)).toEqual([]);
}

async function expectNoScrolling(page, link, selector) {
  const hidden = await page
    .locator(selector)
    .evaluateAll((parts) => parts.map((part) => part.scrollHeight - part.clientHeight));
  expect.soft(Math.max(...hidden), `${selector} scrolls: ${placeOf(page, link)}`).toBe(0);
}

async function expectWhole(page, links, screen) {
  const isPresented = screen === PROJECTOR;
  await page.setViewportSize(screen);
  if (isPresented) await click(page, "Present");
  for (const link of links) {
    await open(page, link);
    await expectTextWithPictures(page);
    await expectNoFaults(page, link);
    if (screen !== PHONE) await expectNoScrolling(page, link, "#lesson-body");
    if (!isPresented) await expectNoViolations(page, placeOf(page, link), EVERY_RULE);
  }
  if (!isPresented) return;
  await page.keyboard.press("Escape");
  await page.waitForFunction(() => !document.fullscreenElement);
}

async function expectToFitFrames(page, links) {
  for (const link of links.map((link) => `${link}&embed=1`)) {
    await open(page, link);
    for (const width of FRAME_WIDTHS) {
      await page.setViewportSize({ width, height: 760 });
      await settled(page);
      await expectNoScrolling(page, link, "html, #lesson-body");
      await expectNoFaults(page, link);
    }
  }
}

/** It ends on the laptop, at the last of the pages. */
async function expectFitForEveryScreen(page, links) {
  await expectToFitFrames(page, links);
  for (const window of Object.values(CRAMPED)) {
    const restore = await cramp(page, window);
    await expectPagesInReach(page, links);
    await restore();
  }
  for (const screen of [PHONE, PROJECTOR, LAPTOP]) await expectWhole(page, links, screen);
}

/** All that an address gives, but for the page and its playing. */
function stateIn(address) {
  const { state } = resolveLink(new URL(address).hash);
  return { ...state, page: 1, paused: true };
}

async function expectOptionsToSolve(page, link) {
  await open(page, link);
  for (const option of await page.locator(".options button").all()) {
    const before = stateIn(page.url());
    await option.click();
    await settled(page);
    await expect(option).toHaveAttribute("aria-pressed", "true");
    await expect(alert(page), link).toBeEmpty();
    await expect(page.locator("#lesson-astray"), link).toBeHidden();
    await click(page, "Explain");
    expect(stateIn(page.url()), link).toEqual(before);
    await click(page, "Back");
  }
}

test.use({ contextOptions: { reducedMotion: "reduce" } });
test.beforeEach(({ page }) => page.addInitScript(recordCanvasText));

for (const lesson of LESSONS) {
  const questions = pagesOf(lesson).filter(({ phase }) => phase === "predict");
  const others = pagesOf(lesson).filter(({ phase }) => phase !== "predict");

  test(`lesson=${lesson.id}: its questions give nothing away, on any screen`, async ({ page }) => {
    for (const question of questions) {
      await open(page, linkTo(question));
      await expectNoAnswer(page, question.experiment.question);
    }
    await expectFitForEveryScreen(page, questions.map(linkTo));
  });

  test(`lesson=${lesson.id}: its flows fit any screen, and every option solves`, ({ page }) =>
    walk(page, lesson, async (experiment) => {
      const links = others.filter((other) => other.experiment === experiment).map(linkTo);
      await expectFitForEveryScreen(page, links);
      for (const link of links) await expectOptionsToSolve(page, link);
    }));
}

test("the live figures of a convergence study are its orders", async ({ page }) => {
  await open(page, "lesson=which-element&page=5");
  await expect(liveFigures(page)).toHaveText(["3.96", "3.05"]);
  await open(page, "lesson=convergence&page=2");
  await expect(liveFigures(page)).toHaveText([/^2.9\d$/, /^1.9\d$/]);
});
