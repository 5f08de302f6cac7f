// What stands beside a question: its apparatus, with no flow in it to give the answer away.

import type { Experiment } from "../../lessons/lesson.ts";
import { scaleOf } from "../../runs/forces.ts";
import type { Frame } from "../../runs/frame.ts";
import { Scales } from "../../runs/scales.ts";
import { layoutOf } from "../../solver/layout.ts";
import type { Case, Layout } from "../../solver/types.ts";
import { parseLink } from "../../state/link.ts";
import { sizedContext } from "../../views/canvas.ts";
import { SIDES, WALL_THICKNESS } from "../../views/channel/geometry.ts";
import { drawMesh } from "../../views/channel/mesh.ts";
import { wallsOf } from "../../views/channel/outline.ts";
import { AXIS_STROKE } from "../../views/channel/pipe.ts";
import { drawWalls } from "../../views/channel/walls.ts";
import { short } from "../../views/format.ts";
import { Pen, type Point, themeOf } from "../../views/pen.ts";
import { Plot } from "../../views/plot.ts";
import { element, one, setText, sizeOf } from "../kit/dom.ts";
import { sideNames } from "./side-words.ts";

/** Round a body, or once cells are split, only the layout knows how many there are. */
export function numbersOf(spec: Case, layout?: Layout): string {
  const { nx, ny, re, re_st, bodies, refine, splits } = spec;
  const others = Object.entries({ ReSt: spec.steady ? undefined : re_st, Pe: spec.pe, Ra: spec.ra })
    .filter(([, number]) => number !== undefined)
    .map(([name, number]) => `, ${name} = ${short(Number(number), 5)}`);
  const count = bodies || refine || splits ? layout?.levels.length : `${nx} × ${ny}`;
  const cells = count ? `${count} cells, ` : "";
  return `${cells}Re = ${short(re, 5)}${reynoldsOfBody(spec, layout)}${others.join("")}`;
}

/** Books take Re on a body's own size. A box is more often a step, and has other customs. */
function reynoldsOfBody(spec: Case, layout?: Layout): string {
  const [body, another] = layout?.bodies ?? [];
  const reynolds = body && !another && body.name !== "box" && scaleOf(spec)?.coefficients?.reynolds;
  if (!reynolds) return "";
  return ` (${short(reynolds)} on ${body.name === "aerofoil" ? "the chord" : "D"})`;
}

/** Before any adaptation, which would take a solve, and might give the answer away. */
function subjectOf({ setup }: Experiment): [Case, Layout] {
  const { spec } = parseLink(setup).state;
  return [spec, layoutOf(spec.adapt ? { ...spec, adapt: 0 } : spec)];
}

/** In true proportions, with room all round for the walls and their names. */
function plotFor(pen: Pen, lx: number, bounds: [number, number]): Plot {
  const length = lx / (bounds[1] - bounds[0]);
  const margin = 2 * (WALL_THICKNESS + 2) * pen.em;
  const gap = Math.min(pen.height - margin, (pen.width - margin) / length, 32 * pen.em);
  const [left, top] = [(pen.width - length * gap) / 2, (pen.height - gap) / 2];
  const box = { left, top, right: pen.width - left, bottom: pen.height - top };
  return new Plot(pen, box, { name: "x", range: [0, lx] }, { name: "y", range: bounds });
}

function draw(pen: Pen, spec: Case, layout: Layout): Plot {
  const plot = plotFor(pen, spec.lx, layout.bounds);
  const { left, right, top, bottom } = plot.box;
  const outline = (path: CanvasPath): void => path.rect(left, top, plot.width, plot.height);
  pen.fill("impulsive", 0.07, outline);
  drawMesh(plot, layout, 0.25);
  const hasAxis = layout.sides[SIDES.bottom] === "axis";
  if (hasAxis)
    pen.line(AXIS_STROKE, [
      [left - pen.em / 2, bottom],
      [right + pen.em / 2, bottom],
    ]);
  const sides: Point[] = [
    [left, bottom],
    [left, top],
    [right, top],
    [right, bottom],
  ];
  if (wallsOf(layout).arePlain) pen.line({ ink: "muted" }, hasAxis ? sides : [...sides, sides[0]]);
  const nodes = new Float32Array(layout.fields.length * layout.node_numbers.length).fill(
    Number.NaN,
  );
  const frame = { nodes, slid: new Float32Array(4), body_temperatures: new Float32Array(0) };
  drawWalls(plot, layout, frame as Frame, new Scales());

  const [x, y] = [(left + right) / 2, (top + bottom) / 2];
  const out = (WALL_THICKNESS + 0.95) * pen.em;
  const names = sideNames(spec, layout);
  const write = (side: number, place: Point): void => {
    const [name, isUpright] = [names[side], side % 2 === 1];
    const room = isUpright ? pen.height : pen.width;
    pen.scaled(Math.min(1, room / pen.measure(`${name} `))).text(name, place, { isUpright });
  };
  write(SIDES.top, [x, top - out]);
  write(SIDES.bottom, [x, bottom + out]);
  write(SIDES.left, [left - out, y]);
  write(SIDES.right, [right + out, y]);
  return plot;
}

