// From the note on a steady flow to its spectrum, a mode, its growth and the onset.

import { click, expect, open, readout, settled, test } from "./support/lab.js";

/** Fluid at rest between rigid plates, heated from below. It gives way at Ra = 1708. */
const LAYER =
  "sides=open&top_u=0&left_u=0&right_u=0&left_v=free&right_v=free&re=1&re_st=1&" +
  "bottom_temp=1&top_temp=0&nx=6&ny=6&steady=true&paused=1";

test("an unstable steady flow says so, and shows how and from when", async ({ page }) => {
  const [chart, channel] = ["chart", "channel"].map((id) => page.locator(`#${id} canvas`));
  const expectSaid = (picture, words) => expect(picture).toHaveAttribute("aria-label", words);
  await open(page, `${LAYER}&ra=2500`);
  await expect(page.locator("#stability-note")).toContainText("It is unstable.");
  await expect(readout(page, "energy"), "rounding").toHaveText("0.000");
  await click(page, "See how");
  await expectSaid(chart, /^Unstable: mode 1 grows without swinging, with σ = 5.517/);
  await expectSaid(channel, /velocity of mode 1,/);
  await page.getByRole("combobox", { name: "Show in the channel" }).selectOption("Mode 2");
  await expectSaid(channel, /θ′ and the velocity of mode 2, whose σ is −9.87/);
  await expect(page).toHaveURL(/eigenmode=2/);

  await click(page, "Find the onset");
  await expectSaid(chart, /^Onset at Ra = 17[01]\d/);
  await click(page, "Spectrum");
  await page.getByRole("combobox", { name: "Show in the channel" }).selectOption("Mode 1");
  await click(page, "Let it grow");
  await click(page, "Pause");
  await expectSaid(chart, /growth 5.52 predicted, 5.5\d measured/);
  await click(page, "Back to the steady flow");
  await settled(page);
  await expectSaid(chart, /^Unstable/);

  await open(page, `${LAYER}&ra=1500`);
  await expect(page.locator("#stability-note")).toContainText("It is stable.");
});
