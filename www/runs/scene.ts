// All that the pictures and readouts are drawn from, at one instant.

import { isSteadyCase } from "../solver/steady.ts";
import type { Case, Layout, Snapshot, SnapshotRequest } from "../solver/types.ts";
import type { State } from "../state/state.ts";
import type { Cast } from "./cast.ts";
import type { Frame } from "./frame.ts";
import { hasExact } from "./reference.ts";
import type { Run } from "./run.ts";
import type { Scales } from "./scales.ts";
import type { Studies } from "./studies.ts";

export const ELEMENT_NAMES = {
  "taylor-hood": "Taylor–Hood",
  "crouzeix-raviart": "Crouzeix–Raviart",
  "q1-p0": "Q1–P0",
  "q1-q1": "Q1–Q1",
  "q2-q2": "Q2–Q2",
};
export const START_NAMES = { exact: "exact start", impulsive: "impulsive start" };

/** A run's colour: that of its start, or the one for a second run from the same start. */
export type Tone = Case["start"] | "compared";

/** With no exact solution there is no exact start, whatever the case asks for. */
export function startOf(spec: Case): Case["start"] {
  return hasExact(spec) ? spec.start : "impulsive";
}

export interface Track {
  run: Run;
  /** For the whole run. */
  name: string;
  /** For its step on show: the name, with that step's time if it is not the scene's. */
  label: string;
  tone: Tone;
  /** The computed step nearest to the time shown. Readouts come from its row. */
  step: number;
  layout?: Layout;
  frame?: Frame;
}

export interface Scene {
  state: State;
  time: number;
  span: [number, number];
  /** The selected run, then the one beside it, if any. */
  shown: Track[];
  /** Those, and the other start if the chart shows it. */
  charted: Track[];
  /** The other element, if the chart shows it faintly. */
  otherElement?: Track;
  scales: Scales;
  studies: Studies;
  /** Has a run measured at its step on show. There is nothing until the worker has answered. */
  measure(track: Track, wish: Partial<SnapshotRequest>): Snapshot | undefined;
  /** The node that the mesh inspector points at, as one of the selected run's points. */
  pointedNode?: number;
}

export function tracksOf(
  cast: Cast,
  { compare }: State,
  time: number,
  isOnStep = true,
): Pick<Scene, "shown" | "charted" | "otherElement"> {
  function track(run: Run, tone: Tone, given?: string): Track {
    const [{ element, dt }, step] = [run.spec, run.stepAt(time)];
    const name =
      given ?? (compare === "element" ? ELEMENT_NAMES[element] : START_NAMES[startOf(run.spec)]);
    // A pinned run may have other steps, or have ended. In play, a picture is a blend of two.
    const isElsewhen = Math.abs(step - time / dt) > (isOnStep ? 1e-6 : 0.5);
    const label =
      run === cast.compared && (run.heldStep === undefined ? isElsewhen : !isSteadyCase(run.spec))
        ? `${name}, t = ${Number((step * dt).toPrecision(6))}`
        : name;
    return { run, tone, name, label, step, layout: run.layout };
  }
  const withFrame = (bare: Track): Track => ({
    ...bare,
    frame: bare.run.frameAt(isOnStep ? bare.step * bare.run.spec.dt : time),
  });
  const ifPinned = (name: string): string | undefined => (compare === "pinned" ? name : undefined);

  const { selected, compared, otherStart, otherElement } = cast;
  const shown = [withFrame(track(selected, startOf(selected.spec), ifPinned("this case")))];
  if (compared) {
    const tone = compare === "start" && hasExact(compared.spec) ? compared.spec.start : "compared";
    shown.push(withFrame(track(compared, tone, ifPinned("pinned case"))));
  }
  const charted = [...shown];
  if (otherStart && otherStart !== compared) {
    const { start } = otherStart.spec;
    charted.push(track(otherStart, start, START_NAMES[start]));
  }
  const faint =
    otherElement && track(otherElement, "compared", ELEMENT_NAMES[otherElement.spec.element]);
  return { shown, charted, otherElement: faint };
}

export function isComplete({ shown }: Scene): boolean {
  return shown.every(({ frame }) => frame);
}
