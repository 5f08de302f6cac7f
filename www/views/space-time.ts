// The probed field against y and t as colour, with the thickness of the Stokes layer marked.

import { range } from "d3-array";
import type { Scene } from "../runs/scene.ts";
import type { Layout } from "../solver/types.ts";
import { SOLID_OPACITY } from "./channel/bodies.ts";
import { temperatureColouring } from "./channel/heat.ts";
import { type ColourScale, drawColourBar } from "./colour-bar.ts";
import { ColourImage } from "./colours.ts";
import { short } from "./format.ts";
import type { Pen } from "./pen.ts";
import type { Picture, Table } from "./picture.ts";
import { probedName, probedWords } from "./probed.ts";
import { drawCursor, timePlot } from "./time-chart.ts";

const MAX_PIXELS = 600;

/** The table lists every so-many-th height. */
const TABLE_STRIDE = 20;

const image = new ColourImage();

function heightsOf(layout?: Layout): [number, number] {
  return layout ? [layout.space_time_bottom, layout.bounds[1]] : [0, 1];
}

function scaleOf({ shown: [{ run }], scales }: Scene): ColourScale {
  const [{ probed }, named] = [run.instruments, { name: probedName(run), isSigned: true }];
  if (probed === "temp") return { ...named, ...temperatureColouring(scales.temperature) };
  const limit = probed === "u" ? scales.velocity : Math.max(...scales.along.map(Math.abs));
  return { ...named, limit, palette: probed === "w" ? "swirl" : "signed" };
}

function draw(pen: Pen, scene: Scene): void {
  const [{ run, layout }] = scene.shown;
  const plot = timePlot(pen, scene, { name: "y", range: heightsOf(layout) }, 1.7 * pen.em);
  const scale = scaleOf(scene);
  const heights = run.columns.values().next().value?.length;

  if (heights) {
    const [start, end] = scene.span.map((time) => time / run.spec.dt / run.columnStride);
    const pixels = Math.min(Math.ceil(plot.width), MAX_PIXELS);
    const sources = range(pixels).map((pixel) => {
      const position = start + ((end - start) * (pixel + 0.5)) / pixels;
      const [before, after] = [Math.floor, Math.ceil].map((round) =>
        run.columns.get(round(position) * run.columnStride),
      );
      return { before: before ?? after, after: after ?? before, share: position % 1 };
    });
    // What is not fluid is left clear, and this shows through.
    const known = sources.findLastIndex(({ before }) => before) + 1;
    if (!layout?.is_rectangle)
      pen.fill("wall", SOLID_OPACITY, (path) =>
        path.rect(plot.box.left, plot.box.top, (plot.width * known) / pixels, plot.height),
      );
    image.draw(pen, plot.box, [pixels, heights], scale, (row, values) => {
      const n = heights - 1 - row;
      sources.forEach(({ before, after, share }, pixel) => {
        values[pixel] = before && after ? before[n] + share * (after[n] - before[n]) : Number.NaN;
      });
    });
  }
  plot.drawAxes({ hasGrid: false });
  drawColourBar(pen, scale, [plot.box.left, plot.box.right], 0.75 * pen.em);
  drawCursor(plot, scene, []);

  const thickness = layout?.layer_thickness ?? Number.POSITIVE_INFINITY;
  if (!layout?.envelope.length || run.instruments.probed !== "u") return;
  if (thickness < 1) plot.rule("y", 1 - thickness, { ink: "ink", width: 1.4, dash: [7, 4] });
  const text = thickness < 1 ? `Stokes layer, δ = ${short(thickness)}` : "δ exceeds the gap";
  const y = Math.min(
    plot.y(1 - Math.min(thickness, 1)) + 0.9 * pen.em,
    plot.box.bottom - 0.8 * pen.em,
  );
  pen.text(text, [plot.box.right - 0.4 * pen.em, y], {
    align: "right",
    isBold: true,
    hasHalo: true,
  });
}

function describe({ shown: [{ layout, label, run }], state }: Scene): string {
  const name = probedWords(run);
  const what = `${name} at x = ${short(state.probe[0] * run.spec.lx)} as colour against height and time, for the ${label}.`;
  if (!layout?.envelope.length || run.instruments.probed !== "u") return what;
  const thickness = layout.layer_thickness ?? Number.POSITIVE_INFINITY;
  const layer =
    thickness < 1
      ? `The Stokes layer is ${short(thickness)} thick: across it, the bands lean and change in strength.`
      : "The Stokes layer is thicker than the gap, so the whole channel moves in step.";
  return `${what} ${layer}`;
}

function table({ shown: [{ run, layout }] }: Scene): Table {
  const columns = [...run.columns].sort(([a], [b]) => a - b);
  const heights = columns[0]?.[1].length ?? 0;
  const [bottom, top] = heightsOf(layout);
  const listed = range(heights - 1, -1, -TABLE_STRIDE);
  return {
    headings: [
      "t",
      ...listed.map(
        (n) =>
          `${probedName(run)} at y = ${short(bottom + ((top - bottom) * (n + 0.5)) / heights, 4)}`,
      ),
    ],
    rows: columns.map(([step, column]) => [
      step * run.spec.dt,
      ...listed.map((n) => (Number.isNaN(column[n]) ? "" : column[n])),
    ]),
  };
}

export const spaceTime: Picture = { title: "Space–time", draw, describe, table };
