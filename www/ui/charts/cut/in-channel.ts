// The cuts in the channel's picture: they are drawn there, and a drag makes or moves a line.

import { least, range } from "d3-array";
import type { Lab } from "../../../lab.ts";
import { cutFieldOf, cutsOf, isLine, isOfWalls, type Line } from "../../../runs/cuts.ts";
import type { Scene, Track } from "../../../runs/scene.ts";
import type { Cut } from "../../../solver/types.ts";
import { MOST_CUTS } from "../../../state/cuts.ts";
import type { State, View } from "../../../state/state.ts";
import { overlays } from "../../../views/channel/extras.ts";
import { CUT_DASHES, snapshotOf } from "../../../views/cut.ts";
import { letterOf, markOf } from "../../../views/cut-words.ts";
import type { Point } from "../../../views/pen.ts";
import type { Plot } from "../../../views/plot.ts";
import { type ChannelPointer, channelTools, type Grip } from "../../figures/channel-tools.ts";
import { element, one } from "../../kit/dom.ts";

/** In pixels: how near a press must be to take hold, and an end to be put level or upright. */
const REACH = 12;
const SNAP = 8;

const endsOf = ([x0, y0, x1, y1]: Line): Point[] => [
  [x0, y0],
  [x1, y1],
];

/** With one more cut. A line has no shear, so it takes the place of walls that show theirs. */
export function withCut(state: State, cut: Cut): Pick<View, "cuts" | "cut_field"> {
  const replacesWalls = isLine(cut) && isOfWalls(cutFieldOf(state));
  const kept = replacesWalls ? state.cuts.filter(isLine) : cutsOf(state);
  // The line that a flow starts with gives way to the first that is chosen.
  const others = state.cuts.length === 0 ? kept.filter((it) => !isLine(it)) : kept;
  const cuts = [...others.filter((it) => String(it) !== String(cut)), cut].slice(-MOST_CUTS);
  return { cuts, cut_field: replacesWalls ? "auto" : state.cut_field };
}

function drawCuts(plot: Plot, scene: Scene, track: Track): void {
  if (scene.state.chart !== "cut") return;
  const [{ pen }, cuts] = [plot, cutsOf(scene.state)];
  const isOn = ([x, y]: Point): boolean =>
    x > plot.box.left - 1 &&
    x < plot.box.right + 1 &&
    y > plot.box.top - 1 &&
    y < plot.box.bottom + 1;
  const mark = (place: Point, text: string): void => {
    pen.dots("paper", 5.5, [place]);
    pen.dots("ink", 3.5, [place]);
    const drop = place[1] < plot.box.top + 1.6 * pen.em ? 0.95 : -0.95;
    pen.text(text, [place[0] + 0.6 * pen.em, place[1] + drop * pen.em], {
      hasHalo: true,
      isBold: true,
    });
  };
  cuts.forEach((cut, n) => {
    if (!isLine(cut)) return;
    const ends = endsOf(cut).map((end) => plot.at(...end));
    pen.within(plot.box, () => {
      pen.line({ ink: "paper", width: 4.5, opacity: 0.8 }, ends);
      pen.line({ ink: "ink", width: 2, dash: CUT_DASHES[n] }, ends);
    });
    ends.forEach((end, k) => {
      if (isOn(end)) mark(end, k === 0 ? letterOf(cuts, n) : "");
    });
  });
  for (const turn of snapshotOf(scene, track)?.cuts.flatMap((it) => it?.turns ?? []) ?? [])
    if (isOn(plot.at(turn.x, turn.y))) mark(plot.at(turn.x, turn.y), markOf(turn));
}

/** What a press takes hold of: a line, and one of its ends or else both. */
function holdAt({ screen, toScreen }: ChannelPointer, cuts: Cut[]): [number, number[]] | undefined {
  const holds = cuts.flatMap((cut, n) => {
    if (!isLine(cut)) return [];
    const [[x0, y0], [x1, y1]] = endsOf(cut).map(toScreen);
    const [dx, dy] = [x1 - x0, y1 - y0];
    const foot = ((screen[0] - x0) * dx + (screen[1] - y0) * dy) / (dx * dx + dy * dy);
    const off = (share: number): number =>
      Math.hypot(screen[0] - x0 - share * dx, screen[1] - y0 - share * dy);
    const end = range(2).find((share) => off(share) < REACH);
    const distance = off(Math.min(Math.max(foot, 0), 1));
    return distance < REACH ? { n, ends: end === undefined ? [0, 1] : [end], distance } : [];
  });
  const nearest = least(holds, ({ distance }) => distance);
  return nearest && [nearest.n, nearest.ends];
}

