// The channel in words, and as a table.

import { extent } from "d3-array";
import type { Frame } from "../../runs/frame.ts";
import { hasTrueError } from "../../runs/reference.ts";
import { ELEMENT_NAMES, type Scene, type Track } from "../../runs/scene.ts";
import { isPenalised } from "../../solver/elements.ts";
import { SYMBOLS, valueAtPoint } from "../../solver/fields.ts";
import type { Case, Field, Layout, SideKind } from "../../solver/types.ts";
import { capitalised, short, timeText } from "../format.ts";
import { COMPUTING, NO_RUN, type Table } from "../picture.ts";
import { showsProfiles } from "./arrows.ts";
import { cellCount } from "./cells.ts";
import { dyeCaption } from "./dye.ts";
import { cellColoursOf } from "./extras.ts";
import { fieldName } from "./field.ts";
import { SIDES } from "./geometry.ts";
import { thermalWord } from "./heat.ts";
import { pointAt, pointsOf, wallsOf } from "./outline.ts";
import { velocityOn } from "./stations.ts";

const PLACES = ["lower", "right", "upper", "left"];
const PIPE_PLACES = ["inner", "right", "outer", "left"];
const MOST_BODIES_TOLD = 4;

/** A lone run is named by its start only if that start is what its name says. */
export function nameOf({ shown }: Scene, { run, label }: Track): string {
  const isByStart = hasTrueError(run.spec) && showsProfiles(shown[0]);
  return shown.length > 1 || isByStart ? label : ELEMENT_NAMES[run.spec.element];
}

function placeOf({ is_axisymmetric }: Layout, side: number): string {
  return (is_axisymmetric ? PIPE_PLACES : PLACES)[side];
}

function describeSide(layout: Layout, frame: Frame, side: number): string {
  const velocity = velocityOn(layout, frame, side)[side % 2];
  const [back, forth] = side % 2 ? ["down", "up"] : ["left", "right"];
  const motion = `${velocity > 0 ? forth : back} at speed ${short(Math.abs(velocity), 2)}`;
  const place = `the ${placeOf(layout, side)}`;
  const words: Record<SideKind, string> = {
    periodic: side === SIDES.left ? "the ends are periodic" : "",
    axis: "the pipe is drawn on both sides of its axis",
    wall: `${place} wall ${layout.turning[side] ? "turns about the axis" : "is fixed"}`,
    "sliding-wall": `${place} wall ${Math.abs(velocity) < 0.005 ? "is still" : `slides ${motion}`}`,
    "slip-wall": `fluid slips along ${place} wall`,
    pushed: `${place} side is under a traction`,
    given: `the flow through ${place} side is given`,
    open: `${place} side is open`,
  };
  const [kind, share] = [layout.sides[side], side / 2];
  const walls = wallsOf(layout, frame);
  if (side % 2 === 1 || walls.arePlain || kind === "axis") return words[kind];
  const [low, high] = (extent(walls.line(share), ([, y]) => y) as number[]).map((y) =>
    short(Number(y.toFixed(6))),
  );
  const where = low === high ? `at y = ${low}` : `between y = ${low} and ${high}`;
  if (layout.moving_walls[share]) return `${place} wall moves, and is now ${where}`;
  return where === `at y = ${share}` ? words[kind] : `${words[kind]}, ${where}`;
}

function describeMesh(layout: Layout, { nx, ny }: Case): string {
  const cells = cellCount(layout);
  if (cells === nx * ny && layout.bodies.length === 0) return `${nx} by ${ny} elements`;
  const { length } = layout.hanging;
  return `${cells} elements${length > 0 ? ` with ${length} hanging nodes` : ""}`;
}

