// The views that go beyond the first screen, and stirring.

import { DYES, FIELDS } from "../../www/state/state.ts";
import {
  alert,
  click,
  description,
  drag,
  expect,
  open,
  pixels,
  placeInChannel,
  readout,
  readouts,
  readoutsOfFreshLoad,
  settled,
  tab,
  test,
  type,
  VORTEX,
} from "./support/lab.js";

test("every field, dye and switch gives a picture of their own", async ({ page }) => {
  await open(page, `${VORTEX}&t=0.5&paused=1`);
  await tab(page, "Views");
  const pictures = new Set();
  // This flow has no temperature and no swirl, so those are not offered.
  const fields = FIELDS.filter((field) => field !== "temperature" && field !== "swirl");
  await expect(page.locator("#field [value=temperature]")).toHaveAttribute("hidden");
  for (const field of fields) {
    await page.locator("#field").selectOption(field);
    await settled(page);
    pictures.add(await pixels(page, "channel"));
  }
  for (const dye of DYES.slice(1)) {
    await page.locator("#dye").selectOption(dye);
    await settled(page);
    pictures.add(await pixels(page, "channel"));
  }
  const options = [
    "Tracers",
    "Streamlines",
    "Arrows",
    "Mesh lines",
    "History levels",
    "Difference only",
    "Zoom to the wall",
  ];
  for (const option of options) {
    await page.getByLabel(option, { exact: true }).click();
    await settled(page);
    pictures.add((await pixels(page, "channel")) + (await pixels(page, "profile")));
  }
  expect(pictures.size).toBe(fields.length + DYES.length - 1 + options.length);
});

test("rounding noise is shown as zero", async ({ page }) => {
  for (const field of ["v", "pressure", "flux"]) {
    await open(page, `field=${field}&start=impulsive&t=1&paused=1`);
    expect(await description(page, "channel")).toContain("at most 0 in size");
  }
});

test("two runs share one clock, even with different steps", async ({ page }) => {
  await open(page, "t=1&paused=1");
  await tab(page, "Views");
  for (const [comparison, label] of [
    ["element", "Crouzeix–Raviart"],
    ["start", "Impulsive start"],
  ]) {
    await page.getByLabel("Beside it").selectOption(comparison);
    await expect
      .poll(() => description(page, "channel"))
      .toContain(`${label}, 5 by 10 elements, at t = 1.000`);
  }
  await click(page, "Pin this case");
  await tab(page, "Parameters");
  await type(page, "ny", "4");
  await type(page, "dt", "0.1");
  await page.reload();
  await expect
    .poll(() => description(page, "channel"))
    .toMatch(
      /This case, 5 by 4 elements, at t = 1.000.*Pinned case, 5 by 10 elements, at t = 1.000/,
    );
});

test("the probe starts at the control node, and moves to a click", async ({ page }) => {
  await open(page, "start=impulsive&chart=probe&t=2&paused=1");
  // oomph-lib's trace has u = -0.0241643 there, and -0.0204841 exactly.
  expect(await description(page, "chart")).toMatch(/\(0.5, 0.7\).*−0.02416.*−0.02048/);
  await page.mouse.click(...(await placeInChannel(page, 0.2, 1.004)));
  await expect
    .poll(() => description(page, "chart"))
    .toMatch(/\(0.(2|19)\d*, 1\).*start: 1; exact solution: 1\./);
});

test("the space–time picture holds the run, and marks the layer", async ({ page }) => {
  await open(page, "paused=1");
  await tab(page, "Space–time");
  await settled(page);
  expect(await description(page, "chart")).toContain("0.178 thick");
  await click(page, "Show the chart as a table");
  await expect(page.locator("#data tbody tr")).toHaveCount(81);
});

test("the inspector itemises the unknowns, and finds a node's partner", async ({ page }) => {
  await open(page, "t=0.25&paused=1");
  await tab(page, "Views");
  await page.getByLabel("Mesh inspector").check();
  await expect(page.locator("#dof-count td")).toHaveText([
    "462",
    "+66",
    "−53",
    "−40",
    "−19",
    "−1",
    "415",
  ]);
  const unlit = await pixels(page, "channel");
  await page.mouse.move(...(await placeInChannel(page, 0, 0.7)));
  await expect(page.locator("#node-report")).toHaveText(
    /^Node at \(0, 0.7\):\s(u = 0.18.*pinned.*)\sIts partner at \(1, 0.7\):\s\1$/,
  );
  expect((await pixels(page, "channel")) === unlit).toBe(false);

  await open(page, "sides=open&inspect=1&paused=1");
  await page.mouse.move(...(await placeInChannel(page, 1, 0.5)));
  await expect(page.locator("#node-report")).toHaveText(/^Node at \(1, 0.5\):\s[^I]*$/);
});

