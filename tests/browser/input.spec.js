// Typed values, links and the browser's history.

import { readFileSync } from "node:fs";
import { L2_ERROR } from "../package/tutorial.js";
import {
  alert,
  choose,
  click,
  description,
  drag,
  expect,
  formula,
  open,
  openEditor,
  readout,
  saved,
  test,
  type,
} from "./support/lab.js";

test("typed numbers mean what their writer meant", async ({ page }) => {
  await open(page, "paused=1");
  await page.getByText("More settings").click();
  const spellings = [
    ["dt", "0,05", "0.05"],
    ["dt", "1/40", "0.025"],
    ["re_st", " 1e3 ", "1000"],
    ["vortex", "−0.01", "-0.01"],
    ["lx", "2π", "2π"],
    ["omega", "4pi", String(4 * Math.PI)],
  ];
  for (const [key, text, meant] of spellings) {
    await type(page, key, text);
    await expect(page.locator(`#key-${key}`)).toHaveValue(meant);
    await expect(page.locator(`#key-${key}`)).not.toHaveAttribute("aria-invalid", "true");
  }
});

test("a bad value is marked beside its field, while the last good run goes on", async ({
  page,
}) => {
  await open(page);
  for (const [key, text, cause] of [
    ["re_st", "1,000", "1000"],
    ["nx", "2.5", "whole number"],
    ["dt", "<img>", '"<img>"'],
  ]) {
    await type(page, key, text);
    const field = page.locator(`#key-${key}`);
    await expect(field).toHaveAttribute("aria-invalid", "true");
    await expect(field).toHaveAccessibleDescription(new RegExp(cause));
    await expect(page.locator(`#${key}-problem`)).toBeVisible();
    await expect(alert(page)).toContainText(cause);
    await expect(readout(page, "t")).not.toHaveText(await readout(page, "t").textContent());
    await field.press("Escape");
    await expect(alert(page)).toBeEmpty();
  }
  await expect(readout(page, "unknowns")).toHaveText("415");
});

test("a toggle that would make the case singular is explained, and undone", async ({ page }) => {
  await open(page, "element=cr&nx=1&ny=1&sides=open&paused=1");
  await page.getByRole("radio", { name: /^Taylor/ }).click();
  await expect(alert(page)).toContainText("singular");
  await expect(page.getByRole("radio", { name: /^Crouzeix/ })).toBeChecked();
  await open(page, "element=cr&nx=1&ny=1&sides=open&paused=1&compare=element");
  await expect(alert(page)).toContainText("The other element is singular");
});

test("a damaged link names what is wrong, and keeps the rest", async ({ page }) => {
  const damage = {
    eleme: '"eleme" has no value',
    "nx=-3": "nx accepts",
    "field=heat": "field accepts",
    "probe=0.5": "probe accepts",
    "pinned=nx%3D0": "pinned accepts",
    "%3Cimg/src%3Ex=1": '"<img/src>x"',
    "lesson=%3Cimg%20src%3Dx%3E": '"<img src=x>"',
    [`note=${"x".repeat(100_000)}`]: "longer than 64 kB",
  };
  for (const [part, message] of Object.entries(damage)) {
    await open(page, `start=impulsive&t=2&paused=1&${part}`);
    await expect(alert(page)).toContainText(message);
    await expect(readout(page, "l2_error")).toHaveText(L2_ERROR.impulsive);
    await expect(page.locator("img")).toHaveCount(0);
  }
  await click(page, "Dismiss");
  await expect(alert(page)).toBeEmpty();
});

test("a stored link of version 1 opens whole, with every key of the view", async ({ page }) => {
  const link = readFileSync("tests/fixtures/view-link-version-1.txt", "utf8").trim();
  await open(page, link);
  await expect(alert(page)).toBeEmpty();
  await expect(readout(page, "t")).toHaveText("0.500");
  await expect(page.locator("#open-lab")).toHaveAttribute(
    "href",
    `${page.url().split("#")[0]}#${link.replace("&embed=1", "")}`,
  );
});

