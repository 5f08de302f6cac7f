// The chooser, the editor, and the words that must follow the flow on show.

import { readdirSync, readFileSync } from "node:fs";
import { expectNoViolations } from "./support/axe.js";
import {
  alert,
  choose,
  click,
  expect,
  formula,
  open,
  openEditor,
  readout,
  readouts,
  saved,
  settled,
  test,
  type,
} from "./support/lab.js";
import { layoutFaults, recordCanvasText } from "./support/layout-faults.js";
import { dealt } from "./support/sweep.js";

const subtitle = (page) => page.locator(".masthead p");

test("a typed flow's link and case file give the same figures", async ({ page }) => {
  await open(page, "start=impulsive&t=1&paused=1");
  await openEditor(page);
  const entries = await page.evaluate(() => history.length);
  await formula(page, "Top u").fill("0");
  await expect(page).toHaveURL(/top_u=0/);
  await formula(page, "Force fx").fill("7");
  await expect(page).toHaveURL(/force_x=7/);
  await formula(page, "Force fx").fill("8");
  await expect(page).toHaveURL(/force_x=8/);
  expect(await page.evaluate(() => history.length)).toBe(entries + 2);
  await expect(page.getByRole("radio", { name: "Exact" })).toBeDisabled();
  await formula(page, "Exact u").fill("4y(1 − y)");
  await expect(formula(page, "Exact u")).toHaveAccessibleDescription("= 4*y*(1 - y)");
  await expect(subtitle(page)).toContainText("Your own flow. Formulas give the top and a force.");
  await settled(page);

  // The slowest sine mode, 32/π³ sin πy, is all but the whole of what the start leaves.
  const figures = await readouts(page);
  const slowest = (32 / Math.PI ** 3 / Math.SQRT2) * Math.exp(-(Math.PI ** 2) / 10);
  expect(Number(figures[1]) / slowest).toBeCloseTo(1, 1);

  await click(page, "Share");
  const file = await saved(page, "Save a case file");
  await click(page, "Copy a link");
  const link = await page.locator("#copied").inputValue();
  await click(page, "Copy an iframe snippet");
  await expect(page.locator("#copied")).toHaveValue(/force_x=8.*exact_u=.*embed=1/);
  expect(link).not.toMatch(/[()* ]/);
  await page.goto("about:blank");
  await page.goto(link);
  await settled(page);
  expect(await readouts(page)).toEqual(figures);

  await click(page, "Reset to the tutorial");
  await click(page, "Pause");
  await page
    .locator("#case-file")
    .setInputFiles({ name: "mine.json", mimeType: "application/json", buffer: file });
  await expect(subtitle(page)).toContainText("Your own flow");
  await settled(page);
  await page.locator("#scrubber").fill("40");
  await expect.poll(() => readouts(page)).toEqual(figures);
});

