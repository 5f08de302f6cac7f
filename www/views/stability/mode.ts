// A mode in the channel, in place of the flow: one of its fields in colour, and its velocity.

import { greatest } from "d3-array";
import type { Scene, Track } from "../../runs/scene.ts";
import { SPECTRUM, stabilityViewOf } from "../../runs/stability.ts";
import type { Eigenvalue, Layout, ModeField, ModeShape } from "../../solver/types.ts";
import type { Substitute } from "../channel/extras.ts";
import { type Easel, paintCells } from "../channel/field.ts";
import type { Point } from "../pen.ts";
import type { Plot } from "../plot.ts";
import { sigmaText } from "./words.ts";

const SECONDS_PER_SWING = 3;

/** In ems. */
const ARROW_SPACING = 1.7;

/** A field that is smaller than this, beside a mode's largest, is not what the mode is about. */
const MINOR = 0.02;

const NAMES = { temp: "θ′", w: "w′", v: "v′", u: "u′" };
type Name = keyof typeof NAMES;

const IN_VIEWS: Record<string, Name> = { temperature: "temp", swirl: "w" };

/** The eigenvalue whose mode the channel shows. */
export function modeOnShow({ state, studies }: Scene): Eigenvalue | undefined {
  if (state.chart !== "stability" || stabilityViewOf(state) !== "spectrum") return undefined;
  return studies.of(SPECTRUM).result?.eigenvalues[state.eigenmode - 1];
}

/** The field that the channel was showing, if the mode has it, or else its most telling one. */
function fieldOf(shape: ModeShape, chosen: string): Name {
  const names = Object.keys(NAMES) as Name[];
  const peak = (name: Name): number => shape[name]?.peak ?? 0;
  const largest = greatest(names, peak) ?? "u";
  const present = names.filter((name) => peak(name) >= MINOR * peak(largest));
  return present.find((name) => name === (IN_VIEWS[chosen] ?? chosen)) ?? present[0];
}

/** The real part of z exp(iφ) at each point. */
function turned({ real, imaginary }: ModeField, phase: number): (point: number) => number {
  const [cos, sin] = [Math.cos(phase), Math.sin(phase)];
  return (point) => (imaginary.length ? cos * real[point] - sin * imaginary[point] : real[point]);
}

/** The point that is nearest to the middle of each square of a grid over the plot. */
function spreadPoints(plot: Plot, { points }: Layout): [point: number, place: Point][] {
  const spacing = ARROW_SPACING * plot.pen.em;
  const best = new Map<number, { point: number; place: Point; offset: number }>();
  for (let point = 0; 2 * point < points.length; point++) {
    const place = plot.at(points[2 * point], points[2 * point + 1]);
    const [across, down] = [place[0] - plot.box.left, place[1] - plot.box.top].map(
      (length) => length / spacing,
    );
    const square = 1000 * Math.floor(across) + Math.floor(down);
    const offset = Math.hypot((across % 1) - 0.5, (down % 1) - 0.5);
    if (offset < (best.get(square)?.offset ?? 0.6)) best.set(square, { point, place, offset });
  }
  return [...best.values()].map(({ point, place }) => [point, place]);
}

function drawVelocity({ plot, layout }: Easel, shape: ModeShape, phase: number): void {
  const { u, v, w, temp } = shape;
  if (Math.max(u.peak, v.peak) < 1e-6 * Math.max(w?.peak ?? 0, temp?.peak ?? 0)) return;
  // The channel may be drawn stretched, and directions must stretch with it.
  const [along, up] = [u.peak * (plot.x(1) - plot.x(0)), v.peak * (plot.y(1) - plot.y(0))];
  const reach = (1.2 * ARROW_SPACING * plot.pen.em) / Math.max(along, -up);
  const [uAt, vAt] = [turned(u, phase), turned(v, phase)];
  const arrows = spreadPoints(plot, layout).map(([point, [x, y]]): [Point, Point] => [
    [x, y],
    [x + reach * along * uAt(point), y + reach * up * vAt(point)],
  ]);
  plot.pen.within(plot.box, () => plot.pen.arrows({ ink: "ink", opacity: 0.75 }, arrows));
}

/** `seconds` is how long it has swung. */
export function modeAsSubstitute(
  scene: Scene,
  track: Track,
  seconds: number,
): Substitute | undefined {
  const eigenvalue = track === scene.shown[0] ? modeOnShow(scene) : undefined;
  const shape = eigenvalue?.shape;
  if (!eigenvalue || !shape || 2 * shape.u.real.length !== track.layout?.points.length)
    return undefined;
  const name = fieldOf(shape, scene.state.field);
  const phase = (2 * Math.PI * seconds) / SECONDS_PER_SWING;
  const doubt = eigenvalue.resolved ? "" : ", not resolved";
  const title = `mode ${scene.state.eigenmode}${doubt}`;
  return {
    title,
    description: `The channel shows ${NAMES[name]} and the velocity of ${title}, whose σ is ${sigmaText(eigenvalue)}.`,
    scale: { name: `${NAMES[name]} ÷ its peak`, limit: 1, isSigned: true },
    draw(easel) {
      const valueAt = turned(shape[name] ?? shape.u, phase);
      paintCells(easel, Float32Array.from(easel.layout.cells, valueAt), [3, 3], { limit: 1 });
      drawVelocity(easel, shape, phase);
    },
  };
}
