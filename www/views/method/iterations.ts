// One step's residual against the iteration, for three methods.

import { extent, max, range } from "d3-array";
import { ITERATIONS, solveStepOf } from "../../runs/method.ts";
import type { Scene } from "../../runs/scene.ts";
import type { IterationHistory } from "../../solver/types.ts";
import { drawLegend, type LegendEntry, legendHeight } from "../legend.ts";
import { decadesAxis, sayOnly } from "../panels.ts";
import type { Pen, Stroke } from "../pen.ts";
import { COMPUTING, type Picture } from "../picture.ts";
import { Plot, X_AXIS_ROOM } from "../plot.ts";

const METHODS: Record<IterationHistory["method"], { name: string; stroke: Stroke }> = {
  newton: { name: "Newton", stroke: { ink: "ink", width: 2.2 } },
  picard: { name: "Picard", stroke: { ink: "compared", width: 2.2, dash: [7, 4] } },
  lab: { name: "The lab", stroke: { ink: "muted", width: 1.6, dash: [2, 3] } },
};

/** Rounding may leave a residual of 0, which a logarithmic axis has no place for. */
const LEAST = 1e-16;

const historiesOf = ({ studies }: Scene): IterationHistory[] =>
  studies.of(ITERATIONS).result?.histories ?? [];

const counted = (count: number, name: string): string =>
  `${count} ${name}${count === 1 ? "" : "s"}`;

function findingOf({ method, residuals, converged, factorisations }: IterationHistory): string {
  const iterations = counted(Math.max(0, residuals.length - 1), "iteration");
  const isFalling = (residuals.at(-1) ?? 0) < 1e-3 * residuals[0] && method !== "lab";
  const failure = isFalling ? "unfinished after" : "no solution after";
  const cost = method === "lab" ? `, ${counted(factorisations, "Jacobian")}` : "";
  return `${METHODS[method].name}: ${converged ? "" : `${failure} `}${iterations}${cost}`;
}

const waitingWords = ({ studies }: Scene): string => studies.of(ITERATIONS).problem || COMPUTING;

function draw(pen: Pen, scene: Scene): void {
  const histories = historiesOf(scene);
  if (histories.length === 0) {
    sayOnly(pen, waitingWords(scene));
    return;
  }
  const { em } = pen;
  const entries = histories.map((it): LegendEntry => [findingOf(it), METHODS[it.method].stroke]);
  const [left, right] = [4.2 * em, pen.width - em];
  const keyLeft = pen.width < 32 * em ? 0.3 * em : left;
  drawLegend(pen, entries, [keyLeft, 0.3 * em], right - keyLeft);
  const top = legendHeight(pen, entries, right - keyLeft) + 1.1 * em;
  const last = Math.max(4, (max(histories, ({ residuals }) => residuals.length) ?? 0) - 1);
  const sizes = extent(
    histories.flatMap(({ residuals }) => residuals),
    (it) => Math.max(it, LEAST),
  );
  const plot = new Plot(
    pen,
    { left, right, top, bottom: pen.height - X_AXIS_ROOM * em },
    { name: "iteration", range: [0, last], ticks: last < 8 ? range(last + 1) : undefined },
    decadesAxis(
      "residual",
      sizes.filter((size) => size !== undefined),
    ),
  );
  plot.drawAxes();
  for (const { method, residuals } of histories.toReversed()) {
    const { stroke } = METHODS[method];
    const places = residuals.map((residual, n) => plot.at(n, Math.max(residual, LEAST)));
    pen.line(stroke, places);
    pen.dots(stroke.ink, Math.min(3.5, 0.3 * (plot.width / last)), places);
  }
}

export const iterations: Picture = {
  title: "Iterations",
  draw,
  describe(scene) {
    const histories = historiesOf(scene);
    return histories.length > 0 ? `${histories.map(findingOf).join(". ")}.` : waitingWords(scene);
  },
  table(scene) {
    const histories = historiesOf(scene);
    return {
      headings: ["iteration", ...histories.map(({ method }) => METHODS[method].name)],
      rows: range(max(histories, ({ residuals }) => residuals.length) ?? 0).map((n) => [
        n,
        ...histories.map(({ residuals }) => residuals[n] ?? ""),
      ]),
    };
  },
  caption({ state }) {
    const step = solveStepOf(state);
    return {
      varied: [],
      method: `Three solves of ${step ? `step ${step}` : "the steady equations"}.`,
    };
  },
};
