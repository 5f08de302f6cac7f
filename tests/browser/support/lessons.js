// What every lesson's pages must do.

import { LESSONS, pageOf } from "../../../www/lessons/index.ts";
import { spansOf } from "../../../www/lessons/markup.ts";
import { asksNumber } from "../../../www/lessons/pages.ts";
import { alert, click, expect, open, settled, tab } from "./lab.js";

export const liveFigures = (page) => page.locator(".figures td:not(:empty)");

/** The longest stretch of a text that is shown as it is written. */
export function wordsOf(text) {
  const stretches = spansOf(text.split("\n")[0]).filter((span) => typeof span === "string");
  return stretches.sort((one, other) => other.length - one.length)[0];
}

/** Beside a question there is its sketch, and no picture, chart, readout or note. */
export async function expectNoAnswer(page, question) {
  await expect(page.locator("#lesson-body")).toContainText(wordsOf(question));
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
    await expect
      .soft(page.locator(part), `${part} at ${page.url()}, ${page.viewportSize().width} px wide`)
      .toBeInViewport({ ratio: 0.98 });
}

/**
 * Goes from the list to the lesson's end, guessing on the way. `linger` is called at each
 * explanation, while its flow is solved, and must come back to it.
 */
export async function walk(page, lesson, linger = () => {}) {
  // Set-ups then open paused, and the page draws only what is asked of it.
  await page.emulateMedia({ reducedMotion: "reduce" });
  await open(page);
  await tab(page, "Lessons");
  await click(page, lesson.title);
  const body = page.locator("#lesson-body");
  for (const [index, experiment] of lesson.experiments.entries()) {
    const guess = index % experiment.choices?.length;
    if (!asksNumber(experiment)) {
      await expectNoAnswer(page, experiment.question);
      await body.getByRole("radio").nth(guess).check();
      await click(page, "Set it up");
    }
    await expect(body).toContainText(wordsOf(experiment.look ?? experiment.question));
    await settled(page);
    const figures = await liveFigures(page).allTextContents();
    expect(figures.length).toBeGreaterThanOrEqual(experiment.figures.length);
    for (const figure of figures) expect(figure).toMatch(/^−?\d/);
    await expect(alert(page)).toBeEmpty();
    if (asksNumber(experiment))
      await body.getByRole("textbox", { name: "Your answer" }).fill(String(experiment.number));

    await click(page, "Explain");
    const judged = guess === experiment.answer ? "As you predicted" : "Not as you predicted";
    await expect(body).toContainText(asksNumber(experiment) ? "is right" : judged);
    await expect(body).toContainText(wordsOf(experiment.explanation.at(-1)));
    await linger(experiment);
    await page.locator("#lesson-next").click();
  }
  const next = LESSONS[LESSONS.indexOf(lesson) + 1];
  if (next) await expect(body).toContainText(wordsOf(next.experiments[0].question));
  else await expect(page.locator("#lesson-list")).toBeVisible();
}
