// Links as mail, chat and course pages deliver them.

import { alert, choose, click, expect, open, readout, test, type } from "./support/lab.js";

const astray = (page) => page.locator("#lesson-astray");

async function expectPageEight(page, message) {
  await expect(page.locator("#lesson-place"), message).toContainText("8/9");
  await expect(readout(page, "unknowns"), message).toHaveText("131");
  await expect(astray(page), message).toBeHidden();
  await expect(alert(page), message).toBeEmpty();
}

test("a link that was escaped, tagged or punctuated opens as it was meant", async ({ page }) => {
  for (const link of [
    "lesson=elements&amp;page=8",
    "lesson=elements&page=8&",
    "lesson=elements&page=8&utm_source=mail",
    "lesson%3Delements%26page%3D8",
    "lesson=elements&page=8).",
    "lesson=elements&%0D%0Apage=8",
  ]) {
    await open(page, "paused=1");
    await open(page, link);
    await expectPageEight(page, link);
  }
});

test("the keys may come in the query, beside the host's own", async ({ page }) => {
  for (const address of [
    "?lesson=elements&page=8",
    "?lesson=elements&amp;page=8&fbclid=x",
    "?lesson=elements&page=2&id=7#page=8",
  ]) {
    await page.goto(`./${address}`);
    await expectPageEight(page, address);
  }
  // The query's lesson must not come back once it is closed.
  await click(page, "All lessons");
  await expect(page).toHaveURL(/\/\?id=7#version=1&/);
  expect(page.url()).not.toContain("lesson");
});

test("a lesson's page says when the case is not its own, and offers that", async ({ page }) => {
  await open(page, "lesson=elements&page=8&nx=3");
  await expect(astray(page)).toContainText("not the one that this page describes");
  await click(page, "Show the page's case");
  await expectPageEight(page);

  // Both elements are on show already.
  await choose(page, "Crouzeix");
  await expect(astray(page)).toBeHidden();
  await page.getByRole("tab", { name: "Parameters" }).click();
  await type(page, "ny", "6");
  await page.getByRole("tab", { name: "Lessons" }).click();
  await expect(astray(page)).toBeVisible();
});

test("an older link, file or lesson with a misread formula opens, and says how", async ({
  page,
}) => {
  const link = (formula) => `version=2&force_x=${encodeURIComponent(formula)}&paused=1`;
  const give = (contents) =>
    page.setInputFiles("#case-file", {
      name: "old.json",
      mimeType: "application/json",
      buffer: Buffer.from(JSON.stringify(contents)),
    });
  await open(page, link("sin πy e⁻ˣ"));
  await expect(alert(page)).toContainText("earlier releases read it: sin(pi*y*e^-x).");
  await give({ version: 3, force_x: "y.^2.^3" });
  await expect(alert(page)).toContainText("earlier releases read it: y^(2^3).");
  await give({ version: 3, lesson: { experiments: [{ setup: link("\\sqrt\\pi y") }] } });
  await expect(alert(page)).toContainText("earlier releases read it: sqrt(pi*y).");
  await expect(astray(page)).toBeHidden();
});
