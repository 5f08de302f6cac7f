// u up the channel's upright centre line, and v along its level one, with published figures.

import { greatest, least, range } from "d3-array";
import type { Scene, Track } from "../runs/scene.ts";
import { boundsOf } from "./channel/geometry.ts";
import { short } from "./format.ts";
import {
  drawLegend,
  fitted,
  LEGEND_ROW,
  type LegendEntry,
  legendHeight,
  RUN_STROKES,
} from "./legend.ts";
import { drawOwnData } from "./own-data.ts";
import type { Pen, Point } from "./pen.ts";
import { COMPUTING, type Picture } from "./picture.ts";
import { type Axis, Plot, X_AXIS_ROOM } from "./plot.ts";
import { drawParabolas } from "./profile.ts";
import { CREDIT, publishedFor } from "./published.ts";

/** For each line: places along it, with the velocity across it there. */
type Lines = Record<"u" | "v", Point[]>;

const NAMES = ["u", "v"] as const;
const ALONG = { u: "y", v: "x" };

/** In a body the velocity is NaN. */
function linesOf({ frame }: Track): Lines {
  if (!frame) return { u: [], v: [] };
  return {
    u: Array.from(frame.middle_y, (y, j) => [y, frame.middle_u[j]]),
    v: Array.from(frame.middle_x, (x, i) => [x, frame.middle_v[i]]),
  };
}

const inFluid = (line: Point[] = []): Point[] => line.filter(([, value]) => !Number.isNaN(value));

function publishedIn({ state, shown: [{ run, layout }] }: Scene): Lines | undefined {
  return state.published ? publishedFor(run.spec, layout) : undefined;
}

function drawKey(pen: Pen, scene: Scene): number {
  const { em } = pen;
  const width = pen.width - 1.4 * em;
  const entries = scene.shown.map(
    ({ label, tone }): LegendEntry => [
      scene.shown.length > 1 ? fitted(pen, label, width - 2 * em) : "computed",
      RUN_STROKES[tone],
    ],
  );
  drawLegend(pen, entries, [0.7 * em, 0.25 * em], width);
  const top = 0.25 * em + legendHeight(pen, entries, width);
  if (!publishedIn(scene)) return top;
  const lines = pen.wrap(CREDIT, width - 2 * em);
  pen.rings({ ink: "ink", width: 1.3 }, 3.2, [[1.5 * em, top + 0.5 * LEGEND_ROW * em]]);
  lines.forEach((line, n) => {
    pen.text(line, [2.7 * em, top + (n + 0.5) * LEGEND_ROW * em], { align: "left" });
  });
  return top + lines.length * LEGEND_ROW * em;
}

function draw(pen: Pen, scene: Scene): void {
  const { em } = pen;
  const { shown, scales } = scene;
  const first = drawKey(pen, scene);
  const isWide = pen.width > 1.15 * pen.height;
  const [width, height] = isWide
    ? [pen.width / 2, pen.height - first]
    : [pen.width, (pen.height - first) / 2];
  const limit = scales.velocity;
  const axes = {
    u: [
      { name: "u at mid-length", range: [Math.min(scales.along[0], -0.5 * limit), 1.05 * limit] },
      { name: "y", range: boundsOf(shown) },
    ],
    v: [
      { name: "x", range: [0, Math.max(...shown.map(({ run }) => run.spec.lx))] },
      { name: "v at mid-height", range: [-1.1 * scales.across, 1.1 * scales.across] },
    ],
  } satisfies Record<string, [Axis, Axis]>;

  for (const n of range(2)) {
    const name = NAMES[n];
    const [left, top] = isWide ? [n * width, first] : [0, first + n * height];
    const box = {
      left: left + 4.4 * em,
      right: left + width - 0.7 * em,
      top: top + 0.8 * em,
      bottom: top + height - X_AXIS_ROOM * em,
    };
    const plot = new Plot(pen, box, axes[name][0], axes[name][1]);
    const place = ([along, value]: Point): Point =>
      name === "u" ? plot.at(value, along) : plot.at(along, value);
    plot.drawAxes();
    plot.rule(name === "u" ? "x" : "y", 0, { ink: "muted" });
    pen.within(plot.box, () => {
      for (const track of shown)
        drawParabolas(pen, RUN_STROKES[track.tone], linesOf(track)[name].map(place));
      pen.rings({ ink: "ink", width: 1.3 }, 3.2, (publishedIn(scene)?.[name] ?? []).map(place));
    });
    const [bottom, ceiling] = boundsOf(shown);
    const middle = { x: scene.state.spec.lx / 2, y: (bottom + ceiling) / 2, t: scene.time };
    drawOwnData(plot, scene, {
      id: `centre-${name}`,
      title: "Centre lines",
      variable: ALONG[name],
      value: name,
      isUpright: name === "u",
      placeAt: () => middle,
    });
  }
}

function describe(scene: Scene): string {
  if (!scene.shown[0].frame) return COMPUTING;
  const extremes = (lines: Lines): string =>
    NAMES.map((name) => {
      if (inFluid(lines[name]).length === 0) return `the line of ${name} lies in a body`;
      const ends = [least, greatest].map(
        (pick) => pick(inFluid(lines[name]), ([, value]) => value) as Point,
      );
      const [low, high] = ends.map(
        ([along, value]) => `${short(value)} at ${ALONG[name]} = ${short(along, 2)}`,
      );
      return `${name} runs from ${low} to ${high}`;
    }).join(", and ");
  const published = publishedIn(scene);
  const others = published ? ` In the steady flow of ${CREDIT}, ${extremes(published)}.` : "";
  return `Across the centre lines, ${extremes(linesOf(scene.shown[0]))}.${others}`;
}

export const centreLines: Picture = {
  title: "Centre lines",
  draw,
  describe,
  table: (scene) => {
    const sources: [string, Lines | undefined][] = [
      [CREDIT, publishedIn(scene)],
      ...scene.shown.map((track): [string, Lines] => [track.label, linesOf(track)]),
    ];
    return {
      headings: ["source", "line", "place on it", "velocity"],
      rows: sources.flatMap(([source, lines]) =>
        NAMES.flatMap((name) =>
          inFluid(lines?.[name]).map((point) => [
            source,
            `${name} against ${ALONG[name]}`,
            ...point,
          ]),
        ),
      ),
    };
  },
};
