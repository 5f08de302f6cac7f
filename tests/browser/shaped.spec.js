// The pictures of a shaped channel, and pointing at them.

import {
  description,
  drag,
  expect,
  open,
  pixels,
  placeInChannel,
  settled,
  test,
} from "./support/lab.js";

test("a moving wall moves in the picture, and a stir's y is its share of the gap", async ({
  page,
}) => {
  const wave = "sides=periodic&nx=8&ny=4&top_y=1.5%2B0.5cos(2pi(x-t))&dt=0.1&steps=5";
  await open(page, `${wave}&dye=layers&streamlines=1&tracers=1&paused=1`);
  expect(await description(page, "channel")).toContain("moves, and is now between y = 1 and 2");
  const first = await pixels(page, "channel");
  await page.locator("#scrubber").fill("5");
  await settled(page);
  expect(await pixels(page, "channel")).not.toBe(first);
  await page.locator("#scrubber").fill("0");
  await settled(page);
  expect(await pixels(page, "channel")).toBe(first);

  // The picture is 2 high, and the gap is 1 in the middle.
  await drag(page, [0.45, 0.25], [0.55, 0.25]);
  await expect(page).toHaveURL(/stirs=0_0\.\d+_0\.(49|5)/);
});

test("the inspector counts hanging nodes, and says whom one follows", async ({ page }) => {
  await open(page, "sides=periodic&nx=4&ny=4&refine=step(0.25-x)step(y-0.5)&inspect=1&paused=1");
  // Five coarse edges, each with u and v at two nodes, and one pressure.
  await expect(page.locator("#dof-count tr", { hasText: "hanging" })).toContainText("−25");
  await page.mouse.click(...(await placeInChannel(page, 0, 0.5625)));
  await expect(page.locator("#node-report")).toContainText(
    "⅜ of (1, 0.5), ¾ of (1, 0.625) and −⅛ of (1, 0.75), across the seam",
  );
  await settled(page);
  expect(await description(page, "profile")).toContain("2 hanging values follow it");
});
