// The drag and the lift on the bodies: against time, or as two figures if they are steady.

import { extent, max, nice, range } from "d3-array";
import {
  cycleOf,
  FORCES,
  type Force,
  factorOf,
  forceAt,
  forceNow,
  forcesOf,
  isSteady,
  scaleOf,
} from "../runs/forces.ts";
import type { Run } from "../runs/run.ts";
import type { Scene, Track } from "../runs/scene.ts";
import { basisOf, caveatOf, cycleWords, forceText, nameOf } from "./force-words.ts";
import { capitalised } from "./format.ts";
import { drawLegend, type LegendEntry, legendHeight, RUN_STROKES } from "./legend.ts";
import { drawLines, drawNotes } from "./notes.ts";
import { drawOwnData } from "./own-data.ts";
import type { Box, Pen } from "./pen.ts";
import { COMPUTING, NO_RUN, type Picture, type Table } from "./picture.ts";
import { type Axis, Plot, X_AXIS_ROOM } from "./plot.ts";
import { type Curve, drawCursor, placesOf, roomFor, tableOf } from "./time-chart.ts";

const NO_BODIES = "There is no body for the fluid to push. Add one in the editor of formulas.";

/** A sudden start jolts the bodies. This share of the run has no say in the scales. */
const JOLT = 0.08;

/** A scale reaches at least this share of the larger force each way, so that a ripple looks like one. */
const FINEST = 0.01;

/** A wider chart has its two plots side by side. */
const WIDE = 2.6;

interface Subject {
  tracks: Track[];
  isCoefficient: boolean;
  factor(track: Track): number;
}

/** Two runs share their axes, so both have coefficients or neither has. */
function subjectOf({ shown }: Scene): Subject {
  const tracks = shown.filter(({ run }) => scaleOf(run.spec));
  const isCoefficient = tracks.every(({ run }) => scaleOf(run.spec)?.coefficients);
  return { tracks, isCoefficient, factor: ({ run }) => (isCoefficient ? factorOf(run.spec) : 1) };
}

/** A line for each run, or one for both if they have the same to say. */
function linesOf(tracks: Track[], words: (track: Track) => string): string[] {
  const lines = tracks.map(words);
  if (new Set(lines).size === 1) return lines.slice(0, 1).filter(Boolean);
  return lines.flatMap((line, n) => (line ? [`${capitalised(tracks[n].label)}: ${line}`] : []));
}

function basesOf({ tracks, isCoefficient }: Subject): string[] {
  const isMixed = !isCoefficient && tracks.some(({ run }) => scaleOf(run.spec)?.coefficients);
  if (isMixed) return ["Forces in viscous units, since only one of the runs has coefficients."];
  return linesOf(tracks, ({ run }) => `${basisOf(run.spec)} ${caveatOf(run.spec)}`.trim());
}

function cyclesOf({ tracks, factor }: Subject): string[] {
  return linesOf(tracks, (track) => cycleWords(track.run, factor(track)));
}

/** The steps that set the scales: not those that ring after the start, or after a stir. */
function calmSteps({ spec, rows }: Run): number[] {
  const ringing = spec.re_st > 0 ? spec.bdf + 1 : 0;
  const jolted = spec.re_st > 0 ? Math.max(ringing, JOLT * spec.steps) : 0;
  const first = Math.max(rows.first, 1, Math.ceil(Math.min(jolted, rows.end / 2)));
  const stirred = new Set(
    spec.stirs.flatMap(({ t }) => range(ringing + 1).map((n) => Math.round(t / spec.dt) + n)),
  );
  return range(first, rows.end).filter((step) => !stirred.has(step));
}

/** For the drag, and for the lift if there is one. */
export function axesOf(scene: Scene): Axis[] {
  const { tracks, factor } = subjectOf(scene);
  const ranges = forcesOf(...tracks.map(({ run }) => run.spec)).map((force) => {
    const ends = tracks.flatMap((track) => {
      const values = track.run.rows.column(force);
      const { first } = track.run.rows;
      return extent(calmSteps(track.run), (step) => factor(track) * values[step - first]);
    });
    const [low = 0, high = 0] = extent(ends, (end) => end);
    return [low, high];
  });
  const finest = FINEST * Math.max(max(ranges.flat(), Math.abs) ?? 0, 1e-6);
  return ranges.map(([low, high], n) => {
    const [middle, half] = [(low + high) / 2, Math.max(0.56 * (high - low), finest)];
    return { name: FORCES[n], range: nice(middle - half, middle + half, 10) };
  });
}

function missing({ run, step }: Track): string {
  if (run.failure) return NO_RUN;
  return (!run.spec.steady && run.spec.steps === 0) || (step === 0 && !isSteady(run))
    ? "none at t = 0"
    : COMPUTING;
}

function drawFigures(pen: Pen, { tracks, isCoefficient, factor }: Subject, top: number): void {
  const room = (pen.height - top) / tracks.length;
  const large = pen.scaled(Math.min(3.4, (0.45 * room) / pen.em, pen.width / 14 / pen.em));
  tracks.forEach((track, row) => {
    forcesOf(...tracks.map(({ run }) => run.spec)).forEach((force, column, { length }) => {
      const [x, y] = [
        pen.width * (0.5 + 0.46 * (column - (length - 1) / 2)),
        top + room * (row + 0.5),
      ];
      const [value, isAlone] = [forceText(track, force, factor(track)), tracks.length === 1];
      const name = isAlone ? nameOf(force, isCoefficient) : `${force}, ${track.label}`;
      pen.text(name, [x, y - 0.62 * large.em]);
      const place: [number, number] = [x, y + 0.6 * pen.em];
      if (value === undefined) pen.text(missing(track), place, { ink: "muted" });
      else large.text(value, place, { isBold: true, ink: isAlone ? "ink" : track.tone });
    });
  });
}