/** The nearest place in the channel's box, to as many decimals as a pixel is worth. */
function tidy([x, y]: Point, { track, toScreen }: ChannelPointer): Point {
  const [[left, low], [right, high]] = [toScreen([0, 0]), toScreen([1, 1])];
  const [lowest, highest] = track.layout?.bounds ?? [0, 1];
  const rounded = (value: number, perUnit: number, from: number, to: number): number => {
    if (value < from + SNAP / perUnit / 2) return Number(from.toPrecision(12));
    if (value > to - SNAP / perUnit / 2) return Number(to.toPrecision(12));
    return Number(value.toFixed(Math.max(0, Math.ceil(Math.log10(perUnit / 3)))));
  };
  return [rounded(x, right - left, 0, track.run.spec.lx), rounded(y, low - high, lowest, highest)];
}

function dragged(line: Line, moved: number[], start: ChannelPointer, now: ChannelPointer): Line {
  const ends = endsOf(line);
  if (moved.length === 2) {
    // A line that is upright or level slides only sideways, and so keeps its ends on the walls.
    const shift = (k: number): number =>
      ends[0][1 - k] === ends[1][1 - k] ? 0 : now.point[k] - start.point[k];
    const slid = ends.map((end) => {
      const place = tidy([end[0] + shift(0), end[1] + shift(1)], now);
      return place.map((value, k) => (shift(k) ? value : end[k]));
    });
    return slid.flat() as Line;
  }
  const [end, other] = [tidy(now.point, now), ends[1 - moved[0]]];
  const [from, to] = [now.toScreen(other), now.toScreen(end)];
  const square = least(range(2), (k) => Math.abs(to[k] - from[k])) as number;
  if (Math.abs(to[square] - from[square]) < SNAP) end[square] = other[square];
  ends[moved[0]] = end;
  return ends.flat() as Line;
}

function grip({ store }: Lab, start: ChannelPointer): Grip {
  const { state } = store;
  const hold = holdAt(start, cutsOf(state));
  const origin = tidy(start.point, start);
  const line = (hold ? cutsOf(state)[hold[0]] : [...origin, ...origin]) as Line;
  return {
    move(pointer): void {
      const next = dragged(line, hold?.[1] ?? [1], start, pointer);
      const [from, to] = endsOf(next).map(pointer.toScreen);
      const way = Math.hypot(
        pointer.screen[0] - start.screen[0],
        pointer.screen[1] - start.screen[1],
      );
      const isClick = store.state === state && way < SNAP / 2;
      if (isClick || Math.hypot(to[0] - from[0], to[1] - from[1]) < REACH) return;
      const cuts = cutsOf(state).map((cut, n) => (n === hold?.[0] ? next : cut));
      store.update(hold ? { cuts } : withCut(state, next), `drag cut ${start.event.timeStamp}`);
    },
  };
}

export function connectCutsInChannel(lab: Lab): void {
  const isOn = ({ isInside }: ChannelPointer): boolean =>
    isInside && lab.state.chart === "cut" && !lab.state.inspect;
  const hint = element(
    "span",
    { id: "cut-hint", class: "hint" },
    "Drag to draw a cut, or to move one",
  );
  one("#channel .caption .hint").before(hint);
  lab.store.watch(({ chart, inspect }) => {
    hint.hidden = chart !== "cut" || inspect;
  });
  overlays.add(drawCuts);
  channelTools.add({
    press: (pointer) => (isOn(pointer) ? grip(lab, pointer) : undefined),
    cursor: (pointer) =>
      isOn(pointer) ? (holdAt(pointer, cutsOf(lab.state)) ? "move" : "crosshair") : undefined,
  });
}
