// The edges of the elements. They fade as they crowd, or they would hide the flow.

import { range } from "d3-array";
import type { Frame } from "../../runs/frame.ts";
import type { Layout } from "../../solver/types.ts";
import { release, sizedContext } from "../canvas.ts";
import { Pen, type Point, type Stroke } from "../pen.ts";
import type { Plot } from "../plot.ts";
import { CELL_EDGES, cellCount } from "./cells.ts";
import { pointAt, pointsOf } from "./outline.ts";

/** In hairlines: lines this close have faded away, and lines this far apart are at their darkest. */
const SPACINGS = { gone: 5, clear: 42 };
const DARKEST = 0.33;
const SPLIT = 0.55;

/** A software canvas is slow to sort the edges of one long path. */
const EDGES_PER_PATH = 24;

export function meshOpacity(spacing: number): number {
  const share = (spacing - SPACINGS.gone) / (SPACINGS.clear - SPACINGS.gone);
  return DARKEST * Math.min(1, Math.max(0, share));
}

/** A rectangle's edges join up into rules, which are sharper and far cheaper than curves. */
function drawRules(plot: Plot, layout: Layout, faintest: number): void {
  for (const axis of ["x", "y"] as const) {
    const [nodes, [lowest]] = [layout[axis], plot[`${axis}Axis`].range];
    for (let n = 2; n < nodes.length - 1; n += 2) {
      const spacing =
        Math.abs(plot[axis](nodes[n]) - plot[axis](nodes[n - 2])) / plot.pen.theme.hairline;
      const opacity = Math.max(meshOpacity(spacing), spacing > 2.5 ? faintest : 0);
      if (opacity > 0 && nodes[n] > lowest)
        plot.rule(axis, nodes[n], { ink: "muted", width: 0.8, opacity });
    }
  }
}

const knownEdges = new WeakMap<Layout, number[][]>();

/** The three points of each edge, once. A fine cell's half of a coarse edge is left out. */
export function edgesOf(layout: Layout): number[][] {
  const known = knownEdges.get(layout);
  if (known) return known;
  const taken = new Set(layout.hanging.map(([point]) => point));
  const edges = range(cellCount(layout))
    .flatMap((cell) => CELL_EDGES.map((edge) => edge.map((n) => layout.cells[9 * cell + n])))
    .filter(([, middle]) => !taken.has(middle) && taken.add(middle));
  knownEdges.set(layout, edges);
  return edges;
}

/** The parabola through three places, which a quadratic Bézier curve is exactly. */
export function traceParabola(path: CanvasPath, [[x0, y0], [x1, y1], [x2, y2]]: Point[]): void {
  path.quadraticCurveTo(2 * x1 - (x0 + x2) / 2, 2 * y1 - (y0 + y2) / 2, x2, y2);
}

function drawCurves(
  pen: Pen,
  plot: Plot,
  layout: Layout,
  points: ArrayLike<number>,
  faintest: number,
): void {
  const spacing = Math.sqrt((plot.width * plot.height) / cellCount(layout)) / pen.theme.hairline;
  // Where cells were split, the mesh is what one has come to see.
  const stroke: Stroke = layout.levels.some(Boolean)
    ? { ink: "ink", width: 0.8, opacity: Math.max(0.3, SPLIT * Math.min(1, spacing / 8)) }
    : {
        ink: "muted",
        width: 0.9,
        opacity: 1.2 * Math.max(meshOpacity(spacing), faintest * Math.min(1, spacing / 8)),
      };
  const edges = edgesOf(layout);
  for (let first = 0; first < edges.length; first += EDGES_PER_PATH) {
    pen.stroke(stroke, (path) => {
      for (const edge of edges.slice(first, first + EDGES_PER_PATH)) {
        const places = edge.map((point) => plot.at(...pointAt(points, point)));
        path.moveTo(...places[0]);
        traceParabola(path, places);
      }
    });
  }
}

/** The last two meshes that were at rest, each on a clear sheet. */
let sheets: { layout: Layout; key: string; context: CanvasRenderingContext2D }[] = [];

function sheetOf(plot: Plot, layout: Layout, faintest: number): HTMLCanvasElement | undefined {
  const { pen, box } = plot;
  const { inks, hairline } = pen.theme;
  const key = String([
    Object.values(box),
    plot.yAxis.range,
    pen.ratio,
    inks.muted,
    inks.ink,
    hairline,
    faintest,
  ]);
  const known = sheets.find((sheet) => sheet.layout === layout && sheet.key === key);
  if (known && !known.context.isContextLost?.()) return known.context.canvas;
  const context = sizedContext(document.createElement("canvas"), plot, pen.ratio);
  if (!context) return undefined;
  context.translate(-box.left, -box.top);
  drawCurves(
    new Pen(context, pen.theme, pen.width, pen.height),
    plot,
    layout,
    layout.points,
    faintest,
  );
  for (const old of sheets.slice(1)) release(old.context.canvas);
  sheets = [{ layout, key, context }, ...sheets.slice(0, 1)];
  return context.canvas;
}

/** The inspector and an uneven mesh need every line that can be told from its neighbour. */
export function drawMesh(plot: Plot, layout: Layout, faintest: number, frame?: Frame): void {
  const { pen, box } = plot;
  if (layout.is_rectangle) drawRules(plot, layout, faintest);
  else if (frame?.points.length)
    pen.within(box, () => drawCurves(pen, plot, layout, pointsOf(layout, frame), faintest));
  else {
    const sheet = sheetOf(plot, layout, faintest);
    if (sheet) pen.context.drawImage(sheet, box.left, box.top, plot.width, plot.height);
  }
}
