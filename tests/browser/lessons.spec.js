// The lessons in the page, as a student and as a lecturer with a clicker meet them.

import { COURSES } from "../../www/lessons/courses.ts";
import { LESSONS, pageOf } from "../../www/lessons/index.ts";
import { click, expect, open, readout, settled, tab, test } from "./support/lab.js";
import { expectNoAnswer, expectTextWithPictures, liveFigures, walk } from "./support/lessons.js";

// The long tests walk the others, and open every question.
test(`lesson: ${LESSONS[0].title}`, ({ page }) => walk(page, LESSONS[0]));

test("a question shows nothing that a run has computed, on screen or on paper", async ({
  page,
}) => {
  await open(page, "lesson=which-element&page=4&paused=1");
  await expectNoAnswer(page, pageOf({ lesson: "which-element", page: 4 }).experiment.question);
  await page.goto("./#lesson=thin-layer&page=4&paused=1");
  await expectNoAnswer(page, "Grading");
  await page.emulateMedia({ media: "print" });
  await expect(page.locator("#handout")).toContainText("Grading");
  await expect(page.locator("canvas:visible, .case:visible")).toHaveCount(0);
  await page.emulateMedia({ media: "screen" });

  await tab(page, "Parameters");
  await expect(page.locator("#channel canvas")).toBeVisible();

  await page.goto("./#lesson=starts&page=4&embed=1");
  await expectNoAnswer(page, "distance from the periodic solution");
});

test("a page's own controls change its case, and the explanation puts it back", async ({
  page,
}) => {
  const body = page.locator("#lesson-body");
  await open(page, "lesson=wall&page=8&paused=1");
  await body.getByRole("slider", { name: "ReSt" }).press("ArrowRight");
  await expect(liveFigures(page).first()).toHaveText("0.0126");
  await expect(page.locator("#lesson-astray")).toBeHidden();

  await open(page, "lesson=cavity&page=8");
  await expect(liveFigures(page)).toHaveText(["99.3", "−0.206"]);
  await click(page, "16×16");
  await expect(liveFigures(page)).toHaveText(["202", "−0.208"]);
  await expect(body.getByRole("button", { pressed: true })).toHaveText("16×16");
  await expect(page.locator("#lesson-astray")).toBeHidden();
  await click(page, "Explain");
  await expect(liveFigures(page)).toHaveText(["99.3", "−0.206"]);
});

test("on a phone, the text and its pictures are in sight together", async ({ page }) => {
  await open(page, "paused=1");
  for (const [width, height] of [
    [390, 844],
    [740, 360],
  ]) {
    await page.setViewportSize({ width, height });
    for (const address of ["wall&page=2", "starts&page=8", "periodic&page=8", "shapes&page=3"]) {
      await page.goto(`./#lesson=${address}&paused=1`);
      await settled(page);
      await expectTextWithPictures(page);
    }
  }
});

test("a line never breaks inside a short formula", async ({ page }) => {
  await open(page, "lesson=cavity&page=4&paused=1");
  expect(await page.locator("#lesson-body").textContent()).toContain("On 12\u00a0×\u00a012 cells");
  await open(page, "lesson=cavity&paused=1");
  expect(await page.locator("#lesson-body").textContent()).toContain("at Re\u00a0=\u00a01000");
});

test("the list shows both courses whole", async ({ page }) => {
  await open(page, "paused=1");
  await tab(page, "Lessons");
  const list = page.locator("#lesson-list");
  await expect(list.getByRole("heading")).toHaveText(COURSES.map(({ title }) => title));
  await expect(list.getByRole("button")).toHaveCount(LESSONS.length);
  await expect(list).toBeInViewport({ ratio: 0.99 });
});

test("a page's bare address sets up its case, and its live figures are right", async ({ page }) => {
  const expected = {
    "wall&page=8": ["0.0178", /^0.36\d$/, "57°"],
    "starts&page=5": [/^0.9[89]\d?$/, "0.987"],
    "elements&page=8": [/e-[23]$/, "0 to rounding", "131", "159"],
  };
  for (const [address, figures] of Object.entries(expected)) {
    await open(page, `lesson=${address}`);
    await expect(liveFigures(page)).toHaveText(figures);
  }
});

test("in presenter mode the type is larger, and a clicker turns the pages", async ({ page }) => {
  await open(page, "lesson=periodic&page=6");
  const fontSize = () =>
    page.evaluate(() =>
      Number.parseFloat(getComputedStyle(document.querySelector("#channel canvas")).fontSize),
    );
  const usual = await fontSize();
  await click(page, "Present");
  await expect.poll(() => page.evaluate(() => Boolean(document.fullscreenElement))).toBe(true);
  expect(await fontSize()).toBeGreaterThan(1.2 * usual);

  await page.keyboard.press("PageDown");
  await page.keyboard.press("PageDown");
  await expect(page.locator("#dof-count")).toBeVisible();
  await expect(readout(page, "unknowns")).toHaveText("446");
  await page.keyboard.press("PageUp");
  await page.keyboard.press("PageUp");
  await expect(page).toHaveURL(/page=6.*compare=pinned/);
  await page.keyboard.press("Escape");
  await expect.poll(fontSize).toBe(usual);
});
