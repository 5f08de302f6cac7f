// A canvas whose box ends between two pixels is resampled, and its lines and letters blur.

import { expect, open, test } from "./support/lab.js";

/** For each picture, the share of its pixels that reach the screen changed. Runs in the page. */
async function changedShares(bytes) {
  const screen = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
  const context = new OffscreenCanvas(screen.width, screen.height).getContext("2d");
  context.drawImage(screen, 0, 0);
  const shares = {};
  for (const canvas of document.querySelectorAll(".figure canvas")) {
    if (!canvas.checkVisibility()) continue;
    const { left, top } = canvas.getBoundingClientRect();
    const corner = [left, top].map((place) => Math.round(place * devicePixelRatio));
    const shown = context.getImageData(...corner, canvas.width, canvas.height).data;
    const drawn = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
    const changed = drawn.filter((value, n) => Math.abs(value - shown[n]) > 8);
    shares[canvas.closest(".figure").id] = changed.length / drawn.length;
  }
  return shares;
}

const SCREENS = [
  [320, 560, "embed=1"],
  [700, 560, "embed=1"],
  [1024, 768, "flow=cavity&nx=8&ny=8&steps=2"],
  [1366, 768, ""],
  [1441, 811, "lesson=starts&page=2"],
  [1920, 1080, "flow=taylor-green"],
];

test("every picture reaches the screen pixel for pixel", async ({ page }) => {
  for (const [width, height, link] of SCREENS) {
    await page.setViewportSize({ width, height });
    await open(page, `${link}&paused=1`);
    const shares = await page.evaluate(changedShares, [...(await page.screenshot())]);
    expect(shares).toHaveProperty("channel");
    for (const [id, share] of Object.entries(shares))
      expect.soft(share, `${id} at ${width} px`).toBeLessThan(0.001);
  }
});
