// Heat, pipes and the other elements, as they are chosen on the page.

import {
  alert,
  choose,
  click,
  expect,
  formula,
  open,
  openEditor,
  test,
  type,
} from "./support/lab.js";

const keys = (page) => Object.fromEntries(new URLSearchParams(new URL(page.url()).hash.slice(1)));
const expectKeys = (page, some) => expect.poll(() => keys(page)).toMatchObject(some);

test("one switch makes a pipe, and what has no place in it comes back afterwards", async ({
  page,
}) => {
  await open(page, "nx=2&ny=2&steps=2&bottom_u=0.5&paused=1");
  await openEditor(page);
  const pipe = page.getByRole("switch", { name: "Turn the channel into a pipe" });
  await expect(pipe).toBeHidden();
  await page.locator("#pipe-fold summary").click();
  await pipe.check();
  await expectKeys(page, { geometry: "axisymmetric" });
  await expect(formula(page, "Bottom u")).toBeHidden();
  await formula(page, "Top w").fill("1");
  await expectKeys(page, { top_w: "1" });

  await pipe.uncheck();
  await expectKeys(page, { version: "2", bottom_u: "0.5" });
  await pipe.check();
  await expectKeys(page, { geometry: "axisymmetric", top_w: "1" });
});

test("a temperature brings sliders for Ra and Pr, and its equation", async ({ page }) => {
  await open(page, "nx=2&ny=2&steps=2&paused=1");
  await expect(page.locator("#key-ra")).toHaveCount(0);
  await openEditor(page);
  await page.locator("#heat-fold summary").click();
  await formula(page, "Top temperature").fill("exchange(2, 1 + t)");
  await expect(page.locator("#formula-top_temp-remarks .typeset")).toHaveCount(2);
  await click(page, "Done");
  await type(page, "pr", "7");
  await type(page, "ra", "100");
  await expectKeys(page, { pe: "70", ra: "100" });
  await click(page, "Equations");
  await expect(page.getByText("this is the Boussinesq approximation")).toBeVisible();
  await expect(page.locator("#flow-conditions")).toContainText("∂θ/∂n = B (F − θ)");
});

test("an unstable pair is one click away, and the page says that it is penalised", async ({
  page,
}) => {
  await open(page, "nx=2&ny=2&steps=2&paused=1");
  await click(page, "More elements, and stabilisation");
  await choose(page, "Q1–Q1");
  await expect(page.getByRole("radio", { name: "Taylor–Hood" })).not.toBeChecked();
  await expect(page.locator("#element-note")).toContainText("penalised");
  await page.locator("#stabilise").selectOption("supg-pspg");
  await expect(page.locator("#element-note")).toContainText("PSPG stabilises");
  await choose(page, "Crouzeix");
  await expectKeys(page, { element: "crouzeix-raviart", stabilise: "supg" });
  await expect(alert(page)).toContainText("PSPG is now off");
});

test("a wall that changes the volume offers separate ends, and says that it stopped sliding", async ({
  page,
}) => {
  await open(page, "nx=2&ny=2&steps=2&paused=1");
  await openEditor(page);
  await formula(page, "Top y").fill("1 + 0.2sin(2pi t)");
  await page.locator("#formula-top_y-remarks").getByText("Separate the ends").click();
  await expectKeys(page, { sides: "open", top_y: "1 + 0.2sin(2pi t)" });
  await expect(page.locator(".editor-status")).toContainText("no longer slides");
});

test("a steady solve that fails offers what can help, and no smaller dt", async ({ page }) => {
  await open(page, "flow=cavity&nx=4&ny=4&re=1e6&top_u=1000&steady=true&paused=1");
  await expect(alert(page)).toContainText("steady solve did not converge");
  const remedies = page.locator("#remedies button");
  await expect(remedies).toHaveText(["Halve Re", "Refine the mesh", "Follow it in time"]);
  await click(page, "Halve Re");
  await expectKeys(page, { re: "500000", steady: "true" });
});
