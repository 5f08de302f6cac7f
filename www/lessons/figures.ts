// The live figures that lessons quote. Each is read from a run, or fitted to one by Rust.

import { max, min, sum } from "d3-array";
import { estimateOf } from "../runs/adaptation.ts";
import { CONVERGENCE, orderOf } from "../runs/convergence.ts";
import { type Force, peakOf, scaleOf, strouhalOf } from "../runs/forces.ts";
import type { Frame } from "../runs/frame.ts";
import { growthRate } from "../runs/growth.ts";
import type { Column } from "../runs/rows.ts";
import type { Scene, Track } from "../runs/scene.ts";
import { fitDecayRate, fitOscillation } from "../solver/rust.ts";
import type { Layout, Oscillation, Refined } from "../solver/types.ts";
import { figureText, forceText } from "../views/force-words.ts";
import { scientific, short } from "../views/format.ts";
import { publishedFor } from "../views/published.ts";
import { shapeOf } from "../views/shape.ts";
import { valueNow } from "../views/time-chart.ts";
import { eddyLength, fastest, lubricationDrop, meanFlux, pressureDrop } from "./along-channel.ts";

interface Figure {
  label: string;
  read(track: Track, scene: Scene): string;
}

function figure(
  label: string,
  measure: (track: Track, scene: Scene) => number | null | undefined,
  format: (value: number) => string = short,
): Figure {
  return {
    label,
    read: (track, scene) => {
      const value = measure(track, scene);
      return typeof value === "number" && Number.isFinite(value) ? format(value) : "–";
    },
  };
}

/** A figure of the step on show. Below `rounding` it is named as such, instead of flickering. */
function now(label: string, column: Column, rounding = 1e-12): Figure {
  const format = (value: number): string =>
    value < rounding ? "0 to rounding" : value < 1 ? scientific(value) : short(value);
  return figure(label, (track) => valueNow({ track, column }), format);
}

/** The times and values of a run's last stretch. */
function tail({ run }: Track, column: Column, duration: number): [Float64Array, Float64Array] {
  const count = Math.max(1, Math.round(duration / run.spec.dt));
  return [run.rows.column("t").slice(-count), run.rows.column(column).slice(-count)];
}

function swing(track: Track, column: Column): Oscillation | null {
  const { omega } = track.run.spec;
  if (omega === 0) return null;
  return fitOscillation(...tail(track, column, (2 * Math.PI) / omega), omega);
}

/** A computed wave may lead by this many degrees where the true one is in step. */
const MOST_LEAD = 10;

/** A phase is known only to a whole turn: a lag is given on the turn of the exact one, if any. */
function lagOf(track: Track, column: Column): number | undefined {
  const wave = swing(track, column);
  if (!(wave && wave.amplitude > 1e-8)) return undefined;
  const degrees = (wave.lag * 180) / Math.PI - (track.run.spec.wall === "sin" ? 90 : 0);
  const exact = column === "probe_exact" ? undefined : lagOf(track, "probe_exact");
  return degrees - 360 * Math.round((degrees - (exact ?? 180 - MOST_LEAD)) / 360);
}

function lag(label: string, column: Column): Figure {
  const format = (degrees: number): string => `${short(Math.round(degrees) + 0)}°`;
  return figure(label, (track) => lagOf(track, column), format);
}

/** Of the pressure's error if the study shows that, and else of the velocity's. */
function order(label: string, refined: Refined): Figure {
  const slope = ({ run }: Track, { studies, state }: Scene): number | null | undefined => {
    const series = studies
      .of(CONVERGENCE)
      .result?.series.find(
        (each) =>
          each.refined === refined && !each.has_floor && each.case.element === run.spec.element,
      );
    return series && orderOf(series, state)?.slope;
  };
  return figure(label, slope, (value) => value.toFixed(2));
}

/** Of the stream function's two extremes, the weaker as a share of the stronger. */
function counterFlow({ frame }: Track): number | undefined {
  if (!frame?.stream.length) return undefined;
  const sizes = [max(frame.stream) ?? 0, -(min(frame.stream) ?? 0)];
  return Math.min(...sizes) / Math.max(...sizes);
}

/** The least u of the nodes on the upright centre line. */
function backflow({ frame }: Track): number | undefined {
  return frame && min(frame.middle_u);
}

function perCell(label: string, count: (layout: Layout) => number): Figure {
  return figure(label, ({ layout }) => layout && count(layout) / layout.levels.length);
}

function ofFrame(
  label: string,
  measure: (layout: Layout, frame: Frame) => number | undefined,
): Figure {
  return figure(label, ({ layout, frame }) => layout && frame && measure(layout, frame));
}

/** A force that has no coefficient is not passed off as one. */
const hasCoefficients = ({ run }: Track): boolean => Boolean(scaleOf(run.spec)?.coefficients);

function coefficient(label: string, force: Force): Figure {
  return { label, read: (track) => (hasCoefficients(track) && forceText(track, force)) || "–" };
}

function peak(label: string, force: Force): Figure {
  return figure(
    label,
    (track) => (hasCoefficients(track) ? peakOf(track.run, force) : null),
    figureText,
  );
}

