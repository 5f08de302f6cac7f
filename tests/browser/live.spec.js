// The main job: the tutorial's flow, solved in a worker and animated.

import { simulate } from "rayleigh-channel";
import { fourDigits, L2_ERROR, UNKNOWNS } from "../package/tutorial.js";
import {
  alert,
  animationFrames,
  choose,
  click,
  expect,
  open,
  pixels,
  readout,
  readouts,
  settled,
  test,
  type,
  VORTEX,
} from "./support/lab.js";
import { IS_LONG } from "./support/sweep.js";

test("it plays by itself, and a worker sends it transferred frames", async ({ page }) => {
  await page.addInitScript(() => {
    window.Worker = class extends Worker {
      constructor(...values) {
        super(...values);
        this.addEventListener("message", ({ data }) => {
          window.frameType ??= data.result?.frames[0]?.[1].constructor.name;
        });
      }
    };
  });
  await page.goto("./");
  await settled(page);
  expect(page.workers()).toHaveLength(1);
  expect(await page.evaluate(() => window.frameType)).toBe("Float32Array");
  for (const figure of ["channel", "profile", "chart"]) {
    const before = await pixels(page, figure);
    await expect.poll(async () => (await pixels(page, figure)) === before).toBe(false);
  }
  await expect(alert(page)).toBeEmpty();
});

test("each setting of the toggles shows its own figures, at the same instant", async ({ page }) => {
  await open(page, "t=2&paused=1");
  for (const [elementName, element] of [
    ["Crouzeix", "crouzeix-raviart"],
    ["Taylor", "taylor-hood"],
  ]) {
    for (const [startName, start] of [
      ["Impulsive", "impulsive"],
      ["Exact", "exact"],
    ]) {
      await choose(page, elementName);
      await choose(page, startName);
      await expect
        .poll(() => readouts(page))
        .toEqual(["2.000", L2_ERROR[start], String(UNKNOWNS[element])]);
    }
  }
});

test("fifty rapid toggles end on the right run, and never show a mixture", async ({ page }) => {
  const spec = { vortex: 0.5, re: 100, re_st: 100, sides: "periodic" };
  const truths = new Set();
  for (const element of ["th", "cr"]) {
    for (const start of ["exact", "impulsive"]) {
      const { trace, unknowns } = await simulate({ ...spec, element, start });
      truths.add(`${trace.at(-1).l2_error.toPrecision(4)} ${unknowns}`);
    }
  }
  await open(page, `${VORTEX}&t=2&paused=1`);
  const seen = await page.evaluate(async () => {
    const [error, unknowns] = ["l2_error", "unknowns"].map((name) =>
      document.querySelector(`output[name=${name}]`),
    );
    const seen = [];
    for (let n = 0; n < 50; n++) {
      document.querySelector(`[name=${n % 3 ? "element" : "start"}]:not(:checked)`).click();
      await new Promise((resolve) => setTimeout(resolve, n % 7));
      if (error.value !== "…") seen.push(`${error.value} ${unknowns.value}`);
    }
    return seen;
  });
  expect(seen.filter((figures) => !truths.has(figures))).toEqual([]);
  await settled(page);
  expect((await readouts(page)).slice(1).join(" ")).toBe([...truths].at(-1));
});

test("the picture moves between steps, but readouts are those of computed steps", async ({
  page,
}) => {
  const { trace } = await simulate({ dt: 0.25, steps: 8 });
  await open(page, "dt=0.25&steps=8&speed=0.25");
  const samples = await page.evaluate(async () => {
    const samples = [];
    for (let n = 0; n < 30; n++) {
      await new Promise(requestAnimationFrame);
      const [t, error] = [...document.querySelectorAll("output")].map(({ value }) => value);
      samples.push({ t, error, picture: document.querySelector("#profile canvas").toDataURL() });
    }
    return samples;
  });
  for (const { t, error } of samples)
    expect(fourDigits(error)).toBe(fourDigits(trace[t / 0.25].l2_error));
  const distinct = (key) => new Set(samples.map((sample) => sample[key])).size;
  expect(distinct("picture")).toBeGreaterThan(2 * distinct("t"));
});

