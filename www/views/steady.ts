// What stands in for a curve in time when the flow is steady: its one value, large.

import type { Scene } from "../runs/scene.ts";
import { readable } from "./format.ts";
import { sayOnly } from "./panels.ts";
import type { Pen } from "./pen.ts";
import { COMPUTING, NO_RUN, type Picture } from "./picture.ts";

/** A smaller figure is rounding. */
const ROUNDING = 1e-12;

const textOf = (value: number): string =>
  Number.isNaN(value)
    ? "–"
    : Math.abs(value) < ROUNDING
      ? "0"
      : readable(value, 5).replace(/^-/, "−");

/** The last value of each of the chart's curves that has one. */
function valuesOf(curves: Picture, scene: Scene): [label: string, value: number][] {
  const { headings, rows } = curves.table({ ...scene, state: { ...scene.state, scale: "log" } });
  return headings.flatMap((label, n): [string, number][] => {
    const value = rows.findLast((row) => row[n] !== "")?.[n];
    return n > 0 && typeof value === "number" ? [[label, value]] : [];
  });
}

const missing = ({ shown: [{ run }] }: Scene): string => (run.failure ? NO_RUN : COMPUTING);

function drawValues(pen: Pen, subject: string, values: [string, number][]): void {
  const { em, width, height } = pen;
  const lines = pen.wrap(subject, width);
  lines.forEach((line, n) => {
    pen.text(line, [1, (0.9 + 1.3 * n) * em], { align: "left", ink: "muted" });
  });
  const room = width / values.length;
  const large = pen.scaled(Math.min(3.2, room / 7.5 / em, height / 4 / em));
  const middle = (height + 1.3 * em * lines.length) / 2;
  values.forEach(([label, value], n) => {
    const x = room * (n + 0.5);
    const fitting = pen.scaled(Math.min(1, (room - em) / pen.measure(label)));
    fitting.text(label, [x, middle - 0.5 * large.em - 0.3 * em]);
    large.text(textOf(value), [x, middle + 0.5 * em], { isBold: true });
  });
}

/** `curves` is a chart whose table has a column of times, and then one for each curve. */
export function steadyForm(curves: Picture): Picture {
  const subjectOf = (scene: Scene): string =>
    `${curves.subject?.(scene) ?? curves.title}, in the steady flow`;
  return {
    title: curves.title,
    draw(pen, scene) {
      const values = valuesOf(curves, scene);
      if (values.length > 0) drawValues(pen, subjectOf(scene), values);
      else sayOnly(pen, missing(scene));
    },
    describe(scene) {
      const figures = valuesOf(curves, scene).map(([label, value]) => `${label}: ${textOf(value)}`);
      return `${subjectOf(scene)}. ${figures.join("; ") || missing(scene)}.`;
    },
    table: (scene) => ({
      headings: ["curve", curves.subject?.(scene) ?? curves.title],
      rows: valuesOf(curves, scene),
    }),
  };
}

const NOTHING_CHANGES = "Nothing changes in a steady flow. Turn Steady off to see one in time.";

export function timelessForm({ title }: Picture): Picture {
  return {
    title,
    draw: (pen) => sayOnly(pen, NOTHING_CHANGES),
    describe: () => NOTHING_CHANGES,
    table: () => ({ headings: [], rows: [] }),
  };
}
