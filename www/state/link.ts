// The state as the text after `#`. Rust reads and writes the case; the view's keys are here.

import { figureTable } from "../solver/figures.ts";
import { parseNumber, readLink, writeLink } from "../solver/rust.ts";
import { CHART_NAMES } from "./charts.ts";
import { CUT_FIELDS, MOST_CUTS, readCuts, writeCuts } from "./cuts.ts";
import { aboutFlow } from "./gallery.ts";
import { readLessonName, writeLessonName } from "./lesson-names.ts";
import {
  INF_SUP_MESHES,
  PAIRS,
  readPairs,
  readPressureMode,
  UNKNOWN_ORDERS,
  wholeNumbers,
} from "./method-keys.ts";
import { OWN_DATA_LIMITS, readOwnData, writeOwnData } from "./own-data.ts";
import {
  AXES,
  BRUSHES,
  COMPARISONS,
  DEFAULT_VIEW,
  DYES,
  ERROR_SCALES,
  FIELDS,
  MOST_EIGENVALUES,
  PROBED,
  PROFILES,
  QUANTITIES,
  STUDY_AXES,
  type State,
  VALUE_KINDS,
  type View,
} from "./state.ts";
import { MOST_VALUES, readValues } from "./sweep-values.ts";

interface Codec<Value> {
  accepts: string;
  /** Throws, or gives undefined, for text that it does not accept. */
  read(text: string): Value | undefined;
  write?(value: Value): string;
  /** Spaces are dropped from any other value: mail wraps a long link anywhere. */
  keepsSpaces?: boolean;
}

const plain = (text: string): string => text.trim().toLowerCase().replaceAll("_", "-");

const flag: Codec<boolean> = {
  accepts: "1 or 0",
  read: (text) => {
    if (/^(1|true|yes|on)$/.test(plain(text))) return true;
    return /^(0|false|no|off)$/.test(plain(text)) ? false : undefined;
  },
  write: (value) => (value ? "1" : "0"),
};

function oneOf<Name extends string>(names: readonly Name[]): Codec<Name> {
  return { accepts: names.join(", "), read: (text) => names.find((name) => name === plain(text)) };
}

function between(low: number, high: number): Codec<number> {
  return {
    accepts: `a number from ${low} to ${high}`,
    read: (text) => [parseNumber(text)].find((value) => value >= low && value <= high),
  };
}

function wholeFrom(least: number): Codec<number> {
  return {
    accepts: `a whole number from ${least} up`,
    read: (text) => wholeNumbers([text], 1)?.find((value) => value >= least),
  };
}

function wholeBetween(low: number, high: number): Codec<number> {
  return {
    accepts: `a whole number from ${low} to ${high}`,
    read: (text) => [between(low, high).read(text)].find(Number.isInteger),
  };
}

function readPlace(parts: string[]): [number, number] | undefined {
  const [x, y, ...rest] = parts.map(between(0, 1).read);
  return x === undefined || y === undefined || rest.length > 0 ? undefined : [x, y];
}

