// What the browser tests share: a page that must stay free of errors, and ways to read it.

import { readFile } from "node:fs/promises";
import { test as base, expect } from "@playwright/test";
import { placeChannels } from "../../../www/views/channel/geometry.ts";

export { expect };

export const test = base.extend({
  /** What a test expects to find in the console. Anything else fails it. */
  expectedErrors: [/$^/, { option: true }],
  page: async ({ page, expectedErrors }, use) => {
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    await use(page);
    expect(errors.filter((error) => !expectedErrors.test(error))).toEqual([]);
  },
});

export const VORTEX = "vortex=0.5&re=100&re_st=100&sides=periodic";

export function animationFrames(page, count) {
  return page.evaluate(async (count) => {
    for (let n = 0; n < count; n++) await new Promise(requestAnimationFrame);
  }, count);
}

/** Waits until all that the state calls for is computed and drawn. */
export async function settled(page) {
  await animationFrames(page, 2);
  await page.waitForSelector("html[data-settled=true]", { state: "attached" });
}

export async function open(page, link = "") {
  await page.goto(`./#${link}`);
  await settled(page);
}

export const readout = (page, name) => page.locator(`output[name=${name}]`);
export const alert = (page) => page.getByRole("alert");
export const click = (page, name) => page.getByRole("button", { name, exact: true }).click();
export const tab = (page, name) => page.getByRole("tab", { name }).click();
export const choose = (page, name) =>
  page.getByRole("radio", { name: new RegExp(`^${name}`) }).check();

/** Opens the chooser, and from it the editor. */
export async function openEditor(page) {
  await click(page, "Flow");
  await click(page, "Edit, or write your own");
  await expect(page.locator("#editor")).toBeVisible();
}

export const formula = (page, name) => page.getByRole("textbox", { name, exact: true });

/** The parts that are fetched later work here: pictures are solved, and a formula takes effect. */
export async function expectFlowToolsToWork(lab) {
  await click(lab, "Flow");
  await expect(lab.locator("#flow-list .solved canvas[width]").first()).toBeVisible();
  await click(lab, "Edit, or write your own");
  await expect(lab.locator("#editor")).toHaveCSS("display", "flex");
  await formula(lab, "Top u").fill("t/2");
  await expect(lab.locator("#editor mfrac")).toBeVisible();
  await expect(readout(lab, "energy")).toHaveText(/^\d\.\d{3}/);
}

export function readouts(page) {
  return Promise.all(
    ["t", "l2_error", "unknowns"].map((name) => readout(page, name).textContent()),
  );
}

export const pixels = (page, figure) =>
  page.locator(`#${figure} canvas`).evaluate((canvas) => canvas.toDataURL());
export const description = (page, figure) =>
  page.locator(`#${figure} canvas`).getAttribute("aria-label");

export async function type(page, key, text) {
  await page.locator(`#key-${key}`).fill(text);
  await page.locator(`#key-${key}`).press("Enter");
}

/** The place on the screen of a point in the one channel on show, which has its axes around it. */
export async function placeInChannel(page, x, y) {
  const sheet = await page.locator("#channel canvas").evaluate((canvas) => ({
    ...canvas.getBoundingClientRect().toJSON(),
    em: Number.parseFloat(getComputedStyle(canvas).fontSize),
    lx: Number(document.documentElement.style.getPropertyValue("--channel-length")),
  }));
  const [{ left, right, top, bottom }] = placeChannels(sheet, [sheet.lx], false).boxes;
  return [sheet.left + left + x * (right - left), sheet.top + bottom - y * (bottom - top)];
}

export async function drag(page, from, to) {
  await page.mouse.move(...(await placeInChannel(page, ...from)));
  await page.mouse.down();
  await page.mouse.move(...(await placeInChannel(page, ...to)), { steps: 12 });
  await page.mouse.up();
}

/** The readouts that the page's present address gives in a new tab. */
export async function readoutsOfFreshLoad(page) {
  const [t] = await readouts(page);
  const address = () => new URLSearchParams(new URL(page.url()).hash.slice(1));
  await expect
    .poll(() => [Number(address().get("t")), address().get("paused")])
    .toEqual([Number(t), "1"]);
  const fresh = await page.context().newPage();
  await fresh.goto(page.url());
  await fresh.waitForSelector("html[data-settled=true]", { state: "attached", timeout: 0 });
  const figures = await readouts(fresh);
  await fresh.close();
  return figures;
}

export async function saved(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), click(page, name)]);
  return readFile(await download.path());
}

/** Counts, in `window.counts`, the page's requests to workers and the canvases that it clears. */
export function countActivity(page) {
  return page.addInitScript(() => {
    window.counts = { requests: 0, draws: 0 };
    const count = (owner, method, name) => {
      const original = owner[method];
      owner[method] = function (...values) {
        window.counts[name]++;
        return original.apply(this, values);
      };
    };
    count(Worker.prototype, "postMessage", "requests");
    count(CanvasRenderingContext2D.prototype, "clearRect", "draws");
  });
}
