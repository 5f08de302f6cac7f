// Adding, dragging and drawing bodies, and reading the force on them.

import {
  alert,
  click,
  description,
  expect,
  formula,
  open,
  openEditor,
  placeInChannel,
  readout,
  settled,
  test,
} from "./support/lab.js";

const STEADY = "sides=open&lx=2&nx=8&ny=4&top_u=0&left_u=6y(1-y)&re=20&re_st=0&steps=1&paused=1";

async function pull(page, from, to) {
  await page.mouse.move(...(await placeInChannel(page, ...from)));
  await page.mouse.down();
  await page.mouse.move(...(await placeInChannel(page, ...to)), { steps: 3 });
  await page.mouse.up();
}

test("a circle is added, dragged and removed, and Back undoes a drag", async ({ page }) => {
  await open(page, "paused=1&steps=2&t=0.05");
  await expect(page.getByRole("tab", { name: "Forces" })).toBeHidden();
  await openEditor(page);
  await click(page, "Circle");
  const bodies = formula(page, "Bodies");
  await expect(bodies).toHaveValue("circle(0.5, 0.5, 0.15)");
  await expect(page.locator(".editor-status")).toContainText("The seam is now free");
  await expect(page).toHaveURL(/sides=periodic&.*chart=forces/);
  await expect(readout(page, "drag")).toHaveText(/\d/);

  await pull(page, [0.5, 0.5], [0.3, 0.6]);
  await expect(bodies).toHaveValue("circle(0.3, 0.6, 0.15)");
  await expect(page).toHaveURL(/0\.3/);
  await pull(page, [0.3, 0.6], [0.05, 0.6]);
  await expect(alert(page)).toContainText("Body 1 (circle) reaches an end");
  await expect(bodies).toHaveValue("circle(0.3, 0.6, 0.15)");
  await page.goBack();
  await expect(bodies).toHaveValue("circle(0.5, 0.5, 0.15)");

  await page.getByRole("button", { name: /^Body 1 \(circle\):/ }).press("Shift+ArrowDown");
  await page.keyboard.press("+");
  await expect(page.getByRole("status").last()).toContainText("centre (0.5, 0.4), radius 0.16");
  await page.keyboard.press("Delete");
  await expect(bodies).toHaveValue("");
  await expect(page.getByRole("tab", { name: "Forces" })).toBeHidden();
});

test("a polygon is drawn, and its steady drag is shown with its U and D", async ({ page }) => {
  await open(page, STEADY);
  await openEditor(page);
  await click(page, "Draw a polygon");
  for (const corner of [
    [0.2, 0.5],
    [0.4, 0.3],
    [0.4, 0.7],
    [0.2, 0.5],
  ])
    await page.mouse.click(...(await placeInChannel(page, ...corner)));
  await expect(formula(page, "Bodies")).toHaveValue("polygon(0.4, 0.5, 0.8, 0.3, 0.8, 0.7)");
  await settled(page);
  const drag = await readout(page, "drag").textContent();
  expect(Number(drag)).toBeGreaterThan(0);
  expect((await description(page, "chart")).replace(/\s/g, " ")).toMatch(
    new RegExp(`steady.*Drag ${drag}.*U = 1 \\(mean inflow\\), D = 0.4`),
  );
});

test("a link with a bad shape says so, keeps it, and offers the way out", async ({ page }) => {
  await open(page, "version=3&top_y=1%2Bx/2&steps=1&paused=1");
  await expect(alert(page)).toContainText("Periodic ends must have the same heights");
  await click(page, "Separate the ends");
  await expect(alert(page)).toBeEmpty();
  await expect(page).toHaveURL(/sides=open.*top_y=/);
});

test("points pasted into the editor become a polygon, and a dropped file an aerofoil", async ({
  page,
}) => {
  await open(page, STEADY);
  await openEditor(page);
  const bodies = formula(page, "Bodies");
  await bodies.evaluate((field) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "x,y\r\n1.5,0\r\n1.8,0\r\n1.6,0.2\r\n");
    field.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  });
  await expect(bodies).toHaveValue("polygon(1.5, 0, 1.8, 0, 1.6, 0.2)");
  await page.evaluate(() => {
    const side = (up) => `0 0\n.05 ${0.03 * up}\n.3 ${0.06 * up}\n.7 ${0.04 * up}\n1 0\n`;
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([`Plain\n5. 5.\n\n${side(1)}\n${side(-1)}`], "plain.dat"));
    dispatchEvent(new DragEvent("drop", { dataTransfer }));
  });
  await expect(page).toHaveURL(/aerofoil/);
  await page.reload();
  await expect(page.getByRole("button", { name: /^Body 2 \(aerofoil\): 9 points/ })).toBeAttached();
  await expect(readout(page, "drag")).toHaveText(/\d/);
});
