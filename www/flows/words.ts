// A flow's title and its one line, which claim no more than is true of the case on show.

import { flawsOf, hasExact, isMisstated } from "../runs/reference.ts";
import { isStablePair } from "../solver/elements.ts";
import { hasAxis, hasHeat, hasSwirl, isHeatKey, isPipe } from "../solver/fields.ts";
import { catalogue } from "../solver/rust.ts";
import { isSteadyCase } from "../solver/steady.ts";
import type { Case } from "../solver/types.ts";
import {
  formulasOf,
  hasEffect,
  hasTutorialWall,
  isMoving,
  readingOf,
  shapesOf,
} from "./formulas.ts";
import { recognise } from "./gallery.ts";

const PARTS: [prefix: string, words: string][] = [
  ["top", "the top"],
  ["bottom", "the bottom"],
  ["left", "the left end"],
  ["right", "the right end"],
  ["body", "the bodies' surfaces"],
  ["force", "a force"],
  ["initial", "the start"],
];

/** A flow's own line may rest on any key but these. */
const INCIDENTAL = ["element", "steps"];

const listed = (items: string[]): string => new Intl.ListFormat("en-GB").format(items);

/** The walls' heights and the heat have words of their own. */
const isGiven = (key: string): boolean => !/^(top|bottom)_y/.test(key) && !isHeatKey(key);

function pipeInWords(spec: Case): string {
  if (!isPipe(spec)) return "";
  const pipe = hasAxis(spec) ? "A round pipe" : "An annulus about the x axis";
  return hasSwirl(spec) ? `${pipe}, with swirl.` : `${pipe}.`;
}

function heatInWords(spec: Case): string {
  if (!hasHeat(spec)) return "";
  return spec.ra ? "Buoyancy acts on the temperature." : "The flow carries a temperature.";
}

function wallsInWords(spec: Case): string {
  const [top, bottom] = (["top_y", "bottom_y"] as const).map(
    (wall) => spec[wall] && (isMoving(spec, wall) ? "moves" : "is shaped"),
  );
  if (top && top === bottom) return top === "moves" ? "Both walls move." : "Both walls are shaped.";
  if (top && bottom) return `The upper wall ${top}, and the lower ${bottom}.`;
  return top ? `The upper wall ${top}.` : bottom ? `The lower wall ${bottom}.` : "";
}

function bodiesInWords(spec: Case): string {
  const shapes = shapesOf(spec);
  const counted = [...new Set(shapes)].map((shape) => {
    const count = shapes.filter((each) => each === shape).length;
    if (count > 1) return `${count} ${shape}${shape === "box" ? "es" : "s"}`;
    return `${/^[ae]/.test(shape) ? "an" : "a"} ${shape}`;
  });
  if (counted.length === 0) return "";
  return `The channel holds ${counted.length > 2 ? `${shapes.length} bodies` : listed(counted)}.`;
}

function lineFromFormulas(spec: Case): string {
  const keys = formulasOf(spec)
    .map(([key]) => key)
    .filter(isGiven);
  const given = PARTS.filter(([prefix]) => keys.some((key) => key.startsWith(prefix)));
  const list = listed(given.map(([, words]) => words));
  const wall =
    spec.omega > 0 ? "slides to and fro" : spec.wall === "cos" ? "slides steadily" : "is still";
  return [
    pipeInWords(spec),
    hasTutorialWall(spec) && `The ${isPipe(spec) ? "outer" : "upper"} wall ${wall}.`,
    wallsInWords(spec),
    bodiesInWords(spec),
    list && `Formulas give ${list}.`,
    spec.top_y && !spec.top_u && "With no top_u, the upper wall does not slide.",
    heatInWords(spec),
    isSteadyCase(spec)
      ? "This is its steady flow."
      : spec.re_st === 0 && "With ReSt = 0, each step is a steady flow.",
    !hasExact(spec) && "No exact solution is given.",
  ]
    .filter(Boolean)
    .join(" ");
}

/** All that can differ between two cases with the same formulas. */
function numbersOf(spec: Case): string {
  const keys = catalogue().keys.filter(({ name }) => !INCIDENTAL.includes(name));
  const sliders = readingOf(spec).definitions.map(({ number }) => number);
  const shape = [spec.bodies?.replace(/\s/g, ""), spec.refine, spec.splits, spec.adapt];
  const equations = [spec.pe, spec.pe_st, spec.ra, spec.up, spec.stabilise, spec.steady, spec.mode];
  const pair = isStablePair(spec.element) || spec.element;
  return JSON.stringify([
    keys.map(({ name }) => spec[name as keyof Case]),
    sliders,
    shape,
    equations,
    pair,
  ]);
}

/** Nothing oscillates, lags, grows or decays in these. */
function isTimeless(spec: Case): boolean {
  return spec.steady === true || spec.re_st === 0 || (spec.omega === 0 && hasEffect(spec, "omega"));
}

export function wordsFor(spec: Case): { title: string; line: string } {
  const flow = recognise(spec);
  if (!flow) return { title: "Your own flow", line: lineFromFormulas(spec) };
  const line = numbersOf(spec) === numbersOf(flow.spec) ? flow.line : (flow.general ?? flow.line);
  const hasStopped = isTimeless(spec) && !isTimeless(flow.spec);
  return { title: flow.title, line: hasStopped ? lineFromFormulas(spec) : line };
}

/** A warning, if the typed exact solution does not solve the case. */
export function doubtAboutExact(spec: Case): string {
  if (!isMisstated(spec)) return "";
  return `The exact solution does not satisfy ${flawsOf(spec)}, so its distance is not an error.`;
}
