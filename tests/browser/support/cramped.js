// Windows with room for only a few lines, in which all must still be within reach.

import { click, expect, formula, open, settled, tab } from "./lab.js";

/** Width and height in CSS pixels, and the browser's default size of type. */
export const CRAMPED = {
  "a laptop at 250% zoom": [480, 235, 16],
  "a phone with 32 px type": [390, 844, 32],
};

/** Gives a function that puts the size of type back. */
export async function cramp(page, [width, height, standard]) {
  await page.setViewportSize({ width, height });
  const browser = await page.context().newCDPSession(page);
  await browser.send("Page.setFontSizes", { fontSizes: { standard } });
  return async () => {
    await browser.send("Page.setFontSizes", { fontSizes: { standard: 16 } });
    await browser.detach();
  };
}

/** Runs in the page. */
function outOfReach() {
  const faults = [];
  const front = document.querySelector("dialog[open]") ?? document.documentElement;
  const shown = (selector) =>
    [...front.querySelectorAll(selector)].filter((part) => part.checkVisibility());
  const nameOf = (part) => part.id || part.className || part.textContent.slice(0, 30);
  if (front.scrollWidth > front.clientWidth + 1) faults.push("it scrolls sideways");
  for (const control of shown("button, input, select, textarea, a")) {
    const { left, right } = control.getBoundingClientRect();
    if (left < -1 || right > innerWidth + 1) faults.push(`${nameOf(control)} is off the screen`);
  }
  for (const part of shown("main > *, #lesson-body, .editor-body, [role=tabpanel], #dof-count")) {
    if (part.scrollHeight > part.clientHeight + 2 || part.scrollWidth > part.clientWidth + 2)
      faults.push(`${nameOf(part)} hides some of itself`);
  }
  for (const canvas of shown(".figure canvas")) {
    if (Math.abs(canvas.width - canvas.clientWidth * devicePixelRatio) > 2)
      faults.push(`${nameOf(canvas.closest(".figure"))} is not drawn`);
  }
  return faults;
}

async function expectInReach(page, where) {
  await settled(page);
  expect
    .soft(await page.evaluate(outOfReach), `${where} at ${page.viewportSize().width} px`)
    .toEqual([]);
}

export async function expectPagesInReach(page, links) {
  for (const link of links) {
    await open(page, `${link}&paused=1`);
    await expectInReach(page, link);
  }
}

export async function expectToolsInReach(page) {
  await open(page, "flow=kovasznay&nx=3&ny=2&steps=1&paused=1");
  await tab(page, "Parameters");
  await page.getByText("More settings").click();
  for (const panel of ["Parameters", "Views", "Lessons"]) {
    await tab(page, panel);
    await expectInReach(page, panel);
  }
  for (const dialog of ["Equations", "Share", "Keys", "Show the profile as a table", "Flow"]) {
    await click(page, dialog);
    await expect(page.getByRole("dialog")).toBeVisible();
    await expectInReach(page, dialog);
    if (dialog !== "Flow") await click(page, "Close");
  }
  await click(page, "Edit, or write your own");
  await click(page, "Names and functions");
  await formula(page, "Force fy").fill("(1 + x");
  await expect(page.locator("#editor .problem:visible")).toBeInViewport({ ratio: 0.9 });
  await expectInReach(page, "the editor");
  await click(page, "Done");
}
