// The live figures that lessons quote. Their names, labels and values are those of Rust's table.
// This file knows which of them the page holds already, and how each is written.

import { max, min, sum } from "d3-array";
import { estimateOf } from "../runs/adaptation.ts";
import { CONVERGENCE, orderOf } from "../runs/convergence.ts";
import { type Force, forceNow, isSteady, peakOf, scaleOf, strouhalOf } from "../runs/forces.ts";
import type { Column } from "../runs/rows.ts";
import type { Scene, Track } from "../runs/scene.ts";
import { figureOfRows, figureTable } from "../solver/figures.ts";
import type { Layout, Refined } from "../solver/types.ts";
import { figureText } from "../views/force-words.ts";
import { scientific, short } from "../views/format.ts";
import { publishedFor } from "../views/published.ts";
import { shapeOf } from "../views/shape.ts";
import { valueNow } from "../views/time-chart.ts";

/** It gives nothing if the flow has no such figure, and `PENDING` while that is being measured. */
type Reader = (track: Track, scene: Scene) => number | null | undefined | typeof PENDING;
type Writer = (value: number, track: Track) => string;

export const PENDING = "…";

export interface LiveFigure {
  label: string;
  /** Unrounded. */
  value(track: Track, scene: Scene): number | undefined;
  read(track: Track, scene: Scene): string;
}

function now(column: Column): Reader {
  return (track) => valueNow({ track, column });
}

function fitted(name: string): Reader {
  return ({ run }) => figureOfRows(name, run.spec, run.rows);
}

/** By the run's worker, at the step on show. */
function measured(name: string): Reader {
  return (track, scene) => {
    const snapshot = scene.measure(track, { figures: [name] });
    if (snapshot) return snapshot.figures[name];
    return track.run.failure?.step === 0 ? undefined : PENDING;
  };
}

function ofLayout(read: (layout: Layout) => number | null): Reader {
  return ({ layout }) => layout && read(layout);
}

/** Of the pressure's error if the study shows that, and else of the velocity's. */
function order(refined: Refined): Reader {
  return ({ run }, { studies, state }) => {
    const series = (studies.of(CONVERGENCE).result?.series ?? []).find(
      (it) => it.refined === refined && !it.has_floor && it.case.element === run.spec.element,
    );
    return series && orderOf(series, state)?.slope;
  };
}

/** Of the stream function's two extremes, the weaker as a share of the stronger. */
function counterFlow({ frame }: Track): number | undefined {
  if (!frame?.stream.length) return undefined;
  const sizes = [max(frame.stream) ?? 0, -(min(frame.stream) ?? 0)];
  return Math.min(...sizes) / Math.max(...sizes);
}

/** A force that has no coefficient is not passed off as one. */
const hasCoefficients = ({ run }: Track): boolean => Boolean(scaleOf(run.spec)?.coefficients);

function coefficient(force: Force): Reader {
  return (track) => (hasCoefficients(track) ? forceNow(track, force) : null);
}

function peak(force: Force): Reader {
  return (track) => (hasCoefficients(track) ? peakOf(track.run, force) : null);
}

const plain: Writer = (value) => short(Math.abs(value) < 1e-10 ? 0 : value);
const whole: Writer = (value) => String(value);
const degrees: Writer = (value) => `${short(Math.round(value) + 0)}°`;
const ofCycle: Writer = (value) => figureText(value);

/** A steady force is worth a digit more. */
const force: Writer = (value, { run }) => figureText(value, isSteady(run) ? 5 : 4);

function decimals(count: number): Writer {
  return (value) => value.toFixed(count).replace("-", "−");
}

/** Below `rounding` a size is named as such, instead of flickering. */
function size(rounding = 1e-12): Writer {
  return (value) =>
    value < rounding ? "0 to rounding" : value < 1 ? scientific(value) : short(value);
}

