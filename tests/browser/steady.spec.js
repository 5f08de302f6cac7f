// The Steady switch, the Reynolds number on a body, and a channel that is too short.

import { alert, click, expect, open, readout, settled, test, type } from "./support/lab.js";

const formula = encodeURIComponent;
const STREAM = `sides=open&top_u=0&nx=8&ny=4&left_u=${formula("6y(1-y)")}&paused=1`;

test("Steady takes away time, and Re on the body can be typed", async ({ page }) => {
  await open(page, `${STREAM}&lx=3&re_st=20&steps=2&bodies=circle(1,0.5,0.125)&chart=forces`);
  await page.getByLabel("Steady", { exact: true }).check();
  await type(page, "re_body", "5");
  await settled(page);
  await expect(page.locator("#key-re")).toHaveValue("20");
  await expect(page.locator("#scrubber")).toBeHidden();
  await expect(page.locator("#play")).toBeHidden();
  const drag = Number(await readout(page, "drag").textContent());

  await page.getByText("More settings").click();
  await type(page, "speed_scale", "1.5");
  await settled(page);
  await expect(page.locator("#key-re_body")).toHaveValue("7.5");
  expect(drag / Number(await readout(page, "drag").textContent())).toBeCloseTo(1.5 ** 2, 3);

  await page.getByLabel("Steady", { exact: true }).uncheck();
  await expect(page.locator("#key-re_st")).toHaveValue("40");
  await expect(page.locator("#scrubber")).toBeVisible();
});

test("a steady eddy at the outlet asks for a longer channel", async ({ page }) => {
  const inflow = formula("24max(y-0.5,0)(1-y)");
  await open(page, `sides=open&top_u=0&left_u=${inflow}&lx=0.8&nx=6&ny=6&re=50&steady=1`);
  await expect(alert(page)).toContainText("too short");
  await click(page, "Lengthen the channel");
  await expect(page).toHaveURL(/lx=1\.2/);
  await page.getByText("More settings").click();
  await type(page, "lx", "4");
  await settled(page);
  await expect(alert(page)).toBeEmpty();
});
