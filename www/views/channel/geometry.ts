// Where the channel lies on its canvas: in its true proportions, and as large as they allow.

import { bisectCenter, extent, sum } from "d3-array";
import type { Scene, Track } from "../../runs/scene.ts";
import { isPipe } from "../../solver/fields.ts";
import type { Case } from "../../solver/types.ts";
import type { Box } from "../pen.ts";
import { type Axis, X_AXIS_ROOM } from "../plot.ts";

/** In ems, as are the other lengths here. */
export const WALL_THICKNESS = 0.6;
export const Y_AXIS_ROOM = 3.8;

/** Above the channel: the key, then a row for the run's name and the upper wall's arrow. */
const KEY_ROOM = 2;
export const HEADING_ROW = 1.3;
const HEADING_ROOM = 2.1;

/** In a narrower channel the name and the arrow have a row each. */
const ONE_ROW_WIDTH = 16;

const RIGHT_ROOM = 0.8;
const GUTTER = 1.8;
export const FOOT_ROOM = X_AXIS_ROOM + WALL_THICKNESS;

/** A channel that would be lower or narrower than this shows nothing, and is stretched. */
const LEAST = { height: 4, width: 9, aspect: 1 / 3 };
const MOST_ASPECT = 6;

/** The order of `Layout.sides`. */
export const SIDES = { bottom: 0, right: 1, top: 2, left: 3 };
export const SIDE_NAMES = ["bottom", "right", "top", "left"] as const;

export interface Sheet {
  width: number;
  height: number;
  em: number;
}

export interface Placing {
  /** One for each run on show. */
  boxes: Box[];
  isStacked: boolean;
  hasTwoRows: boolean;
  keyTop: number;
}

type Shown = Pick<Track, "run" | "layout" | "frame">[];

const isShaped = ({ top_y, bottom_y }: Case): boolean => Boolean(top_y || bottom_y);

/** While a shaped run is being meshed, the picture keeps the bounds of the one before. */
let lastBounds: number[] = [0, 1];

/** The lowest and the highest y that the channels reach. */
export function boundsOf(shown: Shown): [number, number] {
  const heights = shown.flatMap(({ run, layout, frame }) => {
    if (!isShaped(run.spec)) return [0, 1];
    lastBounds = layout?.bounds ?? lastBounds;
    // A run that goes on past its last step may take its walls further than was foreseen.
    const [lowest, highest] = lastBounds;
    const slack = 0.02 * (highest - lowest);
    const beyond = frame?.walls.filter((y) => y < lowest - slack || y > highest + slack) ?? [];
    return [lowest, highest, ...beyond];
  });
  // Rounded outwards, so that a wall that all but reaches a round figure has its tick.
  const [lowest = 0, highest = 1] = extent(heights);
  const steps = 10 ** (2 - Math.round(Math.log10(highest - lowest)));
  return [Math.floor(lowest * steps + 1e-4) / steps, Math.ceil(highest * steps - 1e-4) / steps];
}

/** The same, with the mirror image of a pipe. */
function drawnBoundsOf(shown: Shown): [number, number] {
  const [lowest, highest] = boundsOf(shown);
  const hasPipe = shown.some(({ run }) => isPipe(run.spec));
  return [hasPipe ? Math.min(lowest, -highest) : lowest, highest];
}

/** Each channel's length, in units of their height. */
export function lengthsOf(shown: Shown): number[] {
  const [lowest, highest] = drawnBoundsOf(shown);
  return shown.map(({ run }) => run.spec.lx / (highest - lowest));
}

/** The heights on show. The zoom is for a layer too thin to see in the whole gap. */
export function heightsOf({ shown, state }: Pick<Scene, "shown" | "state">): [number, number] {
  const [lowest, highest] = boundsOf(shown);
  return state.zoom ? [highest - (highest - lowest) / 4, highest] : drawnBoundsOf(shown);
}

/** The y axis of the channel, and of its profile. */
export function heightAxis(scene: Pick<Scene, "shown" | "state">): Axis {
  const isRadius = scene.shown.every(({ run }) => isPipe(run.spec));
  return { name: isRadius ? "radius y" : "y", range: heightsOf(scene), isRadius };
}

