// Typed values, links and the browser's history.

import { readFileSync } from "node:fs";
import { L2_ERROR } from "../package/tutorial.js";
import { alert, choose, click, expect, open, readout, settled, test, type } from "./support/lab.js";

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

test("dragging a slider or the scrubber does not flood the history", async ({ page }) => {
  await open(page, "paused=1");
  const entries = () => page.evaluate(() => history.length);
  const before = await entries();
  for (const [stop, value] of [
    [8, 15],
    [9, 20],
    [10, 30],
    [11, 50],
  ]) {
    await page.getByLabel("ReSt slider").fill(String(stop));
    await page.locator("#scrubber").fill(String(stop));
    await expect(page).toHaveURL(new RegExp(`re_st=${value}&t=`));
  }
  expect(await entries()).toBe(before + 1);
  await page.goBack();
  await settled(page);
  await expect(page.locator("#key-re_st")).toHaveValue("10");
});
