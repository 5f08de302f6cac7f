// Long use: memory must level off, and the figures must be those of a fresh load.

import {
  alert,
  expect,
  open,
  readout,
  readouts,
  readoutsOfFreshLoad,
  settled,
  VORTEX,
} from "./lab.js";

const MB = 1 << 20;

/** Three for the runs on show, and one for a study. */
const MOST_WORKERS = 4;

async function memoryOf(page) {
  const debug = await page.context().newCDPSession(page);
  await debug.send("HeapProfiler.collectGarbage");
  const { usedSize, backingStorageSize } = await debug.send("Runtime.getHeapUsage");
  await debug.detach();
  const [wasm, frames] = await page.evaluate(() =>
    ["solverBytes", "frameBytes"].map((name) => Number(document.documentElement.dataset[name])),
  );
  return {
    heap: usedSize,
    otherArrays: backingStorageSize - frames,
    frames,
    wasm,
    workers: page.workers().length,
  };
}

/** The last three samples may need hardly more than the earlier ones did. */
function expectLevel(samples) {
  const inMegabytes = ({ workers, ...bytes }) => ({
    workers,
    ...Object.fromEntries(
      Object.entries(bytes).map(([name, size]) => [name, Number((size / MB).toFixed(1))]),
    ),
  });
  console.table(samples.map(inMegabytes));
  const [early, late] = [samples.slice(0, -3), samples.slice(-3)];
  const most = (half, name) => Math.max(...half.map((sample) => sample[name]));
  for (const [name, slack] of Object.entries({ heap: 2, otherArrays: 4, wasm: 8 })) {
    expect(most(late, name), name).toBeLessThan(most(early, name) + slack * MB);
  }
  expect(most(samples, "frames")).toBeLessThan(80 * MB);
  expect(most(samples, "workers")).toBeLessThanOrEqual(MOST_WORKERS);
}

async function expectFreshFigures(page) {
  await page.locator("#step-forward").click();
  await settled(page);
  await expect(alert(page)).toBeEmpty();
  expect(await readoutsOfFreshLoad(page)).toEqual(await readouts(page));
}

export async function runFreely(page, steps) {
  // At this speed the worker never rests, so the page never settles.
  await page.goto(
    `./#${VORTEX}&stirs=1_0.5_0.5_1_1&endless=1&tracers=1&chart=space-time&speed=400`,
  );
  const samples = [];
  for (let part = 1; part <= 6; part++) {
    const step = async () => Number(await readout(page, "t").textContent()) / 0.025;
    await expect.poll(step, { timeout: 0 }).toBeGreaterThanOrEqual((part * steps) / 6);
    samples.push(await memoryOf(page));
  }
  // However fast it plays, the clock waits for the frames.
  expect(samples.filter(({ frames }) => frames === 0)).toEqual([]);
  expectLevel(samples);
  await expectFreshFigures(page);
}

/** Runs in the page. It works the real controls, in an order that the seed decides. */
async function changeControls([count, seed]) {
  let state = seed;
  const random = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  const any = (list) => list[Math.floor(random() * list.length)];
  const find = (selector) => any([...document.querySelectorAll(selector)]);
  const set = (control, value, event) => {
    control.value = value;
    control.dispatchEvent(new Event(event, { bubbles: true }));
  };
  const slide = (label, low, high) =>
    set(find(`[aria-label="${label}"]`), low + random() * (high - low), "input");
  const changes = [
    () => find("#toggles input:not(:checked)").click(),
    () =>
      find(
        "#transport button, #chart-tabs button, [data-view], #squared, #pin, #clear-stirs",
      ).click(),
    () => slide(any(["ReSt slider", "Re slider"]), 5, 11),
    () => slide(any(["Columns nx slider", "Rows ny slider"]), 2, 9),
    () => slide("Time step dt slider", 4, 8),
    () => slide("Time shown", 0, 80),
    () => set(find("#key-vortex"), any(["0", "0,3", "−1/4"]), "change"),
    () => {
      // Some menus are empty until there is something to choose.
      const menu = find("select:has(option)");
      set(menu, any([...menu.options]).value, "change");
    },
    () => {
      const key = any(["ArrowUp", "ArrowDown", "ArrowLeft", "ArrowRight"]);
      find("#channel-sheet").dispatchEvent(
        new KeyboardEvent("keydown", { key, shiftKey: random() < 0.5 }),
      );
    },
  ];
  for (let n = 0; n < count; n++) {
    any(changes)();
    await new Promise((resolve) => setTimeout(resolve, 40 * random()));
  }
}

export async function changeAtRandom(page, count) {
  // A worker's memory never shrinks, so the first sample is of the dearest view: dye fills its
  // checkpoints. Turning it on only late would look like a leak.
  await open(page, "tracers=1&compare=element&t=2&paused=1");
  const samples = [await memoryOf(page)];
  for (let part = 1; part <= 6; part++) {
    await page.evaluate(changeControls, [Math.ceil(count / 6), 1851 * part]);
    await settled(page);
    // A worker that was ended in the middle of a solve takes a moment to go.
    await expect.poll(() => page.workers().length).toBeLessThanOrEqual(MOST_WORKERS);
    samples.push(await memoryOf(page));
  }
  expectLevel(samples);
  await expectFreshFigures(page);
}
