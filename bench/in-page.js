// What the page's benchmark runs inside the page. Each function is sent there as text.

/**
 * The frame rate over some time.
 * @param {number} milliseconds
 */
export async function watchFrames(milliseconds) {
  const start = await new Promise(requestAnimationFrame);
  let [now, frames] = [start, 0];
  while (now < start + milliseconds) {
    now = await new Promise(requestAnimationFrame);
    frames++;
  }
  return (1000 * frames) / (now - start);
}

/**
 * Opens a link, and watches it play from its first picture: to its last step, or to the first
 * step after some time. It gives the frame rate, and the share of the set speed.
 * @param {{ link: string, milliseconds: number }} request
 */
export async function watchPlay({ link, milliseconds }) {
  const { dataset } = document.documentElement;
  const scrubber = /** @type {HTMLInputElement} */ (document.querySelector("#scrubber"));
  const readout = /** @type {HTMLOutputElement} */ (document.querySelector("output[name=t]"));
  location.hash = link;
  await new Promise((resolve) => addEventListener("hashchange", resolve, { once: true }));
  let start = 0;
  do start = await new Promise(requestAnimationFrame);
  while (!(Number(readout.value) === 0 || scrubber.valueAsNumber === 1));

  let [now, frames, step, hasStepped] = [start, 0, 0, false];
  const isOver = () => step === Number(scrubber.max) || now > start + milliseconds;
  while (!(hasStepped && isOver()) && now < start + 4 * milliseconds) {
    now = await new Promise(requestAnimationFrame);
    frames++;
    hasStepped = scrubber.valueAsNumber !== step;
    step = scrubber.valueAsNumber;
  }
  // A step comes on show half a step before its time.
  const played = Number(readout.value) * (1 - 0.5 / step);
  const seconds = (now - start) / 1000;
  return { rate: frames / seconds, speed: played / seconds / Number(dataset.rate) };
}

/**
 * The animation frames from a change until all its curves are drawn.
 * @param {string} selector a radio to click, or a slider to move by one stop
 */
export async function framesToFollow(selector) {
  const control = /** @type {HTMLInputElement} */ (document.querySelector(selector));
  if (control.type === "radio") control.click();
  else {
    control.stepUp();
    control.dispatchEvent(new Event("input"));
  }
  let frames = 0;
  for (; document.documentElement.dataset.settled !== "true"; frames++) {
    await new Promise(requestAnimationFrame);
  }
  return frames;
}
