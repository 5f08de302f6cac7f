// Walks every lesson to its end, as a student and as a lecturer with a clicker.

import { LESSONS } from "../../www/lessons/index.ts";
import { alert, click, expect, open, readout, settled, tab, test } from "./support/lab.js";

const liveFigures = (page) => page.locator(".figures td:not(:empty)").allTextContents();

for (const lesson of LESSONS) {
  test(`lesson: ${lesson.title}`, async ({ page }) => {
    await open(page);
    await tab(page, "Lessons");
    await click(page, lesson.title);
    const body = page.locator("#lesson-body");
    for (const [index, experiment] of lesson.experiments.entries()) {
      await expect(body).toContainText(experiment.question);
      const guess = index % experiment.choices.length;
      await body.getByRole("radio").nth(guess).check();
      await click(page, "Set it up");
      await expect(body).toContainText(experiment.look);
      await settled(page);
      const figures = await liveFigures(page);
      expect(figures.length).toBeGreaterThanOrEqual(experiment.figures.length);
      for (const figure of figures) expect(figure).toMatch(/^\d/);
      await expect(alert(page)).toBeEmpty();

      await click(page, "Explain");
      await expect(page).toHaveURL(new RegExp(`lesson=${lesson.id}&page=${3 * index + 3}`));
      await expect(body).toContainText(
        guess === experiment.answer ? "As you predicted" : "Not as you predicted",
      );
      await expect(body).toContainText(experiment.explanation.at(-1));
      await page.locator("#lesson-next").click();
    }
    const next = LESSONS[LESSONS.indexOf(lesson) + 1];
    if (next) await expect(body).toContainText(next.experiments[0].question);
    else await expect(page.locator("#lesson-list")).toBeVisible();
  });
}

test("a page's bare address sets up its case, and its live figures are right", async ({ page }) => {
  const expected = {
    "wall&page=8": ["0.0178", /^0.36\d$/, "57°"],
    "starts&page=5": [/^0.9[89]\d?$/, "0.987"],
    "elements&page=8": [/e-[23]$/, "0 to rounding", "131", "159"],
    "convergence&page=2": [/^2.9\d$/, /^1.9\d$/],
  };
  for (const [address, figures] of Object.entries(expected)) {
    await open(page, `lesson=${address}`);
    await expect(page.locator(".figures td:not(:empty)")).toHaveText(figures);
  }
});

test("in presenter mode the type is larger, and a clicker turns the pages", async ({ page }) => {
  await open(page, "lesson=periodic&page=6");
  const fontSize = () =>
    page.evaluate(() =>
      Number.parseFloat(getComputedStyle(document.querySelector("canvas")).fontSize),
    );
  const usual = await fontSize();
  await click(page, "Present");
  await expect.poll(() => page.evaluate(() => Boolean(document.fullscreenElement))).toBe(true);
  expect(await fontSize()).toBeGreaterThan(1.2 * usual);

  await page.keyboard.press("PageDown");
  await page.keyboard.press("PageDown");
  await expect(page.locator("#census")).toBeVisible();
  await expect(readout(page, "unknowns")).toHaveText("446");
  await page.keyboard.press("PageUp");
  await page.keyboard.press("PageUp");
  await expect(page).toHaveURL(/page=6.*compare=pinned/);
  await page.keyboard.press("Escape");
  await expect.poll(fontSize).toBe(usual);
});