const CODECS: { [Key in keyof View]: Codec<View[Key]> } & { t: Codec<number> } = {
  // Whether there is such a lesson is for the lessons to say.
  lesson: {
    accepts: "the name of a lesson",
    read: readLessonName,
    write: writeLessonName,
    keepsSpaces: true,
  },
  page: between(1, 999),
  field: oneOf(FIELDS),
  difference: flag,
  dye: oneOf(DYES),
  streamlines: flag,
  isotherms: flag,
  arrows: flag,
  mesh: flag,
  tracers: flag,
  profile: oneOf(PROFILES),
  published: flag,
  inspect: flag,
  shape: {
    accepts: `one of ${VALUE_KINDS.join(", ")} and two numbers from 0 to 1, as pressure_0.5_0.5`,
    read: (text) => {
      const parts = text.split("_");
      const place = readPlace(parts.splice(-2));
      const kind = oneOf(VALUE_KINDS).read(parts.join("-"));
      return kind && place && { kind, place };
    },
    write: (shape) => (shape ? [shape.kind, ...shape.place].join("_") : ""),
  },
  zoom: flag,
  history: flag,
  series: flag,
  compare: oneOf(COMPARISONS),
  pinned: {
    accepts: "the link of a case",
    read: (text) => [readLink(text)].find(({ problems }) => problems.length === 0)?.case,
    write: (spec) => (spec ? encodeURIComponent(writeLink(spec)) : ""),
    keepsSpaces: true,
  },
  chart: oneOf(CHART_NAMES),
  scale: oneOf(ERROR_SCALES),
  quantity: oneOf(QUANTITIES),
  against: oneOf(STUDY_AXES),
  cuts: {
    accepts: `up to ${MOST_CUTS} walls or lines, as bottom,body,0_0.5_2_0.5`,
    read: readCuts,
    write: writeCuts,
  },
  cut_field: oneOf(CUT_FIELDS),
  // Whether the case has such a number is for the sweep to say.
  sweep: {
    accepts: "a key, or a name in define",
    read: (text) => (text.length <= 60 ? text : undefined),
    write: encodeURIComponent,
  },
  sweep_values: {
    accepts: `up to ${MOST_VALUES} values, as 10:100:7, 10:1000:7:log or 10,20,50`,
    read: (text) => (text === "" || readValues(text) ? text.replaceAll("+", "") : undefined),
  },
  figure: {
    accepts: "the name of a figure, such as drag_coefficient",
    read: (text) =>
      ["", ...figureTable().map(({ name }) => name)].find((name) => plain(name) === plain(text)),
  },
  growth: flag,
  axes: oneOf(AXES),
  eigenvalues: wholeBetween(1, MOST_EIGENVALUES),
  eigenmode: wholeBetween(0, MOST_EIGENVALUES),
  // Whether the case has such a number is for the study to say.
  onset: {
    accepts: "the name of a number and the ends of a range, as re_100_400",
    read: (text) => {
      const parts = text.split("_");
      const [from, to] = parts.splice(-2).map((part) => parseNumber(part));
      return parts.length > 0 ? { key: parts.join("_"), from, to } : undefined;
    },
    write: (range) =>
      range ? encodeURIComponent([range.key, range.from, range.to].join("_")) : "",
  },
  probe: {
    accepts: "two numbers from 0 to 1, as 0.5_0.7",
    read: (text) => readPlace(text.split("_")),
    write: (point) => point.join("_"),
  },
  probed: oneOf(PROBED),
  brush: oneOf(BRUSHES),
  pairs: { accepts: `a list of ${PAIRS.join(", ")}`, read: readPairs },
  meshes: oneOf(INF_SUP_MESHES),
  pressure_mode: {
    accepts: "an element, nx, ny and a mode's number, as q1-p0_8_8_1",
    read: readPressureMode,
    write: ({ element, nx, ny, number }) => [element, nx, ny, number].join("_"),
  },
  order: oneOf(UNKNOWN_ORDERS),
  fill: flag,
  cell: wholeFrom(0),
  entry: {
    accepts: "a row and a column, as 12_40",
    read: (text) => wholeNumbers(text.split("_"), 2) as View["entry"] | undefined,
    write: (entry) => entry.join("_"),
  },
  numbers: flag,
  assembled: wholeFrom(0),
  solve_step: wholeFrom(1),
  endless: flag,
  speed: between(0.01, 1000),
  embed: flag,
  t: between(0, 1e12),
  paused: flag,
  // Last, because it may be long: a link that is cut short loses nothing else.
  data: {
    accepts: `up to ${OWN_DATA_LIMITS.sets} lines such as profile|label|4y(1-y), or with pairs of numbers as 0_1_0.5_2`,
    read: readOwnData,
    write: writeOwnData,
    keepsSpaces: true,
  },
};

type Key = keyof typeof CODECS;
const KEYS = Object.keys(CODECS) as Key[];

export interface Link {
  state: State;
  time: number;
  /** The view's keys that the link gave. */
  given: string[];
  problems: string[];
  /** On the formulas of an older link that were put in brackets. */
  notes: string[];
  /** The gallery's flow that the link named. */
  flow?: string;
  /** The keys and texts of the formulas that were left out. */
  refusedFormulas: [string, string][];
}

function tryRead(key: Key, text: string): unknown {
  try {
    const { read, keepsSpaces } = CODECS[key];
    return read(keepsSpaces ? text : text.replace(/\s/g, ""));
  } catch {
    return undefined;
  }
}

/** Keeps all that is good in a link, and names the rest. */
export function parseLink(text: string): Link {
  const { case: spec, view, problems, notes, flow, refused_formulas } = readLink(text, KEYS);
  // A flow of the gallery brings its own view, which the link's keys override.
  const opening = flow ? parseLink(aboutFlow(flow)?.view ?? "").state : DEFAULT_VIEW;
  const values: Partial<Record<Key, unknown>> = {};
  for (const [key, given] of view as [Key, string][]) {
    const value = tryRead(key, given);
    if (value !== undefined) values[key] = value;
    else problems.push(`${key} accepts ${CODECS[key].accepts}, not "${given.slice(0, 40)}".`);
  }
  const { t = 0, ...rest } = values as Partial<View> & { t?: number };
  const state = { ...opening, ...rest, spec };
  if (state.compare === "pinned") state.pinned ??= spec;
  const given = Object.keys(values);
  return {
    state,
    time: t,
    given,
    problems,
    notes,
    flow: flow ?? undefined,
    refusedFormulas: refused_formulas,
  };
}

/** Leaves out whatever has its default value. */
export function formatLink(state: State, time: number): string {
  const values = { ...state, t: Number(time.toPrecision(12)) };
  const defaults = { ...DEFAULT_VIEW, t: 0 };
  const parts = KEYS.flatMap((key) => {
    const { write = String } = CODECS[key] as Codec<unknown>;
    const text = write(values[key]);
    return text === write(defaults[key]) ? [] : [`${key}=${text}`];
  });
  return [writeLink(state.spec), ...parts].join("&");
}