test("a click or Enter draws each shape function of a node in turn", async ({ page }) => {
  await open(page, "inspect=1&element=cr&nx=4&ny=4&paused=1");
  await page.mouse.click(...(await placeInChannel(page, 0.375, 0.625)));
  await expect(page).toHaveURL(/shape=velocity_0.375_0.625/);
  await page.locator("#channel-sheet").press("Enter");
  await expect.poll(() => description(page, "profile")).toContain("Pressure, in one cell");
  await page.getByRole("radio", { name: /^Taylor/ }).check();
  await expect.poll(() => description(page, "profile")).toContain("Pressure, shared by 4 cells");
});

test("dye is the same however its step was reached", async ({ page }) => {
  await open(page, "flow=shear-layer&nx=8&ny=6&steps=30&t=0.5&paused=1");
  const straight = await pixels(page, "channel");
  await open(page, "flow=shear-layer&nx=8&ny=6&steps=30&t=0.75&dye=none&paused=1");
  await tab(page, "Views");
  await page.locator("#dye").selectOption("halves");
  await page.locator("#scrubber").fill("20");
  await settled(page);
  expect((await pixels(page, "channel")) === straight).toBe(true);
});

test("the words are those of the flow on show", async ({ page }) => {
  await open(page, "flow=cavity&nx=8&ny=8&re=100&re_st=0&steps=1&t=0.5&field=vorticity&paused=1");
  expect(await description(page, "channel")).toMatch(
    /upper wall slides right at speed 1;.*left wall is fixed.*The colours stop at/,
  );
  expect(await description(page, "profile")).toMatch(/from −0.2\d.*Ghia.*from −0.211/);
  await open(page, "flow=entry&nx=6&ny=4&steps=2&paused=1");
  expect(await description(page, "channel")).toMatch(/left side is given; the right side is open/);
  expect(await description(page, "profile")).not.toContain("exact");
  await open(page, `${VORTEX}&field=error&steps=2&paused=1`);
  const words = (await description(page, "channel")) + (await description(page, "profile"));
  expect(words).toMatch(/disturbance.*undisturbed solution/);
  expect(words).not.toMatch(/exact|error/i);
});

test("a formula that fails in mid-run stops it there, with its cause", async ({ page }) => {
  await open(page, "top_u=sqrt%280.11-t%29&t=1&paused=1");
  await expect(alert(page)).toContainText(/top_u is not real.*last good step/);
  await expect(readout(page, "t")).toHaveText("0.100");
  await expect(page.locator("#remedies")).not.toContainText("Halve");
});

test("the convergence study finds the orders, at one click", async ({ page }) => {
  await open(page, "paused=1");
  await tab(page, "Convergence");
  await expect
    .poll(() => description(page, "chart"))
    .toMatch(/tiny time steps: slope 2.9\d.*fine mesh: slope 1.9\d/);
  await settled(page);
  await expect.poll(() => page.workers().length).toBe(1);
});

test("the study fills in run by run, and can be cancelled and carried on", async ({ page }) => {
  await page.goto("./#re=1000&re_st=1000&chart=convergence&paused=1");
  await page.evaluate(async () => {
    while (!/^[1-9] of 20/.test(document.querySelector("#study-status")?.textContent))
      await new Promise(requestAnimationFrame);
    document.querySelector("#study-button").click();
  });
  await expect(page.locator("#study-status")).toHaveText(/^Stopped after \d+ of 20 runs/);
  await expect.poll(() => page.workers().length).toBe(1);
  await click(page, "Carry on");
  await expect(page.locator("#study-status")).toContainText("Each point");
});

test("a run stirred while it plays replays from its link", async ({ page }) => {
  await open(page, "re=100&re_st=100&sides=periodic&nx=8&ny=8");
  await drag(page, [0.2, 0.3], [0.8, 0.6]);
  await page.locator("#channel-sheet").press("Shift+ArrowDown");
  await expect(page).toHaveURL(/stirs=[^&]*~[^&]*_0.5_0.7_0_-1(&|$)/);
  await page.locator("#scrubber").fill("80");
  await settled(page);
  const stirred = await readouts(page);
  expect(await readoutsOfFreshLoad(page)).toEqual(stirred);

  await tab(page, "Views");
  await click(page, "Clear the stirs");
  await settled(page);
  expect(Number(stirred[1])).toBeGreaterThan(2 * Number((await readouts(page))[1]));
});

test("a stir at the last step lengthens the run", async ({ page }) => {
  await open(page, "t=2&paused=1");
  await drag(page, [0.3, 0.5], [0.7, 0.5]);
  await click(page, "Step forward");
  await expect(readout(page, "t")).toHaveText("2.025");
});

test("a violent stir gets a clear message, with the last good step still shown", async ({
  page,
}) => {
  await open(page, "re=1e5&re_st=100&stirs=0.5_0.5_0.5_100_100&t=2&paused=1");
  await expect(alert(page)).toContainText(/did not converge in step 21.*smaller dt/);
  await expect(readout(page, "t")).toHaveText("0.500");
  expect(await description(page, "channel")).toContain("at t = 0.500");
  await page.locator("#remedies").getByText("Clear the stirs").click();
  await expect(alert(page)).toBeEmpty();
});
