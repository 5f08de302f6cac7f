// The rounds of an adaptation, beside uniform refinement: the estimate, and the true error or the
// drag, against the count of unknowns. Also the colours of the cells' own estimates.

import { extent, max } from "d3-array";
import { UNIFORM_ROUNDS } from "../runs/convergence.ts";
import { hasTrueError } from "../runs/reference.ts";
import type { Scene, Track } from "../runs/scene.ts";
import type { Round } from "../solver/types.ts";
import type { ColourScale } from "./colour-bar.ts";
import { scientific, short } from "./format.ts";
import {
  bandAxis,
  decadesAxis,
  drawPanels,
  type MarkedLine,
  type Panel,
  sayOnly,
} from "./panels.ts";
import type { Pen, Point } from "./pen.ts";
import { COMPUTING, type Picture, type Table } from "./picture.ts";
import type { Axis } from "./plot.ts";
import { logTicks } from "./ranges.ts";
import { dragOf } from "./settling.ts";

/** A smaller estimate or error is the solver's own, and says nothing of the mesh. */
const ROUNDING = 1e-9;

const WAYS = ["adapted", "uniform"] as const;
type Way = (typeof WAYS)[number];

interface Measure {
  name: string;
  of(round: Round): number;
}

const ESTIMATE: Measure = { name: "estimate", of: ({ estimate }) => Math.max(estimate, ROUNDING) };
const ERROR: Measure = {
  name: "L2 error",
  of: ({ l2_error }) => Math.max(l2_error ?? 0, ROUNDING),
};

/** The estimate first, then whatever else the flow has. */
function measuresOf({ state: { spec } }: Scene): Measure[] {
  if (hasTrueError(spec)) return [ESTIMATE, ERROR];
  if (!spec.bodies || spec.steps === 0) return [ESTIMATE];
  const { name, factor } = dragOf(spec);
  return [ESTIMATE, { name, of: ({ drag }) => factor * (drag ?? 0) }];
}

/** Both ways begin from the case's own mesh. */
function roundsOf({ charted, studies }: Scene): Record<Way, Round[]> {
  const { rounds } = charted[0].run.adaptation;
  const finer = studies.of(UNIFORM_ROUNDS).result?.rounds ?? [];
  return { adapted: rounds, uniform: [...rounds.slice(0, 1), ...finer] };
}

function roundOnShow({ charted: [{ run }] }: Scene): number {
  return run.adaptation.roundOf(run.spec);
}

/** Powers of ten are enough, if there are two of them. */
function ticksWithin([low, high]: Axis["range"]): number[] | undefined {
  return Math.floor(Math.log10(high)) > Math.ceil(Math.log10(low))
    ? undefined
    : logTicks(low, high);
}

function panelOf(scene: Scene, measures: Measure[], axisOf: (values: number[]) => Axis): Panel {
  const rounds = roundsOf(scene);
  const lines = WAYS.flatMap((way) =>
    measures.map(
      (measure): MarkedLine => ({
        name: measures.length > 1 ? `${way}, ${measure.name}` : way,
        finding: "",
        stroke: {
          ...(way === "adapted" ? { ink: scene.charted[0].tone, width: 2.2 } : { ink: "muted" }),
          dash: measure === ESTIMATE ? [5, 4] : [],
        },
        hasRings: way === "uniform",
        points: rounds[way].map((round): Point => [round.unknowns, measure.of(round)]),
      }),
    ),
  );
  const points = lines.flatMap((line) => line.points);
  const [fewest = 1, most = 1] = extent(points, ([unknowns]) => Math.max(unknowns, 1));
  const range: Axis["range"] = [fewest / 1.4, 1.4 * Math.max(most, 12 * fewest)];
  const place = lines[0].points[roundOnShow(scene)];
  return {
    lines,
    xAxis: { name: "unknowns", range, isLog: true, ticks: ticksWithin(range) },
    yAxis: axisOf(points.map(([, value]) => value)),
    mark: place && {
      at: place[0],
      name: measures[0] === ESTIMATE ? `round ${roundOnShow(scene)}` : "",
    },
    hasKeyInRows: true,
  };
}

