// Cuts and sweeps, as their user works them. The expected figures are Poiseuille flow's.

import { description, expect, open, settled, test } from "./support/lab.js";

const POISEUILLE = "sides=open&lx=2&nx=4&ny=2&top_u=0&left_u=6y(1-y)&steady=true&paused=1";

test("a cut shows a wall's shear, and then a line that is dragged and typed", async ({ page }) => {
  await open(page, `${POISEUILLE}&chart=cut`);
  expect(await description(page, "chart")).toMatch(/wall shear.*bottom, it runs from 6 .* to 6 /);

  const box = await page.locator("#channel canvas").boundingBox();
  await page.mouse.move(box.x + 0.5 * box.width, box.y + 0.5 * box.height);
  await page.mouse.down();
  await page.mouse.move(box.x + 0.5 * box.width + 3, box.y, { steps: 3 });
  await page.mouse.up();
  await expect(page).toHaveURL(/cuts=([\d.]+)_[\d.]+_\1_1&/);

  const ends = page.getByLabel("The ends of line A");
  await ends.fill("0.5, 0, 0.5");
  await ends.press("Enter");
  await expect(page.locator("#cut-controls .problem")).toContainText("it needs four");
  await ends.fill("0.5, 0, 0.5, 1");
  await ends.press("Enter");
  await page.getByLabel("Add a cut").selectOption("Top");
  await page.getByLabel("The field along the cut").selectOption("p");
  await settled(page);
  expect(await description(page, "chart")).toMatch(/A: x = 0.5, it runs from 18 .*top.* to 24 at/);
  await expect(page).toHaveURL(/cuts=0.5_0_0.5_1,top&cut_field=p/);
});

test("a cut follows the step on show", async ({ page }) => {
  await open(page, "chart=cut&cuts=top&cut_field=u&t=0.5&paused=1");
  expect(await description(page, "chart")).toContain("from −1 ");
  await page.getByRole("slider", { name: "Time shown" }).press("End");
  await settled(page);
  expect(await description(page, "chart")).toContain("from 1 ");
});

test("a sweep fits a slope, marks a failure, and opens a point", async ({ page }) => {
  await open(page, `${POISEUILLE}&chart=sweep&axes=log-log`);
  await page.locator("#sweep-key").selectOption("lx");
  await page.locator("#sweep-from").fill("1");
  await page.locator("#sweep-to").fill("1000");
  await page.locator("#sweep-count").fill("4");
  await page.getByLabel("The spacing of the points").selectOption("log");
  await page.locator("#sweep-button").dblclick();
  await settled(page);
  const words =
    /from 12 at lx = 1 to 1200 at lx = 100, .* slope 1\.000.*1 failed at 1000: lx accepts/;
  expect(await description(page, "chart")).toMatch(words);

  await page.getByLabel("Open the flow of a point").selectOption("lx = 10");
  await expect(page).toHaveURL(/lx=10&.*sweep=lx&sweep_values=1:1000:4:log/);
  await page.reload();
  await settled(page);
  expect(await description(page, "chart")).toMatch(words);
});
