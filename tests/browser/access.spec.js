// The lab for everyone: axe-core, the keyboard, descriptions and less motion.

import { L2_ERROR } from "../package/tutorial.js";
import { expectNoViolations } from "./support/axe.js";
import {
  animationFrames,
  click,
  description,
  expect,
  open,
  readout,
  settled,
  tab,
  test,
  type,
} from "./support/lab.js";
import { LESSON_PAGES, VIEWS } from "./support/states.js";
import { dealt } from "./support/sweep.js";

for (const [hand, colorScheme] of ["light", "dark"].entries()) {
  test.describe(`axe-core, ${colorScheme}`, () => {
    test.use({ colorScheme, contextOptions: { reducedMotion: "reduce" } });

    for (const [name, links] of [
      ["view", dealt(VIEWS, hand, 3)],
      ["kind of lesson page", dealt(LESSON_PAGES, 2 * hand, 7)],
    ]) {
      test(`every ${name}`, async ({ page }) => {
        test.slow();
        for (const link of links) {
          await open(page, link);
          await expectNoViolations(page, link);
        }
      });
    }

    test("every panel and dialog, on a laptop and a phone", async ({ page }) => {
      await open(page);
      await page.getByText("More settings").click();
      await type(page, "nx", "many");
      const sizes = [
        { width: 1366, height: 768 },
        { width: 360, height: 640 },
      ];
      for (const size of dealt(sizes, hand, 2)) {
        await page.setViewportSize(size);
        for (const panel of ["Views", "Lessons", "Parameters"]) {
          await tab(page, panel);
          await expectNoViolations(page, panel);
        }
        for (const dialog of ["Equations", "Share", "Keys", "Show the profile as a table"]) {
          await click(page, dialog);
          await expectNoViolations(page, dialog);
          await page.keyboard.press("Escape");
        }
      }
    });
  });
}

test("Tab reaches every control, with a visible focus", async ({ page }) => {
  await open(page, "paused=1");
  await page.evaluate(() => {
    document.querySelector("details").open = true;
    const controls = document.querySelectorAll(
      "button, select, summary, input:not([type=radio]), :checked:not(option), [tabindex]",
    );
    window.unvisited = new Set(
      [...controls].filter(
        (control) => control.checkVisibility({ visibilityProperty: true }) && control.tabIndex >= 0,
      ),
    );
  });
  for (let left = await page.evaluate(() => window.unvisited.size); left > 0; left--) {
    await page.keyboard.press("Tab");
    const outline = await page.evaluate(() => {
      window.unvisited.delete(document.activeElement);
      return getComputedStyle(document.activeElement).outline;
    });
    expect(outline).toMatch(/solid 3px/);
  }
  expect(
    await page.evaluate(() => [...window.unvisited].map(({ outerHTML }) => outerHTML)),
  ).toEqual([]);
});

test("the shortcuts work, are listed, and can be switched off", async ({ page }) => {
  await open(page, "t=2&paused=1");
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
    await settled(page);
  };
  await press("e", "s");
  await expect(readout(page, "unknowns")).toHaveText("510");
  await expect(readout(page, "l2_error")).toHaveText(L2_ERROR.impulsive);
  await press("r", "ArrowRight", ".", "ArrowRight", ",");
  await expect(readout(page, "t")).toHaveText("0.050");
  await press("Space");
  await expect(page.locator("#play")).toHaveAccessibleName("Pause");
  await press("k", "?");
  await expect(page.getByRole("dialog")).toContainText("Play or pause");
  await page.getByLabel("Single-key shortcuts").uncheck();
  await press("Escape", "e");
  await expect(readout(page, "unknowns")).toHaveText("510");
});

test("keys move the probe, walk the nodes and change tabs", async ({ page }) => {
  await open(page, "paused=1");
  const channel = page.getByRole("application");
  await channel.press("ArrowUp");
  await expect.poll(() => description(page, "chart")).toContain("(0.5, 0.75)");
  await page.getByRole("tab", { name: "Probe" }).press("ArrowRight");
  await expect(page).toHaveURL(/chart=space-time/);
  await expect(readout(page, "t")).toHaveText("0.000");
  await open(page, "inspect=1&paused=1");
  await channel.press("ArrowUp");
  await channel.press("ArrowUp");
  await expect(page.locator("#node-report")).toContainText("Its partner at (1, 0.1)");
});

test("each canvas has a description and a table that follow the state", async ({ page }) => {
  await open(page, "paused=1");
  for (const [figure, rows] of [
    ["channel", 231],
    ["profile", 21],
    ["chart", 81],
  ]) {
    const before = await description(page, figure);
    await click(page, "Step forward");
    await expect.poll(() => description(page, figure)).not.toBe(before);
    await click(page, `Show the ${figure} as a table`);
    await expect(page.locator("#data tbody tr")).toHaveCount(rows);
    await click(page, "Close");
  }
});

test("play says nothing to a screen reader, and a pause says where it is", async ({ page }) => {
  await open(page, "inspect=1&speed=4");
  await page.mouse.move(300, 300);
  await animationFrames(page, 5);
  await page.evaluate(() => {
    window.spoken = [];
    const listen = ({ target }) => {
      const region = target.closest("[aria-live], output, [role=alert], [role=status]");
      if (region && region.ariaLive !== "off") window.spoken.push(region.textContent);
    };
    new MutationObserver((changes) => changes.forEach(listen)).observe(document.body, {
      childList: true,
      subtree: true,
    });
  });
  await animationFrames(page, 60);
  expect(await page.evaluate(() => window.spoken)).toEqual([]);
  await click(page, "Pause");
  await expect(page.locator("#announcement")).toHaveText(/^Paused at t = .* 415 unknowns/);
});

test("reduced motion starts paused, and so do lessons' set-ups", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await open(page);
  await expect(page.locator("#play")).toHaveAccessibleName("Play");
  await open(page, "lesson=wall");
  await click(page, "Set it up");
  await animationFrames(page, 20);
  await expect(readout(page, "t")).toHaveText("0.000");
});
