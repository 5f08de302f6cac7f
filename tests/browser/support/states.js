// The states that the tests of screens and accessibility go through.

import { VORTEX } from "./lab.js";

export const VIEWS = [
  "",
  "start=impulsive&scale=squared",
  "start=impulsive&series=1&history=1&bdf=4",
  `${VORTEX}&field=vorticity&tracers=1&chart=probe`,
  `${VORTEX}&field=flux&compare=element`,
  "field=pressure&compare=start&chart=space-time",
  "re_st=1e6&lx=0.01&dt=1e-8&compare=pinned&chart=space-time",
  "inspect=1&element=cr",
  "inspect=1&shape=pressure_0.5_0.5&compare=element&nx=4&ny=4",
  "flow=cavity&nx=8&ny=8&re=100&re_st=0&steps=1",
  "flow=entry&nx=6&ny=4&dt=0.25&steps=2",
  "zoom=1&re_st=1000&grading=30&compare=element",
  "chart=convergence",
  "embed=1",
  "nx=0&field=<b>",
].map((link) => `${link}&t=0.5&paused=1`);

/** Each kind of page, control and arrangement. The long tests go through all the pages. */
export const LESSON_PAGES = Object.entries({
  wall: [1, 3, 8, 10],
  starts: [9],
  pushed: [3],
  cavity: [6],
  instability: [2],
  shapes: [2, 9],
  elements: [3, 9],
  "which-element": [7, 12],
  periodic: [3, 6],
  convergence: [8, 9],
  "thin-layer": [6],
}).flatMap(([id, pages]) => pages.map((page) => `lesson=${id}&page=${page}`));
