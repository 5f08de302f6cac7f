// The charts of the method, as a student uses them.

import { readFile } from "node:fs/promises";
import { strFromU8, unzipSync } from "fflate";
import { click, expect, open, test } from "./support/lab.js";

const CAVITY = "sides=open&top_u=1&left_u=0&right_u=0&re=100&steady=true&paused=1";

const chartOf = (page) => page.locator("#chart canvas");
const expectWords = (page, words) => expect(chartOf(page)).toHaveAttribute("aria-label", words);

test("the inf-sup chart has the known constants, and draws a chosen mode", async ({ page }) => {
  await open(page, "paused=1&steps=1&chart=inf-sup&pairs=th,q1-p0");
  await expectWords(page, /Taylor–Hood: .*0\.455 on 256 cells; 0 spurious.*Spurious mode 1 of 1/);
  await page.getByLabel("Pair and mesh").selectOption("Taylor–Hood, 16 cells");
  await expectWords(page, /worst true mode.* 0\.4748/);
  await expect(page).toHaveURL(/pressure_mode=taylor-hood_4_4_0/);
});

test("the matrix is pointed at, read, assembled and saved", async ({ page }) => {
  await open(page, `${CAVITY}&nx=3&ny=3&chart=matrix&cell=5`);
  // Twice 5 × 5 velocities, and all but one of 4 × 4 pressures. No two pressures have an entry.
  await expectWords(page, /^65 unknowns.*Cell 5 has 22 unknowns, and adds to 468 entries/);
  await chartOf(page).click({ position: { x: 23, y: 23 } });
  await expectWords(page, /Row 1 .* u at \(0\.167,\s0\.167\).*One cell adds to it/);
  await expect(page).toHaveURL(/entry=1_1/);
  await click(page, "Assemble");
  await expect(page).toHaveURL(/assembled=[2-9]/);
  await page.getByLabel("Its numbers").check();
  await expectWords(page, /Cell 5: its element matrix/);

  const download = page.waitForEvent("download");
  await click(page, "Save as Matrix Market");
  const files = unzipSync(await readFile(await (await download).path()));
  expect(strFromU8(files["jacobian.mtx"])).toMatch(/^%%MatrixMarket.*\n%.*\n65 65 /);

  await open(page, `${CAVITY}&nx=4&ny=4&chart=iterations`);
  await expectWords(page, /^Newton: \d iterations\. Picard: \d\d iterations\. The lab: \d+ iter/);
});
