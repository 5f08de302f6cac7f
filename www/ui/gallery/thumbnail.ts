// A flow's small picture: the last step of a short run, solved and drawn by the lab's own code.

import type { GalleryFlow } from "../../flows/gallery.ts";
import { type Frame, unpack } from "../../runs/frame.ts";
import { instrumentsFor } from "../../runs/instruments.ts";
import { Run } from "../../runs/run.ts";
import { Scales } from "../../runs/scales.ts";
import { startOf } from "../../runs/scene.ts";
import type { SolverClient } from "../../solver/client.ts";
import type { Layout } from "../../solver/types.ts";
import { parseLink } from "../../state/link.ts";
import type { State } from "../../state/state.ts";
import { sizedContext } from "../../views/canvas.ts";
import { drawArrows } from "../../views/channel/arrows.ts";
import { drawDye } from "../../views/channel/dye.ts";
import { colouringOf, drawField } from "../../views/channel/field.ts";
import { evened, WALL_THICKNESS } from "../../views/channel/geometry.ts";
import { drawIsotherms } from "../../views/channel/heat.ts";
import { drawMesh } from "../../views/channel/mesh.ts";
import { computedPart, drawMirrored } from "../../views/channel/pipe.ts";
import { drawStreamlines } from "../../views/channel/streamlines.ts";
import { drawWalls } from "../../views/channel/walls.ts";
import { Pen, themeOf } from "../../views/pen.ts";
import { Plot } from "../../views/plot.ts";
import { sizeOf } from "../kit/dom.ts";

/** Walls, arrows and lines are drawn as if for type of this size, in ems of the page's. */
const TYPE_SCALE = 0.6;

export interface Thumbnail {
  state: State;
  run: Run;
  layout: Layout;
  frame: Frame;
}

function thumbnailState({ id, picture }: GalleryFlow): State {
  return parseLink(`flow=${id}&${picture ?? ""}&paused=1`).state;
}

/** Rejects if the worker is stopped, or if the run fails. */
export async function solveThumbnail(client: SolverClient, flow: GalleryFlow): Promise<Thumbnail> {
  const state = thumbnailState(flow);
  const [{ spec }, instruments] = [state, instrumentsFor(state)];
  const [run, last] = [new Run(spec, instruments), spec.steps];
  run.rows.startAt(last);
  for (;;) {
    const reply = await client.call("steps", {
      key: flow.id,
      keep: [flow.id],
      spec,
      instruments,
      wantsLayout: !run.layout,
      from: last,
      to: last,
      frames: [last, last],
      columnStride: 0,
      focus: last,
    });
    if (reply.failure) throw new Error(reply.failure.message);
    run.receive(last, reply);
    const [{ layout }, [, packed] = []] = [run, reply.frames[0]];
    if (layout && packed) return { state, run, layout, frame: unpack(packed, layout) };
  }
}

/** In true proportions, as large as the canvas allows. */
function plotOn(canvas: HTMLCanvasElement, lx: number, bounds: [number, number]): Plot | undefined {
  const { width, height } = sizeOf(canvas);
  const context = sizedContext(canvas, { width, height });
  if (!context) return undefined;
  const theme = themeOf(canvas);
  const pen = new Pen(
    context,
    { ...theme, em: TYPE_SCALE * theme.em, hairline: TYPE_SCALE * theme.hairline },
    width,
    height,
  );
  const margin = 2 * WALL_THICKNESS * pen.em;
  const aspect = lx / (bounds[1] - bounds[0]);
  const gap = Math.min(height - margin, (width - margin) / aspect);
  const [left, top] = [(width - aspect * gap) / 2, (height - gap) / 2];
  const box = evened({ left, top, right: width - left, bottom: height - top });
  return new Plot(pen, box, { name: "x", range: [0, lx] }, { name: "y", range: bounds });
}

function drawFlow(plot: Plot, { state, run, layout, frame }: Thumbnail): void {
  const { pen, box } = plot;
  const scales = new Scales();
  scales.update([run]);
  pen.fill("paper", 1, (path) => path.rect(box.left, box.top, plot.width, plot.height));
  const easel = { plot, layout, frame, place: 0, isStill: true };
  if (frame.field.length > 0) drawField(easel, frame.field, colouringOf(state.field, scales));
  if (frame.labels.length > 0) drawDye(easel, frame.labels, state);
  if (state.mesh && !layout.is_rectangle) drawMesh(plot, layout, 0.24, frame);
  if (state.isotherms) drawIsotherms(plot, layout, frame, scales.temperature, state.streamlines);
  if (state.streamlines) drawStreamlines(plot, layout, frame, scales.stream);
  drawWalls(plot, layout, frame, scales);
  pen.within({ ...box, top: 0 }, () => {
    const track = {
      run,
      layout,
      frame,
      name: "",
      label: "",
      tone: startOf(state.spec),
      step: state.spec.steps,
    };
    if (state.arrows) drawArrows(plot, track, layout, frame, scales.velocity, false);
  });
}

export function drawThumbnail(canvas: HTMLCanvasElement, thumbnail: Thumbnail): void {
  if (canvas.clientWidth === 0) return;
  const { state, layout } = thumbnail;
  const [lowest, highest] = layout.bounds;
  const whole = plotOn(canvas, state.spec.lx, [
    layout.is_axisymmetric ? -highest : lowest,
    highest,
  ]);
  // The flow can be chosen without its picture.
  if (!whole) return;
  const plot = computedPart(whole, layout);
  drawMirrored(whole, plot, WALL_THICKNESS * whole.pen.em, () => drawFlow(plot, thumbnail));
}