function describeBodies({ bodies }: Layout, { forces }: Frame, isSolved: boolean): string[] {
  const told = bodies.slice(0, MOST_BODIES_TOLD).map(({ name, centre: [x, y], diameter }, n) => {
    const [drag, lift] = [...forces.subarray(2 * n, 2 * n + 2)].map((part) => short(part));
    const force = isSolved ? `; the force on it is ${drag} along x and ${lift} along y` : "";
    const article = /^[aeiou]/.test(name) ? "An" : "A";
    return `${article} ${name} of size ${short(diameter)} is at (${short(x)}, ${short(y)})${force}.`;
  });
  return told.length < bodies.length
    ? [...told, `There are ${bodies.length} bodies in all.`]
    : told;
}

/** What to say of a pressure that nothing keeps smooth. */
export function spuriousWords({ state }: Scene, { run }: Track): string {
  return state.field === "pressure" && isPenalised(run.spec)
    ? "Any chequerboard is a spurious mode of this unstable pair."
    : "";
}

function describeTrack(scene: Scene, track: Track): string {
  const { run, step, layout, frame } = track;
  if (!layout || !frame) return run.failure?.step === 0 ? NO_RUN : COMPUTING;
  const { state, scales } = scene;
  const { dt } = run.spec;
  const sides = [SIDES.top, SIDES.bottom, SIDES.left, SIDES.right].map((side) =>
    describeSide(layout, frame, side),
  );
  const peak = short(run.rows.at(step, "peak_field"));
  const cells = cellColoursOf(scene, track)?.scale;
  const thermal = layout.sides.flatMap((_, side) => {
    const word = thermalWord(track, side, scales.temperature);
    return word ? [`${placeOf(layout, side)} side ${word}`] : [];
  });
  const [least, most] = (["least_temp", "most_temp"] as const).map((name) =>
    short(Number(run.rows.at(step, name).toFixed(8))),
  );
  return [
    `${capitalised(nameOf(scene, track))}, ${describeMesh(layout, run.spec)}, at t = ${timeText(step * dt, dt)}: ${sides.filter(Boolean).join("; ")}.`,
    ...describeBodies(layout, frame, step > 0 || Boolean(run.spec.steady)),
    layout.heat && `θ runs from ${[`${least} to ${most}`, ...thermal].join("; ")}.`,
    run.instruments.difference && "The exact solution is taken away.",
    frame.field.length > 0 && `Colour shows ${fieldName(state)}, at most ${peak} in size.`,
    frame.field.length > 0 && scales.isClipped && `The colours stop at ${short(scales.field)}.`,
    spuriousWords(scene, track),
    cells && `Colour shows each cell's ${cells.name}, up to ${short(cells.limit)}.`,
    state.streamlines &&
      `Streamlines show a stream function that ranges over ${short(run.rows.at(step, "stream_range"))}.`,
    state.dye !== "none" && `The flow carries ${dyeCaption(state.dye, layout.is_axisymmetric)}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

export function describeChannel(scene: Scene): string {
  return scene.shown.map((track) => describeTrack(scene, track)).join(" ");
}

export function channelTable(scene: Scene): Table {
  const { shown } = scene;
  const fields = (Object.keys(SYMBOLS) as Field[]).filter((field) =>
    shown.some(({ layout }) => layout?.fields.includes(field)),
  );
  const isPrimed = (field: Field): boolean =>
    Boolean(shown[0].run.instruments.difference) && field !== "temp" && field !== "p";
  return {
    headings: ["run", "x", "y", ...fields.map((it) => SYMBOLS[it] + (isPrimed(it) ? "′" : ""))],
    rows: shown.flatMap(({ layout, frame }, place) =>
      layout && frame
        ? layout.node_numbers.map((node, point) => {
            const isStored = (field: Field): boolean =>
              field === "p" ? layout.pressure_counts[node] > 0 : layout.fields.includes(field);
            return [
              nameOf(scene, shown[place]),
              ...pointAt(pointsOf(layout, frame), point),
              ...fields.map((it) =>
                isStored(it) ? valueAtPoint(layout, frame.nodes, point, it) : "",
              ),
            ];
          })
        : [],
    ),
  };
}
