// The rightmost eigenvalues in the complex plane.

import { extent, max, nice } from "d3-array";
import type { Scene } from "../../runs/scene.ts";
import { SPECTRUM } from "../../runs/stability.ts";
import type { Eigenvalue, Stability } from "../../solver/types.ts";
import type { Box, Pen, Point } from "../pen.ts";
import type { Picture } from "../picture.ts";
import type { Axis, Plot } from "../plot.ts";
import { columnWidth, plotWithWords, sayInstead, shadeUnstable } from "./frame.ts";
import { grows, sigmaText, verdictWords, waitingWords } from "./words.ts";

const HINT = "Click an eigenvalue to see its mode.";
const TASK = "Finding the eigenvalues";

/** In ems: a click this near to an eigenvalue chooses it. */
const REACH = 1.8;

/** Where each eigenvalue and its conjugate were last drawn on the screen. */
let drawn: { places: Point[][]; em: number } = { places: [], em: 0 };

/** The modes at the eigenvalue that is nearest to a point of the canvas. A double one has two. */
export function modesAt([x, y]: Point): number[] {
  const distances = drawn.places.map((pair) =>
    Math.min(...pair.map((place) => Math.hypot(place[0] - x, place[1] - y))),
  );
  const reach = Math.min(REACH * drawn.em, Math.min(...distances) + 1);
  return distances.flatMap((distance, n) => (distance <= reach ? [n + 1] : []));
}

/** It has room for the verdict and a strip of the plane, and no more. */
const isCramped = ({ width, height, em }: Pen): boolean =>
  height < 12 * em && !columnWidth(width, em);

/** A low plot leaves out the lower half of the plane, which mirrors the upper. */
function axesOf(eigenvalues: Eigenvalue[], pen: Pen): [Axis, Axis] {
  const isLow = pen.height < 22 * pen.em;
  const [low = -1, high = 0] = extent([0, ...eigenvalues.map(({ growth }) => growth)]);
  const width = high - low || 1;
  const highest = 1.35 * (max(eigenvalues, ({ frequency }) => frequency) || width / 2);
  return [
    { name: "growth, Re σ", range: nice(low - 0.06 * width, high + 0.2 * width, 8) },
    {
      name: isCramped(pen) ? "Im σ" : isLow ? "frequency" : "frequency, Im σ",
      range: [(isLow ? -0.2 : -1) * highest, highest],
    },
  ];
}

function remarkOn({ eigenvalues, warning }: Stability): string {
  const hollow = eigenvalues.some(({ resolved }) => !resolved);
  return [hollow && "Hollow: not resolved by the mesh.", warning?.replace(/\. .*/, ".")]
    .filter(Boolean)
    .join(" ");
}

/** Each number goes over its eigenvalue, or else under it, unless both places are taken by others. */
function drawNumbers({ pen, box: frame }: Plot, places: Point[][]): void {
  const { em } = pen;
  const taken = places.flat().map(([x, y]): Box => ({ left: x, right: x, top: y, bottom: y }));
  const isSame = (a: Point, b: Point): boolean => Math.hypot(a[0] - b[0], a[1] - b[1]) < 1;
  places.forEach(([place], n) => {
    const numbers = places.flatMap(([other], m) => (isSame(place, other) ? [m + 1] : []));
    if (numbers[0] !== n + 1) return;
    const [text, [x, y]] = [numbers.join(", "), place];
    const half = pen.measure(text) / 2 + 0.1 * em;
    const box = [y - 1.6 * em, y + 0.6 * em]
      .map((top) => ({ left: x - half, right: x + half, top, bottom: top + em }))
      .filter(({ top, bottom }) => top > frame.top - 0.8 * em && bottom < frame.bottom + 0.3 * em)
      .find(({ left, right, top, bottom }) =>
        taken.every(
          (it) => it.right < left || it.left > right || it.bottom < top || it.top > bottom,
        ),
      );
    if (!box) return;
    taken.push(box);
    pen.text(text, [x, box.top + em / 2], { hasHalo: true });
  });
}

function draw(pen: Pen, { state, studies }: Scene): void {
  const study = studies.of(SPECTRUM);
  const isOnScreen = pen.context.canvas.isConnected;
  if (isOnScreen) drawn = { places: [], em: pen.em };
  if (!study.result) {
    sayInstead(pen, waitingWords(study, TASK));
    return;
  }
  const { eigenvalues } = study.result;
  const hasRemark = !isCramped(pen) || study.result.warning;
  const words = [verdictWords(study.result), hasRemark ? remarkOn(study.result) || HINT : ""];
  const plot = plotWithWords(pen, words, ...axesOf(eigenvalues, pen));
  plot.drawAxes();
  shadeUnstable(plot, "x");
  const places = eigenvalues.map(({ growth, frequency }) =>
    [frequency, -frequency]
      .filter((side) => side >= plot.yAxis.range[0])
      .map((side) => plot.at(growth, side)),
  );
  drawNumbers(plot, places);
  eigenvalues.forEach((eigenvalue, n) => {
    const ink = grows(eigenvalue) ? "compared" : "ink";
    if (eigenvalue.resolved) pen.dots(ink, 4.5, places[n]);
    else pen.rings({ ink, width: 1.6 }, 4, places[n]);
    if (n + 1 === state.eigenmode) pen.rings({ ink, width: 1.6 }, 8.5, places[n]);
  });
  if (isOnScreen) drawn.places = places;
}

export const spectrum: Picture = {
  title: "The spectrum",
  draw,
  describe({ studies }) {
    const study = studies.of(SPECTRUM);
    if (!study.result) return waitingWords(study, TASK);
    const { eigenvalues, warning = "" } = study.result;
    const list = eigenvalues.map((it) => sigmaText(it) + (it.resolved ? "" : " (not resolved)"));
    return `${verdictWords(study.result)} The rightmost eigenvalues are ${list.join("; ")}. ${warning}`;
  },
  table: ({ studies }) => ({
    headings: ["mode", "growth", "frequency", "uncertainty", "resolved"],
    rows: (studies.of(SPECTRUM).result?.eigenvalues ?? []).map((it, n) => [
      String(n + 1),
      it.growth,
      it.frequency,
      it.uncertainty,
      it.resolved ? "yes" : "no",
    ]),
  }),
  caption: () => ({ varied: [], method: "Disturbances of the steady flow vary as exp(σt)." }),
};
