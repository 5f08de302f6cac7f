// The bodies, and the force on each.

import type { Frame } from "../../runs/frame.ts";
import type { Layout } from "../../solver/types.ts";
import { type Point, type Stroke, traceLine } from "../pen.ts";
import type { Plot } from "../plot.ts";
import type { Walls } from "./outline.ts";

export const FORCE_STROKE: Stroke = { ink: "ink", width: 2.6 };
export const SOLID_OPACITY = 0.3;

/** The arrow of the run's greatest lasting force is this long: in ems, or in shares of the height. */
const FULL_REACH = { ems: 5, share: 0.42 };

/** The jolt of a sudden start is drawn no longer than this many of those. */
const LONGEST = 1.25;

/** What lies beyond a wall or an end is cut off. Hot and cold bodies have `colours`. */
export function drawBodies(
  plot: Plot,
  { bodies }: Layout,
  walls: Walls,
  colours: string[] = [],
): void {
  if (bodies.length === 0) return;
  const { pen } = plot;
  const placesOf = (points: Point[]): Point[] => points.map(([x, y]) => plot.at(x, y));
  const trace = (path: CanvasPath): void => {
    for (const { outline } of bodies) {
      traceLine(path, placesOf(outline));
      path.closePath();
    }
  };
  pen.within(plot.box, () => {
    if (!walls.arePlain) {
      pen.context.beginPath();
      traceLine(pen.context, placesOf([...walls.line(0), ...walls.line(1).reverse()]));
      pen.context.clip();
    }
    // The fill hides the inner half of the line, and all of it where two bodies overlap.
    pen.stroke({ ink: "wall", width: 2.4 }, trace);
    pen.fill("paper", 1, trace);
    colours.forEach((colour, n) => {
      pen.context.beginPath();
      traceLine(pen.context, placesOf(bodies[n].outline));
      pen.context.fillStyle = colour;
      pen.context.fill();
    });
    pen.fill("wall", SOLID_OPACITY, trace);
  });
}

/** `strongest` is the force whose arrow has the full length. */
export function drawForces(plot: Plot, layout: Layout, { forces }: Frame, strongest: number): void {
  if (!(strongest > 0)) return;
  const { pen, box } = plot;
  const reach = Math.min(FULL_REACH.ems * pen.em, FULL_REACH.share * plot.height);
  const arrows = layout.bodies.flatMap(({ centre }, n): [Point, Point][] => {
    const [x, y] = plot.at(...centre);
    if (x < box.left || x > box.right || y < box.top || y > box.bottom) return [];
    const [along, up] = forces.subarray(2 * n);
    const scale = reach / Math.max(strongest, Math.hypot(along, up) / LONGEST);
    return [
      [
        [x, y],
        [x + scale * along, y - scale * up],
      ],
    ];
  });
  const tails = arrows.map(([tail]) => tail);
  pen.arrows(FORCE_STROKE, arrows);
  pen.dots(FORCE_STROKE.ink, 2.4, tails);
}
