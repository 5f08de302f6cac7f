// The brush that warms, and a pipe's mirror image.

import { click, expect, open, settled, test } from "./support/lab.js";

/** A place on the channel's canvas, in shares of its width and height. */
async function clickChannel(page, across, down) {
  const { x, y, width, height } = await page.locator("#channel canvas").boundingBox();
  await page.mouse.click(x + across * width, y + down * height);
  await settled(page);
}

test("a click of the warm brush joins the link, and Clear takes it out", async ({ page }) => {
  await open(page, "paused=1");
  await expect(page.locator("#brush")).toBeHidden();
  await open(page, "flow=heated-cavity&nx=6&ny=6&ra=0&steps=2&paused=1");
  const channel = page.locator("#channel canvas");
  await expect(channel).toHaveAttribute("aria-label", /θ runs from 0 to 0;/);
  await page.getByRole("combobox", { name: "Brush" }).selectOption("warm");
  await clickChannel(page, 0.55, 0.55);
  await expect(page).toHaveURL(/added_temp=0.*brush=warm/);
  await expect(channel).toHaveAttribute("aria-label", /θ runs from 0 to 0\.[45]/);
  await page.getByRole("tab", { name: "Views" }).click();
  await click(page, "Clear the stirs");
  await expect(page).not.toHaveURL(/added_temp/);
  await expect(channel).toHaveAttribute("aria-label", /θ runs from 0 to 0;/);
});

test("a pipe's lower half is the image of its upper, to the eye and to the pointer", async ({
  page,
}) => {
  await open(page, "flow=oscillating-pipe&probe=0.5_0.02&paused=1");
  // The wall moves at u = 1 and the core hardly at all, so a column is dark at both ends.
  const dark = await page.locator("#channel canvas").evaluate((canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0.62 * canvas.width, 0, 1, canvas.height);
    const isTeal = (row) => data[4 * row] < 70 && data[4 * row + 1] > 110;
    return Array.from({ length: canvas.height }, (_, row) => row / canvas.height).filter((_, row) =>
      isTeal(row),
    );
  });
  const [top, bottom] = [dark.find((share) => share > 0.09), dark.at(-1)];
  expect(bottom - top).toBeGreaterThan(0.7);
  await clickChannel(page, 0.5, 0.125 * top + 0.875 * bottom);
  await expect(page).toHaveURL(/probe=0\.\d+_0\.7[4-6]/);
});