/** Why, if the newest round's estimate is above the uniform meshes' line. */
export function whyUniformWins(scene: Scene): string | undefined {
  const { adapted, uniform } = roundsOf(scene);
  const last = adapted.at(-1);
  if (!last || adapted.length < 2 || uniform.length < 2) return undefined;
  const after = uniform.findIndex(({ unknowns }) => unknowns >= last.unknowns);
  const [from, to] = after > 0 ? uniform.slice(after - 1) : uniform.slice(-2);
  const share = Math.log(last.unknowns / from.unknowns) / Math.log(to.unknowns / from.unknowns);
  if (last.estimate <= 1.05 * from.estimate * (to.estimate / from.estimate) ** share)
    return undefined;
  return scene.state.spec.steps > 1 && scene.state.spec.bodies
    ? "Uniform does better here: a wake carries its error into cells that were not split."
    : "Uniform does better here: the error is spread too evenly for adapting to pay.";
}

function waitingWords({ charted: [{ run }] }: Scene): string {
  return run.adaptation.failure || run.failure?.message || COMPUTING;
}

function draw(pen: Pen, scene: Scene): void {
  if (roundsOf(scene).adapted.length === 0) {
    sayOnly(pen, waitingWords(scene));
    return;
  }
  const measures = measuresOf(scene);
  const sizes = measures.filter((measure) => measure === ESTIMATE || measure === ERROR);
  const name = sizes.length > 1 ? "error" : "estimate";
  const panels = [panelOf(scene, sizes, (values) => decadesAxis(name, values))];
  for (const drag of measures.slice(sizes.length))
    panels.push(panelOf(scene, [drag], (values) => bandAxis(drag.name, values)));
  if (roundsOf(scene).adapted[0].estimate < ROUNDING)
    panels[0].words = "The mesh holds this flow exactly.";
  drawPanels(pen, panels);
}

function describe(scene: Scene): string {
  const { adapted, uniform } = roundsOf(scene);
  if (adapted.length === 0) return waitingWords(scene);
  const figures = (round: Round): string =>
    [
      `${round.unknowns} unknowns`,
      ...measuresOf(scene).map(({ name, of }) => {
        const isSize = name === ESTIMATE.name || name === ERROR.name;
        return `${name} ${isSize ? scientific(of(round), 2) : short(of(round), 6)}`;
      }),
    ].join(", ");
  const shown = Math.min(roundOnShow(scene), adapted.length - 1);
  const sentences = [...new Set([0, shown])].map((n) => `Round ${n}: ${figures(adapted[n])}.`);
  if (uniform.length > 1)
    sentences.push(`The finest uniform mesh: ${figures(uniform[uniform.length - 1])}.`);
  return [...sentences, whyUniformWins(scene), scene.charted[0].run.adaptation.stop]
    .filter(Boolean)
    .join(" ");
}

function table(scene: Scene): Table {
  const [rounds, measures] = [roundsOf(scene), measuresOf(scene)];
  return {
    headings: ["mesh", "round", "cells", "unknowns", ...measures.map(({ name }) => name)],
    rows: WAYS.flatMap((way) =>
      rounds[way].map((round, n) => [
        way,
        n,
        round.cells,
        round.unknowns,
        ...measures.map(({ of }) => of(round)),
      ]),
    ),
  };
}

export const adaptation: Picture = { title: "Adaptation", draw, describe, table };

function estimatesOf({ run }: Track): Float64Array | undefined {
  return run.adaptation.estimates[run.adaptation.roundOf(run.spec)];
}

/** Two channels share one scale. */
export function estimateColours(
  { state, shown }: Scene,
  track: Track,
): { values: Float64Array; scale: ColourScale } | undefined {
  const values = state.field === "estimate" && estimatesOf(track);
  if (!values) return undefined;
  const largest = max(shown, (other) => max(estimatesOf(other) ?? [])) ?? 0;
  const limit = largest < ROUNDING ? 0 : Number(largest.toPrecision(2));
  return { values, scale: { name: "estimate", limit, isSigned: false } };
}