/** Lecturers are offered every one of these, and their files hold the names: so none is renamed. */
export const FIGURES = {
  thickness: figure("Layer thickness δ", ({ layout }) => layout?.layer_thickness),
  swing: figure("Swing at the probe", (track) => swing(track, "probe_u")?.amplitude),
  exactSwing: figure("Exact swing", (track) => swing(track, "probe_exact")?.amplitude),
  lag: lag("Lag behind the wall", "probe_u"),
  pushLag: lag("Lag behind the push", "probe_u"),
  exactLag: lag("Exact lag", "probe_exact"),
  decayRate: figure("Measured decay rate", (track, { span: [start, end] }) =>
    fitDecayRate(...tail(track, "l2_error", (end - start) / 2)),
  ),
  exactDecayRate: figure("π² / ReSt", ({ layout }) => layout?.transient_decay_rate),
  error: now("L2 error", "l2_error"),
  transient: now("True start-up flow", "transient"),
  discretisation: now("Numerical error", "discretisation_error"),
  pressure: now("Largest |p|", "peak_pressure", 1e-6),
  jump: now("Largest jump", "peak_jump", 1e-6),
  flux: now("Worst leak", "peak_flux"),
  unknowns: figure("Unknowns", ({ layout }) => layout?.dof_count.unknowns, String),
  cellCount: figure("Cells", ({ layout }) => layout?.levels.length, String),
  hanging: figure("Hanging nodes", ({ layout }) => layout?.hanging.length, String),
  estimate: figure(
    "Estimate",
    ({ run }) => estimateOf(run),
    (size) => scientific(size, 3),
  ),
  topRow: figure("Top row's height", ({ layout }) => layout && 1 - layout.y[layout.y.length - 3]),
  spaceOrder: order("Order in space", "space"),
  timeOrder: order("Order in time", "time"),
  cells: figure("Cells that share it", (track, scene) => shapeOf(scene, track)?.pieces.length),
  lowest: figure("Its lowest value", (track, scene) =>
    min(shapeOf(scene, track)?.pieces.flatMap(({ samples }) => samples) ?? []),
  ),
  nodesPerCell: perCell("Nodes per cell", ({ pins }) => pins.length),
  pressuresPerCell: perCell("Pressures per cell", ({ pressure_counts }) => sum(pressure_counts)),
  pressureError: now("Pressure's error", "pressure_error"),
  current: now("Largest |u| or |v|", "peak_velocity"),
  energy: figure("Kinetic energy", (track) => valueNow({ track, column: "energy" })),
  counterFlow: figure("Corner eddy's flux / main eddy's", counterFlow, (share) => short(share, 2)),
  backflow: figure("Least u on the centre line", backflow, (u) => u.toFixed(3).replace("-", "−")),
  publishedBackflow: figure("Ghia, Ghia and Shin's", ({ run, layout }) =>
    min(publishedFor(run.spec, layout)?.u ?? [], ([, u]) => u),
  ),
  wave: figure(
    "Largest |v| at mid-height",
    ({ frame }) => frame && max(frame.middle_v, Math.abs),
    (size) => size.toFixed(3),
  ),
  disturbance: now("Disturbance", "l2_error"),
  growthRate: figure("Measured growth rate", ({ run }) => growthRate(run)),
  drag: coefficient("Drag coefficient", "drag"),
  lift: coefficient("Lift coefficient", "lift"),
  strouhal: figure("Strouhal number", ({ run }) => strouhalOf(run), figureText),
  peakDrag: peak("Peak drag coefficient", "drag"),
  peakLift: peak("Peak lift coefficient", "lift"),
  eddyLength: ofFrame("Eddy's length / step's height", eddyLength),
  pressureDrop: ofFrame("Pressure drop, end to end", pressureDrop),
  lubricationDrop: ofFrame("By lubrication theory", lubricationDrop),
  meanFlux: ofFrame("Mean flux", meanFlux),
  fastest: ofFrame("Largest u", fastest),
  // Orszag (1971) gives 0.00373967, with half the gap as the unit of length.
  orszagRate: figure("Orszag's", () => 2 * 0.00373967),
};

export type FigureName = keyof typeof FIGURES;

/** For a lecturer who is choosing, where the label alone makes sense only on its own page. */
export const FIGURE_MEANINGS: Partial<Record<FigureName, string>> = {
  exactDecayRate: "Exact decay rate, π² / ReSt",
  jump: "Largest jump in pressure",
  flux: "Worst leak from a cell",
  spaceOrder: "Order in space (Convergence chart)",
  timeOrder: "Order in time (Convergence chart)",
  cells: "Cells under the shape function",
  estimate: "Estimate of the mesh's error (once adapted, or with its chart or colours)",
  lowest: "Shape function's lowest value",
  publishedBackflow: "Ghia, Ghia and Shin's least u",
  pressureDrop: "Pressure drop, end to end (Taylor–Hood)",
  lubricationDrop: "Pressure drop by lubrication theory (no bodies)",
  meanFlux: "Flux, averaged along the channel (no bodies)",
  orszagRate: "Orszag's growth rate",
};