test("back, forward and editing the address all work", async ({ page }) => {
  await open(page, "t=2&paused=1");
  const [error, unknowns] = [readout(page, "l2_error"), readout(page, "unknowns")];
  await choose(page, "Impulsive");
  await choose(page, "Crouzeix");
  await page.goBack();
  await expect(unknowns).toHaveText("415");
  await expect(error).toHaveText(L2_ERROR.impulsive);
  await page.goBack();
  await expect(error).toHaveText(L2_ERROR.exact);
  await page.goForward();
  await page.goForward();
  await expect(unknowns).toHaveText("510");
  await page.evaluate(() => {
    location.hash = "SIDES=Open&T=1/2&Paused=yes";
  });
  await expect(unknowns).toHaveText("446");
  await expect(readout(page, "t")).toHaveText("0.500");
});

test("a drag of a slider is one step for Back and for Undo, and scrubbing is none", async ({
  page,
}) => {
  await open(page, "paused=1");
  const entries = () => page.evaluate(() => history.length);
  const [before, field] = [await entries(), page.locator("#key-re_st")];
  const { x, y, width, height } = await page.getByLabel("ReSt slider").boundingBox();
  const values = [];
  for (const share of [0.6, 0.8]) {
    await page.mouse.move(x + (share - 0.15) * width, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x + share * width, y + height / 2, { steps: 4 });
    await page.mouse.up();
    values.push(await field.inputValue());
    await page.locator("#scrubber").fill(String(10 * share));
    await expect(page).toHaveURL(new RegExp(`re_st=${values.at(-1)}&t=`));
  }
  expect(await entries()).toBe(before + 2);
  await page.goBack();
  await expect(field).toHaveValue(values[0]);

  await type(page, "re_st", "7");
  await choose(page, "Impulsive");
  await click(page, "Undo the last change");
  await expect(page.getByRole("radio", { name: "Exact" })).toBeChecked();
  await page.keyboard.press("Control+z");
  await expect(field).toHaveValue(values[0]);
  await page.keyboard.press("Control+Shift+z");
  await expect(field).toHaveValue("7");
});

test("Ctrl+Z takes back the last act and not the last typing, and Done tells of a refusal", async ({
  page,
}) => {
  await open(page, "sides=periodic&bodies=circle(0.5,0.5,0.2)&steps=1&paused=1");
  await openEditor(page);
  await formula(page, "Top u").fill("2");
  await expect(page).toHaveURL(/top_u=2/);
  await drag(page, [0.5, 0.5], [0.4, 0.5]);
  await expect(page).toHaveURL(/circle(\(|%28)0\.[34]/);
  await page.keyboard.press("Control+z");
  await expect(page).toHaveURL(/circle(\(|%28)0\.5/);
  await expect(formula(page, "Top u")).toHaveValue("2");

  await formula(page, "Top u").fill("2+");
  await click(page, "Done");
  await expect(alert(page)).toContainText("top_u is not in the flow on show");
  await click(page, "Mend it");
  await expect(formula(page, "Top u")).toHaveValue("2+");
});

test("a dt that was tried leaves the run's length, and the theme outlasts a reload", async ({
  page,
}) => {
  await open(page, "paused=1");
  for (const dt of ["0.3", "0.07", "0.025"]) await type(page, "dt", dt);
  await expect(page.locator("#key-steps")).toHaveValue("80");
  await type(page, "re", "500");
  await expect(page.locator("#re-note")).toContainText("parallel flow");
  await click(page, "Dark theme");
  await page.reload();
  await expect(page.locator("html")).toHaveClass(/dark/);
});

test("an endless run's case file reaches the time on show, and a chart is saved whole", async ({
  page,
}) => {
  await open(page, "endless=1&t=3&paused=1");
  await click(page, "Share");
  expect(JSON.parse(await saved(page, "Save a case file")).steps).toBe(120);
  await page.keyboard.press("Escape");
  const download = page.waitForEvent("download");
  await page.evaluate(() => {
    document.querySelector("#convergence-tab").click();
    document.querySelector("[title='Save the chart as PNG']").click();
  });
  await download;
  expect(await description(page, "chart")).toMatch(/^(?!.*to come).*slope/);
});