test("the chooser draws every flow, and on Taylor–Green the toggle changes the error", async ({
  page,
}) => {
  await open(page, "paused=1");
  await click(page, "Flow");
  const count = readdirSync("flows").length;
  await expect(page.locator("#flow-list .solved canvas[width]")).toHaveCount(count);
  const pictures = await page
    .locator("#flow-list canvas")
    .evaluateAll((all) => all.map((canvas) => canvas.toDataURL()));
  expect(new Set(pictures).size).toBe(count);
  await expect.poll(() => page.workers().length).toBe(1);

  await click(page, "Taylor–Green vortices");
  await expect(page).toHaveURL(/#version=2&.*exact_u=.*field=vorticity/);
  await settled(page);
  await page.locator("#scrubber").fill("20");
  await expect(readout(page, "l2_error")).toHaveText("0.05204");
  await choose(page, "Crouzeix");
  await expect(readout(page, "l2_error")).toHaveText("3.573e-3");

  await expect(subtitle(page)).toContainText("fifteen");
  await type(page, "nx", "6");
  await expect(subtitle(page)).toContainText("Taylor–Green vortices. Vortices decay");
  await expect(subtitle(page)).not.toContainText("fifteen");
  await click(page, "Reset this flow");
  await expect(page.locator("#key-nx")).toHaveValue("8");
});

test("a flow's own slider heads the parameters, and goes with the flow", async ({ page }) => {
  await open(page, "flow=aerofoil&nx=4&ny=3&re=40&re_st=0&steps=1&paused=1");
  const angle = page.locator("#parameters").getByRole("slider", { name: "angle" });
  await angle.fill("0");
  await expect(page).toHaveURL(/define=angle[^&]*[^1]0&/);
  await expect(subtitle(page)).toContainText("Aerofoil");
  await expect(page.getByText("More settings")).toBeInViewport({ ratio: 0.9 });
  await open(page, "paused=1");
  await expect(angle).toHaveCount(0);
});

test("a bad formula is marked at its place, and kept, while the last good run goes on", async ({
  page,
}) => {
  await open(page, "force_x=2*sinn(t)");
  await click(page, "Edit the formulas");
  const [force, top] = [formula(page, "Force fx"), formula(page, "Top u")];
  await expect(force).toBeFocused();
  await expect(force).toHaveValue("2*sinn(t)");
  await expect(force).toHaveAttribute("aria-invalid", "true");
  await expect(page.locator("#editor mark")).toHaveText("sinn");
  await expect(force).toHaveAccessibleDescription(/nearest known one is sin/);
  await expect(readout(page, "t")).not.toHaveText(await readout(page, "t").textContent());

  await force.fill("<img src=x>");
  await top.fill("2");
  await expect(page).toHaveURL(/top_u=2/);
  await expect(page.locator("#editor code").last()).toHaveText("<img src=x>");
  await page.reload();
  await openEditor(page);
  await expect(force).toHaveValue("<img src=x>");
  await force.press("Escape");
  await expect(force).toHaveValue("");

  await top.fill("sqrt(0.11 - t)");
  await expect(alert(page)).toContainText("top_u is not real");
  await expect(page.locator("#remedies button")).toHaveText(["Edit the formulas"]);
  await expect(top).toHaveAccessibleDescription(/not real at .* t = 0.125/);
});

test("a slider moves a definition, and joined ends keep their formulas", async ({ page }) => {
  await open(page, "flow=still-water&t=0.1&paused=1");
  await expect(page).toHaveURL(/#version=2&.*define=/);
  expect(page.url()).not.toContain("flow=");
  const before = Number(await readout(page, "l2_error").textContent());
  await click(page, "Edit");
  await page.getByRole("slider", { name: "g", exact: true }).fill("500");
  await expect(formula(page, "Definitions")).toHaveValue("g = 500");
  await expect
    .poll(async () => (await readout(page, "l2_error").textContent()) / before)
    .toBeCloseTo(0.5, 2);
  await expect(subtitle(page)).toContainText("Still water.");

  await page.getByRole("button", { name: "Join the ends" }).first().click();
  await expect(page.locator("#editor .left")).toContainText("periodic");
  await expect(formula(page, "Left u")).toBeHidden();
  await expect(page).not.toHaveURL(/left_u/);
  await page.getByRole("button", { name: "Separate the ends" }).first().click();
  await expect(page).toHaveURL(/left_u=0/);
  await expect(subtitle(page)).toContainText("Still water.");
});

test("with no exact solution nothing speaks of an error, nor of a disturbance as one", async ({
  page,
}) => {
  await open(page, "flow=cavity&nx=4&ny=4&re=10&steps=2&t=1&paused=1");
  await expect(readout(page, "l2_error")).toBeHidden();
  await expect(page.locator("#announcement")).toContainText(/Kinetic energy 0\.0?\d{4}/);
  await expect(page.getByRole("group", { name: "Start: no exact solution" })).toBeVisible();
  await page.getByText("More settings").click();
  await expect(page.locator("#key-position_history")).toBeInViewport({ ratio: 1 });
  for (const key of ["omega", "wall"]) await expect(page.locator(`#key-${key}`)).toBeDisabled();
  await click(page, "Equations");
  await expect(page.locator("#flow-conditions").getByRole("math", { name: "u = 1" })).toBeVisible();
  expect(await page.locator("#equations").innerText()).not.toMatch(/L2 error|slides/);
  await click(page, "Close");
  await page.emulateMedia({ media: "print" });
  await expect(page.locator("#handout")).toContainText("kinetic energy");
  await expect(page.locator("#handout .case")).toHaveText(/^Driven cavity\..*top_u\s=\s1/);
  await expect(page.locator("#handout")).not.toContainText(/exact\sstart|NaN|ω/);
  await page.emulateMedia({ media: "screen" });

  await open(page, "vortex=0.1&steps=2&paused=1");
  await expect(readout(page, "l2_error")).toHaveAccessibleName(/^disturbance/);

  await page.locator("#case-file").setInputFiles("flows/kovasznay.json");
  await expect(subtitle(page)).toContainText(
    JSON.parse(readFileSync("flows/kovasznay.json")).about.line,
  );
  await expect(page).toHaveURL(/streamlines=1/);
});

test("the editor takes a lesson's place, and Back returns to it", async ({ page }) => {
  await page.goto("./#lesson=wall&paused=1");
  await openEditor(page);
  await expect(page.locator("#channel")).toBeVisible();
  await page.goBack();
  await expect(page.locator("#lesson")).toBeVisible();
  await expect(page.locator("#editor")).toBeHidden();
});

for (const [colorScheme, sizes] of Object.entries({
  light: [
    [1366, 768],
    [360, 640],
  ],
  dark: [
    [1024, 768],
    [390, 844],
  ],
})) {
  test(`the new views are accessible and in order, ${colorScheme}`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await page.addInitScript(recordCanvasText);
    await open(page, "flow=kovasznay&steps=2&paused=1");
    const check = async (name) => {
      await settled(page);
      await expectNoViolations(page, name);
      expect.soft(await page.evaluate(layoutFaults), name).toEqual([]);
    };
    for (const [width, height] of dealt(sizes, Number(colorScheme === "dark"), 2)) {
      await page.setViewportSize({ width, height });
      await click(page, "Equations");
      await expect(page.locator("#flow-conditions math").first()).toBeVisible();
      await check(`equations at ${width}`);
      await click(page, "Close");
      await click(page, "Flow");
      await expect(page.locator("#gallery")).toBeVisible();
      await check(`chooser at ${width}`);
      await click(page, "Edit, or write your own");
      await click(page, "Names and functions");
      await formula(page, "Force fy").fill(`(${width} + x`);
      await expect(page.locator("#editor .problem:visible")).toBeInViewport();
      await expect(page.locator("#channel canvas")).toBeInViewport({ ratio: 1 });
      await check(`editor at ${width}`);
      await click(page, "Done");
      await expect(page.locator("#choose-flow")).toBeFocused();
    }
  });
}
