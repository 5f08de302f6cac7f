// Every page of every lesson. The quick tests take a sample.

import AxeBuilder from "@axe-core/playwright";
import { LESSONS } from "../../www/lessons/index.ts";
import { resolveLink } from "../../www/lessons/links.ts";
import { pagesOf } from "../../www/lessons/pages.ts";
import "../unit/support.js";
import { alert, click, expect, open, settled, test } from "../browser/support/lab.js";
import { layoutFaults, recordCanvasText } from "../browser/support/layout-faults.js";
import {
  expectNoAnswer,
  expectTextWithPictures,
  liveFigures,
  walk,
} from "../browser/support/lessons.js";
import { EVERY_LESSON_PAGE } from "../browser/support/states.js";

const SCREENS = { phone: [360, 640], laptop: [1366, 768], presenter: [1024, 768] };

/** `layoutFaults` needs the picture of a run, which a question or a lone table has not. */
async function expectNoFaults(page, where) {
  if ((await page.locator(":is(#flow, #chart) canvas:visible").count()) > 0)
    expect.soft(await page.evaluate(layoutFaults), where).toEqual([]);
}

/** All that an address gives, but for the page and its playing. */
function stateIn(address) {
  const { state } = resolveLink(new URL(address).hash);
  return { ...state, page: 1, paused: true };
}

test.use({ contextOptions: { reducedMotion: "reduce" } });

for (const lesson of LESSONS) test(`walk: ${lesson.title}`, ({ page }) => walk(page, lesson));

test("no question's address shows anything that a run has computed", async ({ page }) => {
  await open(page, "paused=1");
  for (const { lesson, number, phase, experiment } of LESSONS.flatMap(pagesOf)) {
    if (phase !== "predict") continue;
    await page.goto(`./#lesson=${lesson.id}&page=${number}&paused=1`);
    await expectNoAnswer(page, experiment.question);
  }
});

test("the live figures of a convergence study are its orders", async ({ page }) => {
  await open(page, "lesson=which-element&page=5");
  await expect(liveFigures(page)).toHaveText(["3.96", "3.05"]);
  await open(page, "lesson=convergence&page=2");
  await expect(liveFigures(page)).toHaveText([/^2.9\d$/, /^1.9\d$/]);
});

for (const [name, [width, height]] of Object.entries(SCREENS)) {
  test(`every page is whole: ${name}`, async ({ page }) => {
    await page.setViewportSize({ width, height });
    await page.addInitScript(recordCanvasText);
    await open(page);
    if (name === "presenter") await click(page, "Present");
    for (const link of EVERY_LESSON_PAGE) {
      await open(page, link);
      await expectTextWithPictures(page);
      await expectNoFaults(page, link);
      const hidden = (body) => body.scrollHeight - body.clientHeight;
      if (name !== "phone")
        expect.soft(await page.locator("#lesson-body").evaluate(hidden), link).toBe(0);
    }
  });
}

test("every page is accessible, and every option on it solves", async ({ page }) => {
  for (const link of EVERY_LESSON_PAGE) {
    await open(page, link);
    expect.soft((await new AxeBuilder({ page }).analyze()).violations, link).toEqual([]);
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
});

test("every page fits its snippet's frame", async ({ page }) => {
  await page.addInitScript(recordCanvasText);
  for (const link of EVERY_LESSON_PAGE) {
    await open(page, `${link}&embed=1`);
    for (const width of [320, 360, 580, 700]) {
      await page.setViewportSize({ width, height: 760 });
      await settled(page);
      const hidden = await page
        .locator("html, #lesson-body")
        .evaluateAll((parts) => parts.map((part) => part.scrollHeight - part.clientHeight));
      expect.soft(hidden, `${link} at ${width} px`).toEqual([0, 0]);
      await expectNoFaults(page, `${link} at ${width} px`);
    }
  }
});
