// The inf-sup constant: which pairs, on which meshes, and which mode is drawn.

import { range } from "d3-array";
import type { Lab } from "../../lab.ts";
import { INF_SUP_SERIES, PRESSURE_MODES } from "../../runs/method.ts";
import { ELEMENT_NAMES } from "../../runs/scene.ts";
import type { InfSup } from "../../solver/types.ts";
import { DEFAULT_METHOD_VIEW, PAIRS } from "../../state/method-keys.ts";
import { infSup, modeNumberOf, pointAt } from "../../views/method/inf-sup.ts";
import { Pen, themeOf } from "../../views/pen.ts";
import type { Chart } from "../controls/chart-parts.ts";
import { element, fillSelect, sizeOf } from "../kit/dom.ts";
import { checkBox, menu, onPointer } from "./method/controls.ts";

const keyOf = ({ element, nx, ny }: { element: string; nx: number; ny: number }): string =>
  `${element} ${nx} ${ny}`;

function draw({ store }: Lab, { case: { element, nx, ny }, spurious }: InfSup): void {
  store.update({ pressure_mode: { element, nx, ny, number: Math.min(1, spurious) } });
}

/** Leaves a menu alone if it has these options already, since it may be open. */
function show(select: HTMLSelectElement, options: [string, string][], value: string): void {
  if (select.textContent !== options.map(([, label]) => label).join(""))
    fillSelect(select, Object.fromEntries(options));
  if (select.value !== value) select.value = value;
}

/** The same choice as a click on the chart, and then which of that point's modes. */
function modeMenus(lab: Lab): HTMLElement {
  const [points, modes] = ["Pair and mesh", "Mode"].map((name) =>
    element("select", { "aria-label": name }),
  );
  const pointsNow = (): InfSup[] => lab.studies.of(INF_SUP_SERIES).result?.points ?? [];
  points.onchange = (): void => {
    const point = pointsNow().find((it) => keyOf(it.case) === points.value);
    if (point) draw(lab, point);
  };
  modes.onchange = (): void =>
    lab.store.update({
      pressure_mode: { ...lab.state.pressure_mode, number: Number(modes.value) },
    });
  lab.onScene((scene) => {
    if (scene.state.chart !== "inf-sup") return;
    const named = pointsNow().map(({ case: spec, cells }): [string, string] => [
      keyOf(spec),
      `${ELEMENT_NAMES[spec.element]}, ${cells} cells`,
    ]);
    show(points, named, keyOf(scene.state.pressure_mode));
    const count = lab.studies.of(PRESSURE_MODES).result?.modes?.spurious.length ?? 0;
    const numbered = range(count + 1).map((n): [string, string] => [
      String(n),
      n > 0 ? `spurious mode ${n}` : "worst true mode",
    ]);
    show(modes, numbered, String(modeNumberOf(scene)));
  });
  return element("span", { id: "inf-sup-mode" }, element("span", {}, "Draw"), points, modes);
}

export function connect(lab: Lab): Chart {
  onPointer(lab, "inf-sup", "click", (place, canvas) => {
    const [context, { width, height }] = [canvas.getContext("2d"), sizeOf(canvas)];
    const point =
      context && pointAt(new Pen(context, themeOf(canvas), width, height), lab.scene(), place);
    if (point) draw(lab, point);
  });
  const boxes = PAIRS.map((pair) =>
    checkBox(
      lab,
      ELEMENT_NAMES[pair],
      ({ pairs }) => pairs.includes(pair),
      (isOn) => {
        const { pairs: before, pressure_mode: mode } = lab.state;
        const pairs = PAIRS.filter((each) => (each === pair ? isOn : before.includes(each)));
        const element = pairs.includes(mode.element) ? mode.element : pairs[pairs.length - 1];
        return pairs.length > 0 ? { pairs, pressure_mode: { ...mode, element } } : {};
      },
    ),
  );
  const meshes = menu(
    lab,
    "On",
    { square: "the unit square", case: "this channel" },
    (state) => state.meshes,
    (meshes) => {
      const { nx, ny } = meshes === "case" ? lab.state.spec : DEFAULT_METHOD_VIEW.pressure_mode;
      return { meshes, pressure_mode: { ...lab.state.pressure_mode, nx, ny } };
    },
  );
  const series = element("span", { id: "inf-sup-series" }, ...boxes, meshes);
  return { picture: infSup, controls: [series, modeMenus(lab)] };
}
