// Times `simulate` on the case in the argument, or `stability` if a count of eigenvalues follows,
// and prints the figures as JSON. It is a process of its own because wasm memory never shrinks, and
// warmed-up code would carry over.

import { simulate, stability } from "rayleigh-channel";
import { timeCalls } from "./timing.js";

/** @type {WebAssembly.Memory | undefined} */
let memory;

// The package keeps its instance to itself, so its memory is noted on the way in.
WebAssembly.instantiate = new Proxy(WebAssembly.instantiate, {
  async apply(instantiate, self, args) {
    const made = await Reflect.apply(instantiate, self, args);
    memory = (made.instance ?? made).exports.memory;
    return made;
  },
});

const input = JSON.parse(process.argv[2]);
const { case: fullCase, unknowns, work, cell_pressure } = await simulate(input);
const count = Number(process.argv[3]);
if (count) {
  const search = (await stability(input, { count })).work;
  work.iterations += search.solves;
  work.factorisations += search.factorisations;
}
const times = await timeCalls(() => (count ? stability(input, { count }) : simulate(input)));
if (!memory) throw new Error("The package no longer loads through WebAssembly.instantiate.");

const megabytes = memory.buffer.byteLength / 1e6;
export const figures = { fullCase, cells: cell_pressure.length, unknowns, work, times, megabytes };
console.log(JSON.stringify(figures));