function boxesOf(pen: Pen, axes: Axis[], top: number): Box[] {
  const { em, width, height } = pen;
  const left = Math.max(...axes.map((axis) => roomFor(pen, axis)));
  const [right, bottom] = [width - 0.7 * em, height - X_AXIS_ROOM * em];
  if (axes.length === 1) return [{ left, right, top, bottom }];
  if (width > WIDE * height)
    return [-width / 2, 0].map((shift, n) => ({
      left: left + (n * width) / 2,
      right: right + shift,
      top,
      bottom,
    }));
  const middle = (top + bottom) / 2;
  return [
    { left, right, top, bottom: middle - 0.55 * em },
    { left, right, top: middle + 0.55 * em, bottom },
  ];
}

function drawCurves(plot: Plot, scene: Scene, force: Force): void {
  const { pen, box } = plot;
  const { tracks, factor, isCoefficient } = subjectOf(scene);
  const [low, high] = plot.yAxis.range;
  const [from, to] = cycleOf(tracks[0].run)?.span.map(plot.x) ?? [0, 0];
  pen.fill("muted", 0.12, (path) => path.rect(from, box.top, to - from, plot.height));
  plot.drawAxes();
  for (const track of tracks) {
    const stroke = { ...RUN_STROKES[track.tone], ...(tracks.length === 1 && { dash: [] }) };
    const shown = (value: number): number => factor(track) * value;
    // The start rings to and fro across the plot, and would draw a solid bar.
    const lastWild = range(1, track.run.spec.bdf + 2).findLast((step) => {
      const value = shown(forceAt(track.run, step, force) ?? Number.NaN);
      return value < low || value > high;
    });
    const firstStep = (lastWild ?? 0) + 1;
    const curve: Curve = { track, column: force, firstStep, label: track.label, stroke };
    pen.within(box, () => pen.line(stroke, placesOf(plot, curve, shown)));
    const now = forceNow(track, force, factor(track)) ?? Number.NaN;
    drawCursor(plot, scene, now >= low && now <= high ? [curve] : [], shown);
  }
  const id = isCoefficient ? `${force}_coefficient` : force;
  drawOwnData(plot, scene, {
    id,
    title: "Forces",
    variable: "t",
    value: nameOf(force, isCoefficient),
  });
}

function drawPlots(pen: Pen, scene: Scene, below: number): void {
  const subject = subjectOf(scene);
  const { tracks } = subject;
  let top = drawNotes(pen, cyclesOf(subject), below, true);
  const named = tracks.length > 1 ? tracks : [];
  const entries = named.map(({ name, tone }): LegendEntry => [name, RUN_STROKES[tone]]);
  drawLegend(pen, entries, [1, top], pen.width);
  top += legendHeight(pen, entries, pen.width) + 0.6 * pen.em;

  const [[start, end], axes] = [scene.span, axesOf(scene)];
  const boxes = boxesOf(pen, axes, top);
  const time: Axis = { name: "time t", range: [start, Math.max(end, start + scene.state.spec.dt)] };
  boxes.forEach((box, n) => {
    const isAbove = box.bottom < boxes[1]?.top;
    const xAxis = isAbove ? { ...time, name: "", ticks: [] } : time;
    drawCurves(new Plot(pen, box, xAxis, axes[n]), scene, FORCES[n]);
  });
}

function draw(pen: Pen, scene: Scene): void {
  const subject = subjectOf(scene);
  const top = drawNotes(pen, basesOf(subject));
  if (subject.tracks.length === 0) drawLines(pen, [NO_BODIES], pen.em);
  else if (subject.tracks.every(({ run }) => isSteady(run))) drawFigures(pen, subject, top);
  else drawPlots(pen, scene, top);
}

function describe(scene: Scene): string {
  const subject = subjectOf(scene);
  const { tracks, isCoefficient, factor } = subject;
  if (tracks.length === 0) return NO_BODIES;
  const figures = linesOf(tracks, (track) => {
    const [drag, lift] = FORCES.map((force) => forceText(track, force, factor(track)));
    if (drag === undefined || lift === undefined) return `${capitalised(missing(track))}.`;
    return `Drag ${drag}, lift ${lift}.`;
  });
  const what = `drag and lift ${isCoefficient ? "coefficients" : "forces"}`;
  const lead = tracks.every(({ run }) => isSteady(run))
    ? `The steady ${what}.`
    : `The ${what} against time. At the time shown:`;
  return [lead, ...figures, ...cyclesOf(subject), ...basesOf(subject)].join(" ");
}

function table(scene: Scene): Table {
  const { tracks, isCoefficient, factor } = subjectOf(scene);
  const curves = tracks.flatMap((track) =>
    [...new Set([isCoefficient, false])].flatMap((isScaled) =>
      FORCES.map((column) => ({
        track,
        column,
        firstStep: track.run.spec.steady ? 0 : 1,
        label: nameOf(column, isScaled) + (tracks.length > 1 ? `, ${track.name}` : ""),
        scale: isScaled ? factor(track) : 1,
      })),
    ),
  );
  const { headings, rows } = tableOf(curves, (value, n, step) => {
    const { track, column, scale } = curves[n];
    return scale * (forceAt(track.run, step, column) ?? value);
  });
  return { headings, rows: rows.filter(([, ...values]) => values.some((value) => value !== "")) };
}

export const forces: Picture = { title: "Forces", draw, describe, table };
