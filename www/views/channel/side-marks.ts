// What is written on the sides: which are hot, cold or insulated, and which turn about the axis.

import type { Track } from "../../runs/scene.ts";
import type { Pen, Point } from "../pen.ts";
import type { Plot } from "../plot.ts";
import { WALL_THICKNESS } from "./geometry.ts";
import { thermalWord } from "./heat.ts";
import { wallsOf } from "./outline.ts";
import { valueOn } from "./stations.ts";
import { courseOf } from "./walls.ts";

/** A lower or narrower channel has no room for words, in ems. */
const LEAST_ROOM = 5;

/** ⊙ comes out of the page, and ⊗ goes into it. */
function drawTurning(pen: Pen, [x, y]: Point, isComingOut: boolean): void {
  const radius = (0.5 * pen.em) / pen.theme.hairline;
  pen.dots("paper", radius, [[x, y]]);
  pen.rings({ ink: "ink", width: 1.3 }, radius, [[x, y]]);
  if (isComingOut) pen.dots("ink", 0.3 * radius, [[x, y]]);
  for (const lean of isComingOut ? [] : [-0.35 * pen.em, 0.35 * pen.em])
    pen.line({ ink: "ink", width: 1.3 }, [
      [x - lean, y - 0.35 * pen.em],
      [x + lean, y + 0.35 * pen.em],
    ]);
}

/** `plot` is the part that is computed, and `whole` has its mirror image too. */
export function drawSideMarks(whole: Plot, plot: Plot, track: Track, temperatures: number[]): void {
  const [{ layout, frame }, { pen }] = [track, plot];
  if (!layout || !frame) return;
  const hasRoom = Math.min(whole.width, whole.height) > LEAST_ROOM * pen.em;
  const small = pen.scaled(0.9);
  layout.sides.forEach((_, side) => {
    const { length, at } = courseOf(plot, wallsOf(layout, frame), side);
    const isInSight = ([, y]: Point): boolean => length > 0 && y <= plot.box.bottom + pen.em;
    const [word, place] = [thermalWord(track, side, temperatures), at(length / 2, -0.7 * pen.em)];
    if (word && hasRoom && isInSight(place) && small.measure(word) < length)
      small.text(word, place, { hasHalo: true, isUpright: side % 2 === 1 });

    const swirl = layout.turning[side] && valueOn(layout, frame, side, "w");
    const [x, y] = at(length / 2, (WALL_THICKNESS * pen.em) / 2);
    if (!swirl || !isInSight([x, y])) return;
    drawTurning(pen, [x, y], swirl > 0);
    if (plot !== whole) drawTurning(pen, [x, 2 * plot.box.bottom - y], swirl < 0);
  });
}
