// Other people's printers, colours, graphics cards, keyboards and clickers.

import { click, expect, open, pixels, readout, settled, test } from "./support/lab.js";

test("print gives one light page with the case in words, and no controls", async ({ page }) => {
  const printed = async (colorScheme) => {
    await page.emulateMedia({ media: "screen", colorScheme });
    await settled(page);
    await page.emulateMedia({ media: "print" });
    await expect(page.locator("#handout canvas")).toHaveCount(3);
    return page.screenshot();
  };
  await page.setViewportSize({ width: 700, height: 1000 });
  await open(page, "element=cr&start=impulsive&t=2&paused=1");
  expect((await printed("dark")).equals(await printed("light"))).toBe(true);
  const words = await page.locator("body").innerText();
  expect(words).toMatch(/Crouzeix–Raviart, impulsive\sstart.*ReSt\s=\s10.*unknowns 510/s);
  expect(words).not.toContain("Taylor");
  await expect(page.locator("button:visible, input:visible, select:visible")).toHaveCount(0);
  const stretches = await page
    .locator("canvas:visible")
    .evaluateAll((all) => all.map((c) => c.clientWidth / c.clientHeight / (c.width / c.height)));
  for (const stretch of stretches) expect(stretch).toBeCloseTo(1, 2);

  await page.emulateMedia({ media: null });
  await open(page, "flow=cavity&nx=4&ny=4&steps=2&paused=1");
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  await expect(page.locator("#handout")).toContainText("top_u = 1");
  await expect(page.locator("#handout")).not.toContainText("wall cos");
  await page.evaluate(() => dispatchEvent(new Event("afterprint")));

  await open(page, "lesson=elements&page=9");
  for (const paper of [{ format: "Letter" }, { format: "A4", landscape: true }]) {
    const pdf = (await page.pdf(paper)).toString("latin1");
    expect(pdf.match(/\/Type \/Page\b/g)).toHaveLength(1);
  }
});

test("forced colours leave the pictures' inks and field in one theme", async ({ page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await open(page, "t=0.5&paused=1");
  const dark = await pixels(page, "channel");
  await page.emulateMedia({ forcedColors: "active" });
  await page.reload();
  await settled(page);
  expect((await pixels(page, "channel")) === dark).toBe(true);
});

test("a paused page draws again when its canvases come back blank", async ({ page }) => {
  await open(page, "t=0.5&paused=1");
  const all = () => Promise.all(["channel", "profile", "chart"].map((id) => pixels(page, id)));
  const before = String(await all());
  await page.locator("canvas").evaluateAll((canvases) => {
    for (const canvas of canvases) {
      canvas.getContext("2d").reset();
      canvas.dispatchEvent(new Event("contextrestored"));
    }
  });
  await expect.poll(async () => String(await all()) === before).toBe(true);
});

test("shortcuts go by the letter on Latin layouts, and by the place on others", async ({
  page,
}) => {
  await open(page, "paused=1");
  const press = (key, code) => page.dispatchEvent("body", "keydown", { key, code });
  await press("у", "KeyE");
  await expect(readout(page, "unknowns")).toHaveText("510");
  await press("ю", "Period");
  await expect(readout(page, "t")).toHaveText("0.025");
  // Dvorak, and then Turkish F.
  await press("e", "KeyD");
  await press("ğ", "KeyE");
  await press(".", "KeyE");
  await expect(readout(page, "t")).toHaveText("0.050");
  await expect(readout(page, "unknowns")).toHaveText("415");
});

test("a clicker's arrows turn a presented lesson's pages, and otherwise step", async ({ page }) => {
  await open(page, "lesson=elements&page=8");
  await page.keyboard.press("ArrowRight");
  await expect(readout(page, "t")).toHaveText("0.225");
  await click(page, "Present");
  await page.locator("#channel-sheet").focus();
  await page.keyboard.press("ArrowRight");
  await expect(page.locator("#lesson-place")).toContainText("9/9");
  await page.keyboard.press("ArrowLeft");
  await expect(page.locator("#lesson-place")).toContainText("8/9");
  await expect(readout(page, "t")).toHaveText("0.225");
  expect(page.url()).not.toContain("probe");
});

test("on a phone a dialog's Close stays in sight, and its backdrop closes it", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 500 });
  await open(page, "paused=1");
  await click(page, "Equations");
  const dialog = page.locator("#equations");
  await dialog.locator(".hint:visible").click();
  await expect(dialog.getByRole("button", { name: "Close" })).toBeInViewport({ ratio: 1 });
  // No test browser has toolbars that come and go, so the rule itself is read.
  const rules = await page.evaluate(() =>
    [...document.styleSheets[0].cssRules].map(({ cssText }) => cssText).join(),
  );
  expect(rules).not.toContain("100vh");
  await page.mouse.click(3, 250);
  await expect(dialog).toBeHidden();
});
