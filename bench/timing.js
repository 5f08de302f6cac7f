const BUDGET_MS = 1000;
const FEWEST_CALLS = 3;
const MOST_CALLS = 25;

/** @param {number[]} values */
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * Times an action several times: more often the quicker it is.
 * @param {() => unknown} action
 */
export async function timeCalls(action) {
  const times = [];
  const deadline = performance.now() + BUDGET_MS;
  do {
    const began = performance.now();
    await action();
    times.push(performance.now() - began);
  } while (times.length < (performance.now() < deadline ? MOST_CALLS : FEWEST_CALLS));
  return { first: times[0], median: median(times) };
}
