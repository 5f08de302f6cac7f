// Any figure against any number of the case.

import { least } from "d3-array";
import type { Lab } from "../../lab.ts";
import { parametersIn, SWEEP, sweptFigureOf, sweptFigures, valuesOf } from "../../runs/sweep.ts";
import { labelOf, withParameter } from "../../solver/figures.ts";
import { isSteadyCase, lastStepOf } from "../../solver/steady.ts";
import { messageOf } from "../../state/notices.ts";
import { short } from "../../views/format.ts";
import { drawnPoints, keyName, sweep as picture } from "../../views/sweep.ts";
import { checkbox, logSwitches, makeRoom, offer } from "../controls/chart-options.ts";
import type { Chart } from "../controls/chart-parts.ts";
import { element, one, setText } from "../kit/dom.ts";
import { rangeForm } from "./sweep/range-form.ts";

/** A click this many pixels from a point is on it. */
const REACH = 16;

/** Puts a point's flow on show, at the step at which it was measured. */
function openPoint(lab: Lab, value: number, problem: HTMLElement): void {
  const { result } = lab.studies.of(SWEEP);
  if (!result) return;
  let fault = result.rows.find((row) => row.value === value)?.error ?? "";
  try {
    if (!fault) {
      const spec = withParameter(result.case, result.key, value);
      lab.seek(
        lastStepOf(spec) * spec.dt,
        { spec, paused: lab.state.paused || !isSteadyCase(spec) },
        "choice",
      );
    }
  } catch (error) {
    fault = messageOf(error);
  }
  setText(problem, fault && `${keyName(result.key)} = ${short(value, 6)} failed. ${fault}`);
  problem.hidden = !fault;
}

function connectClicks(lab: Lab, open: (value: number) => void): void {
  const canvas = one<HTMLCanvasElement>("#chart canvas");
  function valueAt({ offsetX, offsetY }: MouseEvent): number | undefined {
    const off = ({ place: [x, y] }: (typeof drawnPoints)[number]): number =>
      Math.hypot(x - offsetX, y - offsetY);
    const nearest = lab.state.chart === "sweep" ? least(drawnPoints, off) : undefined;
    return nearest && off(nearest) < REACH ? nearest.value : undefined;
  }
  canvas.addEventListener("click", (event) => {
    const value = valueAt(event);
    if (value !== undefined) open(value);
  });
  canvas.addEventListener("pointermove", (event) => {
    if (lab.state.chart === "sweep")
      canvas.style.cursor = valueAt(event) === undefined ? "" : "pointer";
  });
  canvas.addEventListener("pointerleave", () => canvas.style.removeProperty("cursor"));
}

export function connect(lab: Lab): Chart {
  const [{ store }, study] = [lab, lab.studies.of(SWEEP)];
  makeRoom(lab);
  const problem = element("p", { class: "problem", role: "status", hidden: "" });
  const status = element("span", { id: "sweep-status", class: "hint" });
  connectClicks(lab, (value) => openPoint(lab, value, problem));

  const figures = element("select", { id: "sweep-figure", "aria-label": "The figure to plot" });
  figures.onchange = (): void => store.update({ figure: figures.value });
  const points = element("select", { "aria-label": "Open the flow of a point" });
  points.onchange = (): void => {
    if (points.value) openPoint(lab, Number(points.value.slice(1)), problem);
    lab.refresh();
  };
  const stability = checkbox(
    lab,
    "Mark unstable",
    ({ growth }) => growth,
    (growth) => store.update({ growth }),
  );

  lab.onScene(({ state }) => {
    if (state.chart !== "sweep") return;
    const [rows, chosen] = [study.result?.rows ?? [], sweptFigureOf(state)];
    const names = [...sweptFigures(state, study.result), chosen];
    offer(figures, Object.fromEntries(names.map((name) => [name, labelOf(name)])), chosen);
    // With a sign before it, a number keeps its place among an object's keys.
    const labels = rows.map(({ value, error }) => [
      `=${value}`,
      `${keyName(state.sweep)} = ${short(value, 6)}${error ? " (failed)" : ""}`,
    ]);
    const own = parametersIn(state.spec).find(({ name }) => name === state.sweep)?.value;
    const onShow = rows.some(({ value }) => value === own) ? `=${own}` : "";
    offer(points, { "": "Open a point…", ...Object.fromEntries(labels) }, onShow);
    [points.hidden, stability.hidden] = [
      study.status === "idle",
      !state.growth && !isSteadyCase(state.spec),
    ];
    const count = `${rows.length} of ${valuesOf(state).length}`;
    const words = { running: `${count}…`, stopped: `Stopped after ${count}. ${study.problem}` };
    setText(
      status,
      study.status === "running" || study.status === "stopped" ? words[study.status] : "",
    );
  });

  const options = [...logSwitches(lab), stability, points, status, problem];
  return { picture, controls: [figures, rangeForm(lab, problem), ...options] };
}