/** In the middle, or else in the first place downstream where it hides no body or throat. */
function drawQuestionMark(pen: Pen, plot: Plot, layout: Layout): void {
  const walls = wallsOf(layout);
  const ends = layout.bodies.flatMap(({ outline }) => outline.map(([x]) => x));
  const isClear = (x: number): boolean =>
    walls.y(x, 1) - walls.y(x, 0) > 0.8 && ends.every((end) => Math.abs(end - x) > 0.3);
  const place = [0.5, 0.625, 0.75].map((share) => share * walls.length).find(isClear);
  const [x, y] = [plot.x(place ?? walls.length / 2), plot.box.top + plot.height / 2];
  const radius = Math.min(0.2 * plot.height, 3.2 * pen.em);
  // In a thin gap it would be a speck.
  if (radius < 0.55 * pen.em) return;
  pen.dots("paper", radius, [[x, y]]);
  pen.rings({ ink: "muted" }, radius, [[x, y]]);
  const large = pen.scaled((1.25 * radius) / pen.em);
  large.text("?", [x, y + 0.06 * radius], { ink: "muted", isBold: true });
}

function describe(spec: Case, layout: Layout): string {
  const names = sideNames(spec, layout);
  const sides = Object.entries(SIDES).map(([side, n]) => `${side}: ${names[n]}`);
  return `The channel, with no flow shown yet. ${[...sides, ...layout.bodies.map(({ name }) => `a body: ${name}`)].join("; ")}.`;
}

/** For a worksheet. Its sizes are CSS pixels, and its ratio gives about 300 dots an inch. */
export function printedSketch(experiment: Experiment, remark: string): HTMLElement {
  const [spec, layout] = subjectOf(experiment);
  const [width, height, ratio] = [230, spec.lx > 2 ? 130 : 190, 3];
  const canvas = element("canvas", { role: "img", "aria-label": describe(spec, layout) });
  const context = sizedContext(canvas, { width, height }, ratio);
  if (context) draw(new Pen(context, themeOf(one("#handout")), width, height), spec, layout);
  return element(
    "figure",
    {},
    canvas,
    element("figcaption", {}, `${numbersOf(spec, layout)}.\n${remark}`),
  );
}

/** Gives the function that chooses the experiment. */
export function connectSketch(): (experiment: Experiment) => void {
  const canvas = element("canvas", { role: "img" });
  const numbers = element("span", { class: "hint" });
  const sketch = element(
    "section",
    { id: "sketch", class: "figure", "aria-label": "The set-up" },
    element("div", { class: "caption" }, element("h2", {}, "The set-up"), numbers),
    element("div", { class: "sheet" }, canvas),
  );

  let subject: [Case, Layout] | undefined;
  function paint(): void {
    const { width, height } = sizeOf(canvas);
    const theme = themeOf(canvas);
    if (!subject || Math.min(width, height) < 6 * theme.em) return;
    const context = sizedContext(canvas, { width, height });
    if (!context) return;
    const pen = new Pen(context, theme, width, height);
    drawQuestionMark(pen, draw(pen, ...subject), subject[1]);
  }
  new ResizeObserver(paint).observe(canvas);
  new MutationObserver(paint).observe(document.documentElement, { attributeFilter: ["class"] });
  canvas.addEventListener("contextrestored", paint);

  return (experiment) => {
    subject = subjectOf(experiment);
    const [spec, layout] = subject;
    if (!sketch.isConnected) one("#panel").before(sketch);
    setText(numbers, numbersOf(spec, layout).replaceAll(" = ", "\u00a0=\u00a0"));
    canvas.setAttribute("aria-label", describe(spec, layout));
    paint();
  };
}
