// What every lesson's pages must do.

import { LESSONS, pageOf } from "../../../www/lessons/index.ts";
import { alert, click, expect, open, settled, tab } from "./lab.js";

export const liveFigures = (page) => page.locator(".figures td:not(:empty)");

/** Beside a question there is its sketch, and no picture, chart, readout or note. */
export async function expectNoAnswer(page, question) {
  await expect(page.locator("#lesson-body")).toContainText(question);
  const parts = await page.evaluate(() =>
    [...document.querySelectorAll("main > *, .masthead p, .figures")]
      .filter((part) => part.checkVisibility())
      .map(({ id }) => id),
  );
  expect(parts, question).toEqual(["sketch", "panel"]);
}

export async function expectTextWithPictures(page) {
  const keys = new URLSearchParams(new URL(page.url()).hash.slice(1));
  const { phase, experiment } = pageOf({
    lesson: keys.get("lesson"),
    page: Number(keys.get("page")),
  });
  const places = {
    channel: "#channel canvas",
    profile: "#profile canvas:visible, #dof-count table:visible",
    chart: "#chart canvas",
  };
  const pictures = phase === "predict" ? ["#sketch"] : experiment.watch.map((name) => places[name]);
  for (const part of [...pictures, "#lesson-body h2", "#lesson-next"])
    await expect(page.locator(part), `${part} at ${page.url()}`).toBeInViewport({ ratio: 0.98 });
}

/** Goes from the list to the lesson's end, guessing on the way. */
export async function walk(page, lesson) {
  // Set-ups then open paused, and the page draws only what is asked of it.
  await page.emulateMedia({ reducedMotion: "reduce" });
  await open(page);
  await tab(page, "Lessons");
  await click(page, lesson.title);
  const body = page.locator("#lesson-body");
  for (const [index, experiment] of lesson.experiments.entries()) {
    await expectNoAnswer(page, experiment.question);
    const guess = index % experiment.choices.length;
    await body.getByRole("radio").nth(guess).check();
    await click(page, "Set it up");
    await expect(body).toContainText(experiment.look);
    await settled(page);
    const figures = await liveFigures(page).allTextContents();
    expect(figures.length).toBeGreaterThanOrEqual(experiment.figures.length);
    for (const figure of figures) expect(figure).toMatch(/^−?\d/);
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
}