function arrange(
  sheet: Sheet,
  aspects: number[],
  isStacked: boolean,
  hasTwoRows: boolean,
): Placing {
  const { em } = sheet;
  const heading = (HEADING_ROOM + (hasTwoRows ? HEADING_ROW : 0)) * em;
  const [rows, columns] = isStacked ? [aspects.length, 1] : [1, aspects.length];
  const across = sheet.width - (Y_AXIS_ROOM + RIGHT_ROOM + GUTTER * (columns - 1)) * em;
  const between = heading + FOOT_ROOM * em;
  const tallest = (sheet.height - KEY_ROOM * em) / rows - between;

  // An infinite aspect takes all the room that there is.
  const fitting = across / (isStacked ? Math.max(...aspects) : sum(aspects));
  const height = Math.min(tallest, Math.max(fitting || tallest, LEAST.height * em));
  const wanted = aspects.map((aspect) =>
    Math.min(across, Math.max(aspect * height, LEAST.width * em)),
  );
  const whole = isStacked ? Math.max(...wanted) : sum(wanted);
  const widths = wanted.map((width) => width * Math.min(1, across / whole));

  const keyTop = (rows * (tallest - height)) / 2;
  const start = Y_AXIS_ROOM * em + Math.max(0, across - whole) / 2;
  const boxes = widths.map((width, n) => {
    const left = start + (isStacked ? 0 : sum(widths.slice(0, n)) + n * GUTTER * em);
    const top = keyTop + KEY_ROOM * em + heading + (isStacked ? n * (height + between) : 0);
    return { left, right: left + width, top, bottom: top + height };
  });
  return { boxes, isStacked, hasTwoRows, keyTop };
}

/**
 * Two channels stand side by side, or one above the other if that makes them larger. Their
 * `lengths` are in units of the height.
 */
export function placeChannels(
  sheet: Sheet,
  lengths: number[],
  zoom = false,
  hasArrow = true,
): Placing {
  const aspects = lengths.map((lx) =>
    zoom ? Number.POSITIVE_INFINITY : Math.min(Math.max(lx, LEAST.aspect), MOST_ASPECT),
  );
  const [beside, stacked] = [false, true].map((isStacked) => {
    const placing = arrange(sheet, aspects, isStacked, false);
    const isNarrow = placing.boxes.some(
      ({ left, right }) => right - left < ONE_ROW_WIDTH * sheet.em,
    );
    return hasArrow && isNarrow ? arrange(sheet, aspects, isStacked, true) : placing;
  });
  const size = ({ boxes: [{ left, right, top, bottom }] }: Placing): number =>
    (right - left) * (bottom - top);
  return !zoom && size(stacked) > 1.2 * size(beside) ? stacked : beside;
}

/** An even number of pixels high, so that the two halves of a pipe are alike. */
export function evened(box: Box): Box {
  const top = Math.round(box.top);
  return { ...box, top, bottom: top + 2 * Math.floor((box.bottom - top) / 2) };
}

export function placeScene(sheet: Sheet, { shown, state }: Scene): Placing {
  const lengths = lengthsOf(shown);
  const hasArrow = shown.some(
    ({ layout }) => layout?.sides[SIDES.top] !== "wall" || layout.moving_walls[1],
  );
  // In the inspector the second row is for its long key, if the runs' names take the first.
  const placing = placeChannels(
    sheet,
    lengths,
    state.zoom,
    state.inspect ? shown.length > 1 : hasArrow,
  );
  const hasPipe = shown.some(({ run }) => isPipe(run.spec));
  return hasPipe ? { ...placing, boxes: placing.boxes.map(evened) } : placing;
}

/** The channels last drawn for a scene, so that the profile beside them can share their y axis. */
export const drawnChannels = new WeakMap<Scene, { sheet: Sheet; placing: Placing }>();

/** The indices of the nodes nearest to some shares of a line's length, without repeats. */
export function nearestNodes(positions: number[], shares: number[]): number[] {
  const length = positions[positions.length - 1];
  return [...new Set(shares.map((share) => bisectCenter(positions, share * length)))];
}
