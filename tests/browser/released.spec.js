// Every address of version 1, in the real page. tests/unit/released.test.js checks them key by key.

import { ADDRESSES } from "../support/version-1.js";
import { alert, expect, open, readout, test } from "./support/lab.js";

test("stored addresses show their pages, over their cases", async ({ page }) => {
  // A paused page has little to draw.
  await page.emulateMedia({ reducedMotion: "reduce" });
  await open(page);
  for (const { address, view, heading, phase, unknowns } of ADDRESSES) {
    await page.goto(`./#${address}`);
    if (heading && !view.embed) {
      const name = new RegExp(`^(?=.*${phase}).*${heading}`, "i");
      await expect(page.getByRole("heading", { name }), address).toBeVisible();
    }
    await expect(readout(page, "unknowns"), address).toHaveText(String(unknowns));
    await expect(alert(page), address).toBeEmpty();
  }
});
