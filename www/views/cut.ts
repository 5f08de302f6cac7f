// A field along some lines or walls, at the step on show.

import { extent, greatest, least, max, median, pairs, quantile, range } from "d3-array";
import { columnOf, cutFieldOf, cutsOf, isLine, isOfWalls } from "../runs/cuts.ts";
import type { Scene, Track } from "../runs/scene.ts";
import type { Cut, CutSamples, Snapshot } from "../solver/types.ts";
import type { State } from "../state/state.ts";
import { cutName, FIELD_NAMES, forceWords, markOf, turnWords } from "./cut-words.ts";
import { short } from "./format.ts";
import { type LegendEntry, RUN_STROKES } from "./legend.ts";
import { drawOwnData, holdingOwnData } from "./own-data.ts";
import { sayOnly } from "./panels.ts";
import type { Pen, Point, Stroke } from "./pen.ts";
import { COMPUTING, NO_RUN, type Picture, type Table } from "./picture.ts";
import type { Axis, Plot } from "./plot.ts";
import { linearAxis, logAxis } from "./ranges.ts";
import { titledPlot } from "./titled-plot.ts";

export const CUT_DASHES = [[], [8, 3], [2, 3], [10, 3, 2, 3]];
const THEORY_STROKE: Stroke = { ink: "muted", width: 6, opacity: 0.35 };

/** A curve that is smaller than this everywhere is the solver's own error, and is drawn as zero. */
const ROUNDING = 1e-7;

/** Peaks are cut off if a few samples would make the axis this many times as long. */
const SPIKE = 4;

/** The weakest eddy that a log axis reaches down to, as a share of the strongest. */
const DEEPEST = 1e-14;

type Along = "x" | "y" | "s";

interface Curve {
  cut: Cut;
  name: string;
  stroke: Stroke;
  samples: CutSamples;
}

/** While a cut is dragged, the last answer stands in for the one on its way. */
export function snapshotOf(scene: Scene, track: Track): Snapshot | undefined {
  const wish = { cuts: cutsOf(scene.state), field: columnOf(cutFieldOf(scene.state)) };
  const snapshot = scene.measure(track, wish) ?? track.run.snapshots.latest;
  const isAlike = snapshot?.field === wish.field && snapshot.cuts.length === wish.cuts.length;
  return isAlike ? snapshot : undefined;
}

function curvesOf(scene: Scene): Curve[] {
  const [cuts, { shown }] = [cutsOf(scene.state), scene];
  return shown.flatMap((track) =>
    (snapshotOf(scene, track)?.cuts ?? []).flatMap((samples, n) => {
      if (!samples) return [];
      const name = cutName(cuts, n, track.run.spec) + (shown.length > 1 ? `, ${track.label}` : "");
      const stroke = { ink: RUN_STROKES[track.tone].ink, width: 2, dash: CUT_DASHES[n] };
      return { cut: cuts[n], name, stroke, samples };
    }),
  );
}

function ownAxisOf(cut: Cut): Along {
  if (isLine(cut)) return cut[0] === cut[2] ? "y" : cut[1] === cut[3] ? "x" : "s";
  return cut.startsWith("body") ? "s" : cut === "top" || cut === "bottom" ? "x" : "y";
}

/** x or y if that suits every cut, and else the distance along each. */
function alongOf(state: State): Along {
  const [first, ...others] = cutsOf(state).map(ownAxisOf);
  return others.every((other) => other === first) ? first : "s";
}

const known = (values: (number | null)[]): number[] => values.filter((it) => it !== null);
const isLog = ({ axes }: State, axis: "x" | "y"): boolean =>
  axes === "log-log" || axes === `log-${axis}`;

function shownValues(values: (number | null)[], state: State): (number | null)[] {
  if (isLog(state, "y")) return values.map((value) => (value ? Math.abs(value) : null));
  const isNoise = (max(known(values), Math.abs) ?? 0) < ROUNDING;
  return isNoise ? values.map((value) => value && 0) : values;
}

function alongAxis(curves: Curve[], state: State): Axis {
  const along = alongOf(state);
  const isBody = cutsOf(state).every((cut) => !isLine(cut) && cut.startsWith("body"));
  const name =
    along !== "s" ? along : isBody ? "s, clockwise from the front" : "distance s along it";
  const places = curves.flatMap(({ samples }) => samples[along]);
  const [from = 0, to = 1] = extent(places.filter((it) => it > 0 || !isLog(state, "x")));
  if (isLog(state, "x")) return logAxis(name, from, to);
  return { name, range: [from, to > from ? to : from + 1] };
}

