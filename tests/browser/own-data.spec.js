// One's own data over a plot, and a table taken off the page.

import { click, description, expect, open, pixels, saved, settled, test } from "./support/lab.js";

test("a dropped table and a typed formula lie over their plots, and stay in the link", async ({
  page,
}) => {
  await open(page, "chart=probe&paused=1");
  const bare = await pixels(page, "profile");
  await page.locator("#profile canvas").evaluate((canvas) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["Rig 2\n\nu;y\n−0,1;0,5\n0,4;0,9\n"], "measured.csv"));
    canvas.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  });
  const status = page.locator("#own-data-status");
  await expect(status).toContainText("2 points: y from 0.5 to 0.9, and u from −0.1 to 0.4.");
  await click(page, "Add to the plot");

  await click(page, "Show the chart as a table");
  const csv = String(await saved(page, "Save as CSV"))
    .trim()
    .split("\n");
  expect(
    csv
      .slice(1)
      .flatMap((row) => row.split(",").map(Number))
      .filter(Number.isFinite),
  ).toHaveLength(81 * 3);
  await page.locator("#data").getByRole("button", { name: "Your own data" }).click();
  const box = page.getByLabel("Two columns, or a formula");
  await box.fill("0.2cos(omega t - phase)");
  await expect(status).toContainText("phase");
  await box.fill("0.2cos(omega t - 1.7)");
  await page.getByLabel("Label", { exact: true }).fill("my guess");
  await page.keyboard.press("Enter");

  await page.reload();
  await settled(page);
  expect(await description(page, "profile")).toContain("Laid over it: measured.");
  expect(await description(page, "chart")).toContain("Laid over it: my guess.");
  expect(await pixels(page, "profile")).not.toBe(bare);
});