test("the transport steps, scrubs and restarts", async ({ page }) => {
  await open(page, "t=1&paused=1");
  const t = readout(page, "t");
  await click(page, "Step forward");
  await expect(t).toHaveText("1.025");
  await click(page, "Step back");
  await click(page, "Step back");
  await expect(t).toHaveText("0.975");
  await page.locator("#scrubber").fill("80");
  await click(page, "Step forward");
  await expect(t).toHaveText("2.000");
  await click(page, "Restart");
  await expect(t).toHaveText("0.000");
  await click(page, "Play");
  await expect(t).not.toHaveText("0.000");
});

test("a change of case ends a long solve in the middle", async ({ page }) => {
  await page.addInitScript(() => {
    window.Worker = class extends Worker {
      postMessage(message) {
        window.stepInHand = message.argument?.from;
        super.postMessage(message);
      }
    };
  });
  // This step needs Newton's method on the largest mesh.
  await page.goto("./#nx=100&ny=100&vortex=10&re=1e6&dt=1&steps=1&t=1&paused=1");
  // Step 0 of each start comes first, and a worker that is in one of those need not be ended.
  await expect.poll(() => page.evaluate(() => window.stepInHand)).toBe(1);
  await expect.poll(() => readouts(page)).toEqual(["…", "…", "89500"]);
  await expect(page.locator("#progress")).toBeVisible();
  const [busy] = page.workers();
  await Promise.all([busy.waitForEvent("close"), page.goto("./#t=2&paused=1")]);
  await expect(readout(page, "l2_error")).toHaveText(L2_ERROR.exact);
});

test("a run too large to store stays in its budget, and any step can be shown", async ({
  page,
}) => {
  test.skip(!IS_LONG, "It takes a long run to fill the budget.");
  const { trace } = await simulate({
    vortex: 0.5,
    re: 100,
    re_st: 100,
    sides: "periodic",
    nx: 32,
    ny: 32,
    steps: 400,
  });
  await open(page, `${VORTEX}&nx=32&ny=32&steps=400&paused=1`);
  for (const step of [400, 7, 301, 150]) {
    await page.locator("#scrubber").fill(String(step));
    await settled(page);
    await expect
      .poll(async () => fourDigits(await readout(page, "l2_error").textContent()))
      .toBe(fourDigits(trace[step].l2_error));
    expect(Number(await page.getAttribute("html", "data-frame-bytes"))).toBeLessThanOrEqual(
      32 << 20,
    );
  }
});

test("Re follows ReSt until it is unlinked, and reset restores the tutorial", async ({ page }) => {
  await open(page, "t=2&paused=1");
  await type(page, "re_st", "50");
  await expect(page.locator("#key-re")).toHaveValue("50");
  await page.getByLabel("Re follows ReSt").uncheck();
  await type(page, "re_st", "20");
  await expect(page.locator("#key-re")).toHaveValue("50");
  await type(page, "dt", "0.01");
  await expect(page).toHaveURL(/dt=0.01&steps=200&t=2/);
  await click(page, "Reset to the tutorial");
  await expect(page).toHaveURL(/#version=1$/);
  await expect(page.getByLabel("Re follows ReSt")).toBeChecked();
});

test("the page says why the elements agree, and offers a flow in which they do not", async ({
  page,
}) => {
  await open(page, "paused=1");
  await expect(page.locator("#element-note")).toContainText("same curves");
  await click(page, "Add a vortex");
  await click(page, "See both");
  await expect(page).toHaveURL(/vortex=0.5.*compare=element/);
});

test("the equations are typeset, and the tutorial's own plot is on offer", async ({ page }) => {
  await open(page, "start=impulsive&paused=1");
  const logarithmic = await pixels(page, "chart");
  await page.getByLabel("As the tutorial plots it").check();
  await animationFrames(page, 3);
  expect((await pixels(page, "chart")) === logarithmic).toBe(false);
  await click(page, "Show the chart as a table");
  await expect(page.locator("#data tbody tr").first()).toContainText("0.0669041");
  await click(page, "Close");
  await click(page, "Equations");
  await expect(page.locator("#equations mfrac").first()).toBeVisible();
});