/** By their names in the table. Any other is `measured`, and written to four figures. */
const HELD: Record<string, [Reader, Writer]> = {
  t: [now("t"), plain],
  drag_coefficient: [coefficient("drag"), force],
  lift_coefficient: [coefficient("lift"), force],
  drag: [(track) => forceNow(track, "drag", 1), force],
  lift: [(track) => forceNow(track, "lift", 1), force],
  body_reynolds: [({ run }) => scaleOf(run.spec)?.coefficients?.reynolds, plain],
  strouhal: [({ run }) => strouhalOf(run), ofCycle],
  peak_drag_coefficient: [peak("drag"), ofCycle],
  peak_lift_coefficient: [peak("lift"), ofCycle],
  l2_error: [now("l2_error"), size()],
  h1_error: [measured("h1_error"), size(1e-7)],
  pressure_error: [now("pressure_error"), size()],
  discretisation_error: [now("discretisation_error"), size()],
  decay_rate: [fitted("decay_rate"), plain],
  exact_decay_rate: [ofLayout((layout) => layout.transient_decay_rate), plain],
  growth_rate: [fitted("growth_rate"), plain],
  pressure_drop: [measured("pressure_drop"), plain],
  lubrication_drop: [measured("lubrication_drop"), plain],
  mean_flow_rate: [measured("mean_flow_rate"), plain],
  eddy_length: [measured("eddy_length"), plain],
  probe_u: [now("probe_u"), plain],
  swing: [fitted("swing"), plain],
  exact_swing: [fitted("exact_swing"), plain],
  lag: [fitted("lag"), degrees],
  exact_lag: [fitted("exact_lag"), degrees],
  layer_thickness: [ofLayout((layout) => layout.layer_thickness), plain],
  energy: [now("energy"), (value) => short(value)],
  largest_u: [measured("largest_u"), plain],
  peak_velocity: [now("peak_velocity"), size()],
  least_centre_u: [measured("least_centre_u"), decimals(3)],
  largest_centre_v: [measured("largest_centre_v"), decimals(3)],
  peak_pressure: [now("peak_pressure"), size(1e-6)],
  peak_jump: [now("peak_jump"), size(1e-6)],
  peak_flux: [now("peak_flux"), size()],
  unknowns: [ofLayout(({ dof_count }) => dof_count.unknowns), whole],
  cell_count: [ofLayout(({ levels }) => levels.length), whole],

  hanging: [ofLayout(({ hanging }) => hanging.length), whole],
  topRow: [ofLayout(({ y }) => 1 - y[y.length - 3]), plain],
  nodesPerCell: [ofLayout(({ pins, levels }) => pins.length / levels.length), plain],
  pressuresPerCell: [ofLayout((it) => sum(it.pressure_counts) / it.levels.length), plain],
  estimate: [({ run }) => estimateOf(run), (value) => scientific(value, 3)],
  spaceOrder: [order("space"), decimals(2)],
  timeOrder: [order("time"), decimals(2)],
  cells: [(track, scene) => shapeOf(scene, track)?.pieces.length, plain],
  lowest: [
    (track, scene) => min(shapeOf(scene, track)?.pieces.flatMap(({ samples }) => samples) ?? []),
    plain,
  ],
  transient: [now("transient"), size()],
  disturbance: [now("l2_error"), size()],
  pushLag: [fitted("lag"), degrees],
  counterFlow: [counterFlow, (share) => short(share, 2)],
  publishedBackflow: [
    ({ run, layout }) => min(publishedFor(run.spec, layout)?.u ?? [], ([, u]) => u),
    plain,
  ],
  // Orszag (1971) gives 0.00373967, with half the gap as the unit of length.
  orszagRate: [() => 2 * 0.00373967, plain],
};

function liveFigure(name: string, label: string): LiveFigure {
  const [reader, write] = HELD[name] ?? [
    measured(name),
    (it) => short(Math.abs(it) < 1e-9 ? 0 : it, 4),
  ];
  const finite = (value: ReturnType<Reader>): number | undefined =>
    typeof value === "number" && Number.isFinite(value) ? value : undefined;
  return {
    label,
    value: (track, scene) => finite(reader(track, scene)),
    read(track, scene): string {
      const found = reader(track, scene);
      const value = finite(found);
      return value === undefined ? (found === PENDING ? PENDING : "–") : write(value, track);
    },
  };
}

/** Its name in lesson files: the table's `in_lessons`. */
export type FigureName = string;

let known: Record<FigureName, LiveFigure> | undefined;

/** Lecturers are offered every one of these. */
export function liveFigures(): Record<FigureName, LiveFigure> {
  known ??= Object.fromEntries(
    figureTable().map(({ name, label, in_lessons }) => [in_lessons, liveFigure(name, label)]),
  );
  return known;
}

/** For a lecturer who is choosing, where the label alone makes sense only on its own page. */
export const FIGURE_MEANINGS: Partial<Record<FigureName, string>> = {
  exactDecayRate: "Exact decay rate, π² / ReSt",
  spaceOrder: "Order in space (Convergence chart)",
  timeOrder: "Order in time (Convergence chart)",
  cells: "Cells under the shape function",
  estimate: "Estimate of the mesh's error (once adapted, or with its chart or colours)",
  lowest: "Shape function's lowest value",
  publishedBackflow: "Ghia, Ghia and Shin's least u",
  lubricationDrop: "Pressure drop by lubrication theory (no bodies)",
  meanFlux: "Flux, averaged along the channel",
  orszagRate: "Orszag's growth rate",
};
