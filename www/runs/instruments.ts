// What the worker must measure for a view. What is not on show costs nothing.

import { hasHeat } from "../solver/fields.ts";
import type { Instruments } from "../solver/types.ts";
import type { State } from "../state/state.ts";
import { hasField, probedOf } from "./probed.ts";
import { hasExact } from "./reference.ts";

/** A pattern of dye is drawn from the x, or the y, at which the fluid started. */
const LABELS = { none: null, halves: "y", layers: "y", stripes: "x" } as const;

export function instrumentsFor(state: State): Instruments {
  const { field, probe, series, streamlines, difference, dye, tracers, spec } = state;
  return {
    field: field === "none" || field === "estimate" || !hasField(spec, field) ? null : field,
    probe,
    probed: probedOf(state),
    series,
    dye: LABELS[dye] ?? (tracers ? "thread" : null),
    streamlines,
    isotherms: state.isotherms && hasHeat(spec),
    difference: difference && hasExact(spec) && !state.inspect,
  };
}