/** In play the axis only grows, until the state changes. */
const rangesInPlay = new WeakMap<State, [number, number]>();

function valueAxis(curves: Curve[], { state, shown }: Scene): [Axis, hasPeaksOff: boolean] {
  const name = FIELD_NAMES[cutFieldOf(state)];
  const values = known(curves.flatMap(({ samples }) => shownValues(samples.values, state)));
  let [low = 0, high = 0] = extent(values);
  if (isLog(state, "y")) {
    const top = Math.ceil(Math.log10(high || 1));
    const bottom = Math.floor(
      Math.log10(Math.max(quantile(values, 0.02) || 0, DEEPEST * 10 ** top)),
    );
    const axis = logAxis(`|${name}|`, low || 0.1, high || 1);
    return [
      top - bottom > 2 ? { name: axis.name, range: [10 ** bottom, 10 ** top], isLog: true } : axis,
      false,
    ];
  }
  const [from = 0, to = 0] = [0.03, 0.97].map((share) => quantile(values, share));
  const bulk = Math.max(to - from, Math.abs(median(values) ?? 0));
  const hasPeaksOff = high - low > SPIKE * bulk && bulk > 1e-3 * (high - low);
  if (hasPeaksOff) [low, high] = [Math.max(low, from - bulk), Math.min(high, to + bulk)];
  // A sudden start's first steps are far larger than the rest.
  if (!state.paused && shown[0].step > 3) {
    const [lowest, highest] = rangesInPlay.get(state) ?? [low, high];
    [low, high] = [Math.min(low, lowest), Math.max(high, highest)];
    rangesInPlay.set(state, [low, high]);
  }
  return [linearAxis(name, low, high), hasPeaksOff];
}

/** With a gap where there is no fluid, and between two bodies. */
function drawCurve(
  plot: Plot,
  stroke: Stroke,
  samples: CutSamples,
  places: (Point | null)[],
): void {
  const { x, y, s } = samples;
  const isJoined = (n: number): boolean =>
    Boolean(places[n - 1]) &&
    Math.hypot(x[n] - x[n - 1], y[n] - y[n - 1]) < 1.5 * (s[n] - s[n - 1]);
  plot.pen.stroke(stroke, (path) => {
    places.forEach((place, n) => {
      if (place) path[isJoined(n) ? "lineTo" : "moveTo"](...place);
    });
  });
}

/** Those that have a theory to lay under them, if that is wanted. */
function theoriesOf(curves: Curve[], { published }: State): Curve[] {
  return published ? curves.filter(({ samples }) => samples.theory) : [];
}

function notesOn(scene: Scene, curves: Curve[]): string[] {
  const [track] = scene.shown;
  const turns = curves.map(({ cut, name, samples }) => {
    const words = turnWords(samples.turns, ownAxisOf(cut) === "y" ? "y" : "x");
    return words && (curves.length > 1 ? `${name}: ${words}` : words);
  });
  const forces = forceWords(
    snapshotOf(scene, track)?.bodies ?? [],
    cutsOf(scene.state),
    track.run.spec,
  );
  // The readouts give the force on a lone body, so that can give way.
  return (forces.length > 1 ? [...forces, ...turns] : [...turns, ...forces]).filter(Boolean);
}

/** Why there is nothing to plot, if so. */
function excuseOf(scene: Scene, curves: Curve[]): string {
  const [{ state }, [track]] = [scene, scene.shown];
  if (!snapshotOf(scene, track)) return track.run.failure?.step === 0 ? NO_RUN : COMPUTING;
  if (curves.length === 0) return "This flow has no such body.";
  if (curves.some(({ samples }) => known(samples.values).length > 0)) return "";
  const field = cutFieldOf(state);
  if (isOfWalls(field) && cutsOf(state).every(isLine))
    return `Only a wall or a body has a ${FIELD_NAMES[field]}.`;
  return `There is no ${FIELD_NAMES[field]} here: the cut misses the fluid, or the flow has none.`;
}

