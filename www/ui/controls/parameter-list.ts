// The case's keys that have a slider, a typed field or a menu.

import type { Case } from "../../solver/types.ts";
import type { Edits } from "../actions/edit.ts";

export interface Parameter {
  key: keyof Case;
  label: string;
  /** The round values that its slider visits. Typing reaches all the others. */
  stops?: number[];
  choices?: Record<string, string>;
}

export const REYNOLDS = [
  0, 0.5, 1, 2, 3, 5, 7, 10, 15, 20, 30, 50, 70, 100, 150, 200, 300, 500, 700, 1000, 2000, 5000,
];
const ELEMENTS = [1, 2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 24, 32, 40, 48, 64, 80, 100];

export const PARAMETERS: Parameter[] = [
  { key: "re_st", label: "ReSt", stops: REYNOLDS },
  { key: "re", label: "Re", stops: REYNOLDS },
  { key: "nx", label: "Columns nx", stops: ELEMENTS },
  { key: "ny", label: "Rows ny", stops: ELEMENTS },
  {
    key: "dt",
    label: "Time step dt",
    stops: [
      0.001, 0.002, 0.0025, 0.005, 0.01, 0.0125, 0.02, 0.025, 0.04, 0.05, 0.1, 0.125, 0.2, 0.25,
    ],
  },
  { key: "steps", label: "Steps" },
  { key: "bdf", label: "BDF order", choices: { 1: "1", 2: "2", 3: "3", 4: "4" } },
  { key: "grading", label: "Row grading" },
  { key: "lx", label: "Length lx" },
  { key: "omega", label: "Frequency ω" },
  { key: "wall", label: "Wall velocity", choices: { cos: "cos ωt", sin: "sin ωt" } },
  {
    key: "sides",
    label: "Sides",
    choices: {
      "periodic-pinned": "Periodic, v = 0 on the seam",
      periodic: "Periodic, v free",
      open: "Separate ends (open)",
    },
  },
  { key: "vortex", label: "Added vortex" },
  {
    key: "position_history",
    label: "Mesh history",
    choices: { true: "Set: the mesh is at rest", false: "Unset: it seems to move at first" },
  },
];

/** They are on show only for a flow with a temperature. */
export const HEAT_PARAMETERS: Parameter[] = [
  {
    key: "ra",
    label: "Ra",
    stops: [0, 100, 300, 1e3, 1500, 1700, 2e3, 3e3, 5e3, 1e4, 2e4, 5e4, 1e5, 2e5, 5e5, 1e6],
  },
  { key: "pe", label: "Pe", stops: REYNOLDS },
  { key: "pe_st", label: "PeSt" },
  { key: "up", label: "Up (degrees)" },
];

/** A new Re, with the same Strouhal number. */
export function reynoldsEdits({ re, re_st }: Case, next: number): Edits {
  const scaled = re > 0 && next > 0 ? Number(((re_st / re) * next).toPrecision(9)) : re_st;
  return { re: String(next), re_st: String(scaled) };
}
