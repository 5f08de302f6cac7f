// The charts and the study in flows other than the tutorial's, and the workers behind them.

import {
  alert,
  click,
  description,
  expect,
  open,
  settled,
  tab,
  test,
  VORTEX,
} from "./support/lab.js";

test("the study compares the elements, by spacing or by unknowns, and their pressures", async ({
  page,
}) => {
  await open(page, "flow=still-water&chart=convergence&paused=1");
  const expectAfter = async (label, words) => {
    await page.getByLabel(label, { exact: true }).check();
    await settled(page);
    expect(await description(page, "chart")).toMatch(words);
  };
  await expectAfter("Both elements", /Hood: slope 4\.0.*Raviart: exact to rounding/);
  await expectAfter("Pressure", /Hood: slope 2\.0.*Raviart: slope (1\.9|2\.0)/);
  await expectAfter("Against unknowns", /against unknowns, Taylor–Hood: slope −(0\.9|1\.0)/);
  await expect(page).toHaveURL(/quantity=pressure&against=unknowns/);
});

test("with no exact solution the chart is of energy, and so is the study", async ({ page }) => {
  await open(page, "top_u=1&t=2&paused=1");
  await expect(page.getByRole("tab", { name: "Energy", selected: true })).toBeVisible();
  expect(await description(page, "chart")).toMatch(/^The kinetic energy .* 0\.1\d{3}/);
  await tab(page, "Convergence");
  await expect
    .poll(() => description(page, "chart"))
    .toMatch(/^The kinetic energy at t = .* against element height h/);
  await expect(alert(page)).toBeEmpty();
});

test("a run that is only on the chart fails without an alert", async ({ page }) => {
  await open(page, "top_u=cos(omega*t)&exact_u=y*sqrt(t)&start=impulsive&paused=1");
  expect(await description(page, "chart")).toContain("failed at t = 0");
  await expect(alert(page)).toBeEmpty();
});

test("costly runs have a worker each, which ends with its run", async ({ page }) => {
  const costly = `${VORTEX}&nx=16&ny=16&steps=50&paused=1`;
  await open(page, `${costly}&compare=element`);
  expect(page.workers()).toHaveLength(2);
  await open(page, costly);
  await expect.poll(() => page.workers().length).toBe(1);
});

test("on a phone the tabs keep to one row, and a chart from the menu comes into sight", async ({
  page,
}) => {
  await page.setViewportSize({ width: 360, height: 640 });
  await open(page, "sides=periodic&bodies=circle(0.5,0.5,0.2)&steps=2&chart=adaptation&paused=1");
  const [row, first] = await Promise.all(
    ["#chart-tabs", "#forces-tab"].map((part) => page.locator(part).boundingBox()),
  );
  expect(row.height).toBe(first.height);
  await click(page, "More charts");
  await click(page, "Convergence");
  await expect(page.getByRole("tab", { name: "Convergence", selected: true })).toBeFocused();
  await expect(page.locator("#chart canvas")).toBeInViewport({ ratio: 0.99 });
});
