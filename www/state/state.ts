// Everything that a link holds: the case, and how it is being looked at.

import type { Case, Cut, ValueKind } from "../solver/types.ts";
import type { ChartName } from "./charts.ts";
import type { CUT_FIELDS } from "./cuts.ts";
import { DEFAULT_METHOD_VIEW, type MethodView } from "./method-keys.ts";
import type { OwnData } from "./own-data.ts";

export const FIELDS = [
  "none",
  "u",
  "v",
  "speed",
  "temperature",
  "swirl",
  "vorticity",
  "pressure",
  "error",
  "flux",
  "peclet",
  "force-x",
  "force-y",
  "estimate",
] as const;
export const DYES = ["none", "halves", "layers", "stripes"] as const;
export const PROFILES = ["u", "centre-lines", "none"] as const;
export const PROBED = ["u", "v", "swirl", "temperature"] as const;
export const BRUSHES = ["stir", "warm", "cool"] as const;
export const VALUE_KINDS = ["velocity", "pressure", "slope-x", "slope-y"] as const;
export const COMPARISONS = ["none", "element", "start", "pinned"] as const;
export const ERROR_SCALES = ["log", "squared"] as const;
export const QUANTITIES = ["velocity", "pressure", "temperature", "energy"] as const;
export const AXES = ["linear", "log-x", "log-y", "log-log"] as const;
export const STUDY_AXES = ["spacing", "unknowns"] as const;

export const MOST_EIGENVALUES = 30;

export interface OnsetRange {
  key: string;
  from: number;
  to: number;
}

export interface View extends MethodView {
  paused: boolean;
  speed: number;
  /** Runs on past the case's last step. */
  endless: boolean;
  field: (typeof FIELDS)[number];
  /** The channel and its profile show the flow less its exact solution. */
  difference: boolean;
  dye: (typeof DYES)[number];
  streamlines: boolean;
  isotherms: boolean;
  arrows: boolean;
  mesh: boolean;
  tracers: boolean;
  /** The picture beside the channel. */
  profile: (typeof PROFILES)[number];
  /** Lays published figures over the centre lines, and a classical theory over a cut. */
  published: boolean;
  inspect: boolean;
  /** The value whose shape function the inspector draws: the one of its kind nearest to a place. */
  shape: { kind: ValueKind; place: [number, number] } | null;
  /** Shows only the part of the gap next to the moving wall. */
  zoom: boolean;
  /** Shows the older levels that BDF remembers. */
  history: boolean;
  /** Splits the error of a start from rest by the series solution. */
  series: boolean;
  compare: (typeof COMPARISONS)[number];
  pinned: Case | null;
  chart: ChartName;
  scale: (typeof ERROR_SCALES)[number];
  /** What the error chart and the study measure. */
  quantity: (typeof QUANTITIES)[number];
  /** The study's x axis. */
  against: (typeof STUDY_AXES)[number];
  /** With none, the chart of cuts shows one that suits the flow. */
  cuts: Cut[];
  cut_field: (typeof CUT_FIELDS)[number];
  /** The number that a sweep varies, or "". */
  sweep: string;
  /** Its values, as `readValues` takes them. A sweep runs once it has both. */
  sweep_values: string;
  /** What a sweep plots, by its name in the table of figures. With "", the flow decides. */
  figure: string;
  /** A steady sweep also finds out which of its points are unstable. */
  growth: boolean;
  /** Those of a cut and of a sweep. */
  axes: (typeof AXES)[number];
  /** How many the Stability chart finds. */
  eigenvalues: number;
  /** The mode that it draws in the channel, from 1; or 0. */
  eigenmode: number;
  /** With this, it looks for an onset. */
  onset: OnsetRange | null;
  /** As fractions of the channel's length and gap. */
  probe: [number, number];
  /** What the profile, the probe's chart and the space–time picture read. */
  probed: (typeof PROBED)[number];
  /** What a drag in the channel does, in a flow with a temperature. */
  brush: (typeof BRUSHES)[number];
  data: OwnData[];
  /** The open lesson's id, or "". */
  lesson: string;
  page: number;
  embed: boolean;
}

export interface State extends View {
  spec: Case;
}

export const DEFAULT_VIEW: View = {
  ...DEFAULT_METHOD_VIEW,
  paused: false,
  speed: 1,
  endless: false,
  field: "u",
  difference: false,
  dye: "none",
  streamlines: false,
  isotherms: false,
  arrows: true,
  mesh: true,
  tracers: false,
  profile: "u",
  published: false,
  inspect: false,
  shape: null,
  zoom: false,
  history: false,
  series: false,
  compare: "none",
  pinned: null,
  chart: "error",
  scale: "log",
  quantity: "velocity",
  against: "spacing",
  cuts: [],
  cut_field: "auto",
  sweep: "",
  sweep_values: "",
  figure: "",
  growth: false,
  axes: "linear",
  eigenvalues: 6,
  eigenmode: 0,
  onset: null,
  probe: [0.5, 0.7],
  probed: "u",
  brush: "stir",
  data: [],
  lesson: "",
  page: 1,
  embed: false,
};
