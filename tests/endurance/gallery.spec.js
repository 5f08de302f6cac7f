// Every flow of the gallery, as it opens on a laptop.

import { readdirSync } from "node:fs";
import { expect, open, test } from "../browser/support/lab.js";

test("no flow's parameters need scrolling", async ({ page }) => {
  for (const file of readdirSync("flows")) {
    await open(page, `flow=${file.replace(".json", "")}&steps=1&paused=1`);
    const hidden = (panel) => panel.scrollHeight - panel.clientHeight;
    expect.soft(await page.locator("#parameters").evaluate(hidden), file).toBe(0);
  }
});
