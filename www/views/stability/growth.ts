// A run from a mode: the size of its disturbance, under the slope that the eigenvalue predicts.

import type { Scene } from "../../runs/scene.ts";
import { SPECTRUM, startingMode } from "../../runs/stability.ts";
import { fitDecayRate } from "../../solver/rust.ts";
import type { Eigenvalue } from "../../solver/types.ts";
import { short } from "../format.ts";
import { drawLegend, EXACT_STROKE, RUN_STROKES } from "../legend.ts";
import { decadesAxis } from "../panels.ts";
import type { Pen } from "../pen.ts";
import { COMPUTING, type Picture } from "../picture.ts";
import { type Curve, drawCursor, placesOf, tableOf, valuesOf } from "../time-chart.ts";
import { plotWithWords } from "./frame.ts";

/** Of the flow. Between these a disturbance is above the solver's error, and still linear. */
const LINEAR = [1e-6, 0.02];

const LEAST_STEPS = 8;

const REMARK = "The size is relative to the steady flow.";

function curveOf({ shown: [track] }: Scene): Curve {
  const stroke = { ...RUN_STROKES[track.tone], dash: [] };
  return { track, column: "disturbance", label: "measured", stroke };
}

function eigenvalueOf({ state, studies }: Scene): Eigenvalue | undefined {
  return studies.of(SPECTRUM).result?.eigenvalues[startingMode(state.spec) - 1];
}

/** Over the steps so far, up to the first that is not linear. */
function measuredGrowth(curve: Curve): number | undefined {
  const [times, sizes] = [valuesOf({ ...curve, column: "t" }), valuesOf(curve)];
  const beyond = sizes.findIndex((size) => !(size > LINEAR[0] && size < LINEAR[1]));
  const end = beyond < 0 ? sizes.length : beyond;
  const rate =
    end < LEAST_STEPS ? undefined : fitDecayRate(times.subarray(0, end), sizes.subarray(0, end));
  return rate === undefined ? undefined : -rate;
}

function findingOf(scene: Scene): string {
  const rates = [eigenvalueOf(scene)?.growth, measuredGrowth(curveOf(scene))];
  const [predicted, measured] = rates.map((rate) => (rate === undefined ? "…" : short(rate)));
  return `Mode ${startingMode(scene.state.spec)}: growth ${predicted} predicted, ${measured} measured.`;
}

function draw(pen: Pen, scene: Scene): void {
  const [curve, growth] = [curveOf(scene), eigenvalueOf(scene)?.growth];
  const sizes = valuesOf(curve).filter((size) => size > 0);
  const [start, end] = [scene.span[0], Math.max(scene.span[1], scene.state.spec.dt)];
  const first = curve.track.run.rows.first === 0 ? sizes[0] : undefined;
  const predicted = (time: number): number => (first ?? 0) * Math.exp((growth ?? 0) * time);
  // The scale allows for the whole run from the start, so that it holds still.
  const last = first ? [Math.min(Math.max(predicted(end), LINEAR[0] / 10), 1)] : [];
  const yAxis = decadesAxis("disturbance", [...sizes, ...last]);
  const plot = plotWithWords(
    pen,
    [findingOf(scene), REMARK],
    { name: "time t", range: [start, end] },
    yAxis,
  );
  plot.drawAxes();
  if (sizes.length === 0) {
    plot.say(curve.track.run.failure ? "This run could not be started" : COMPUTING);
    return;
  }
  pen.within(plot.box, () => {
    pen.line(curve.stroke, placesOf(plot, curve));
    if (!first || growth === undefined) return;
    const until = Math.min(end, 40 / Math.abs(growth));
    pen.line(
      EXACT_STROKE,
      [0, until].map((time) => plot.at(time, predicted(time))),
    );
  });
  drawCursor(plot, scene, [curve]);
  const { left, right, top } = plot.box;
  const x = (growth ?? 0) > 0 ? left + 0.5 * pen.em : right - 8.5 * pen.em;
  const entries = [["measured", curve.stroke] as const, ["predicted", EXACT_STROKE] as const];
  drawLegend(
    pen,
    entries.map((entry) => [...entry]),
    [x, top + 0.2 * pen.em],
    0,
  );
}

export const growth: Picture = {
  title: "The growth of a mode",
  draw,
  describe: (scene) => `The disturbance against time, on a logarithmic scale. ${findingOf(scene)}`,
  table: (scene) => tableOf([{ ...curveOf(scene), label: "disturbance" }]),
};