function draw(pen: Pen, scene: Scene): void {
  const [{ state }, curves] = [scene, curvesOf(scene)];
  const excuse = excuseOf(scene, curves);
  if (excuse) {
    sayOnly(pen, excuse);
    return;
  }
  const [along, field, theories] = [alongOf(state), cutFieldOf(state), theoriesOf(curves, state)];
  const [axis, hasPeaksOff] = valueAxis(curves, scene);
  const key = curves.map(({ name, stroke }): LegendEntry => [name, stroke]);
  if (theories[0]?.samples.theory) key.push([theories[0].samples.theory[0], THEORY_STROKE]);
  const notes = [...notesOn(scene, curves), ...(hasPeaksOff ? ["Sharp peaks are cut off."] : [])];
  const id = `cut-${along}-${field}`;
  const plot = titledPlot(pen, key, notes.join(" "), [
    alongAxis(curves, state),
    holdingOwnData(axis, scene, id),
  ]);
  if (axis.range[0] < 0 && axis.range[1] > 0) plot.rule("y", 0, { ink: "muted" });

  const placesOf = (samples: CutSamples, values: (number | null)[]): (Point | null)[] =>
    shownValues(values, state).map((value, n) => {
      const place = plot.at(samples[along][n], value ?? Number.NaN);
      return place.every(Number.isFinite) ? place : null;
    });
  pen.within(plot.box, () => {
    for (const { samples } of theories)
      drawCurve(plot, THEORY_STROKE, samples, placesOf(samples, samples.theory?.[1] ?? []));
    for (const { samples, stroke } of curves)
      drawCurve(plot, stroke, samples, placesOf(samples, samples.values));
  });
  for (const turn of curves.flatMap(({ samples }) => samples.turns)) {
    if (!(plot.x(turn[along]) >= plot.box.left)) continue;
    plot.rule("x", turn[along], { ink: "ink", dash: [2, 3] });
    pen.text(markOf(turn), [plot.x(turn[along]), plot.box.top + 0.7 * pen.em], { hasHalo: true });
  }
  const { samples } = curves[0];
  const placeAt = (at: number): { x: number; y: number; t: number } => {
    const ends = pairs(range(samples.s.length));
    const [a, b] = least(ends, ([a, b]) =>
      Math.abs(samples[along][a] + samples[along][b] - 2 * at),
    ) ?? [0, 0];
    const share = (at - samples[along][a]) / (samples[along][b] - samples[along][a]);
    const [x, y] = [samples.x, samples.y].map((it) => it[a] + share * (it[b] - it[a]));
    return { x, y, t: scene.time };
  };
  drawOwnData(plot, scene, { id, title: "Cut", variable: along, value: columnOf(field), placeAt });
}

function describe(scene: Scene): string {
  const [curves, along] = [curvesOf(scene), alongOf(scene.state)];
  const sentence = ({ name, samples }: Curve): string => {
    const values = shownValues(samples.values, { ...scene.state, axes: "linear" });
    const inFluid = range(values.length).filter((n) => values[n] !== null);
    if (inFluid.length === 0) return `${name} has none.`;
    const [low, high] = [least, greatest].map((pick) => {
      const n = pick(inFluid, (n) => values[n]) as number;
      return `${short(values[n] as number, 4)} at ${along} = ${short(samples[along][n])}`;
    });
    return `Along ${name}, it runs from ${low} to ${high}.`;
  };
  const subject = `A cut of ${FIELD_NAMES[cutFieldOf(scene.state)]}.`;
  return (
    excuseOf(scene, curves) ||
    [subject, ...curves.map(sentence), ...notesOn(scene, curves)].join(" ")
  );
}

function table(scene: Scene): Table {
  const curves = curvesOf(scene);
  const theory = theoriesOf(curves, scene.state)[0]?.samples.theory?.[0];
  return {
    headings: [
      "cut",
      "s",
      "x",
      "y",
      FIELD_NAMES[cutFieldOf(scene.state)],
      ...(theory ? [theory] : []),
    ],
    rows: curves.flatMap(({ name, samples: { s, x, y, values, theory: own } }) =>
      values.flatMap((value, n) =>
        value === null
          ? []
          : [[name, s[n], x[n], y[n], value, ...(theory ? [own?.[1][n] ?? ""] : [])]],
      ),
    ),
  };
}

export const cut: Picture = { title: "Cut", draw, describe, table };
