// The ranges of the pictures. They cover the whole run, so they hold still while it plays.

import type { Run } from "./run.ts";

const ROUND_FIGURES = [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10];

/** The next round figure at or above a size, forgiving a slight overshoot. */
export function roundUp(size: number): number {
  if (!(size > 0)) return 0;
  const decade = 10 ** Math.floor(Math.log10(size));
  const figure = ROUND_FIGURES.find((round) => round * decade * 1.03 >= size) ?? 10;
  return Number((figure * decade).toPrecision(2));
}

/** The largest value that lasts so many steps. */
export function peak(values: Float64Array, lasting = 1): number {
  let highest = 0;
  for (let n = lasting - 1; n < values.length; n++) {
    let held = values[n];
    for (let back = 1; back < lasting; back++) held = Math.min(held, values[n - back]);
    if (held > highest) highest = held;
  }
  return highest;
}

/** A push causes a spike in the derived fields, shorter than this, that must not set the scale. */
const LASTING_STEPS = 3;

export class Scales {
  velocity = 1;
  /** Zero if the field is zero throughout. */
  field = 0;
  private lastingField = 0;
  private subject = "";
  private seen = "";

  /** While the subject stays the same, the scales only ever grow. */
  update(runs: Run[]): void {
    const subject = String(runs.map((run) => [run.key, !run.spec.stirs[0], run.instruments.field]));
    if (subject !== this.subject) [this.velocity, this.lastingField] = [1, 0];
    const seen = String([subject, runs.map(({ revision, rows }) => [revision, rows.end])]);
    if (seen === this.seen) return;
    [this.subject, this.seen] = [subject, seen];

    const highest = (name: "peak_velocity" | "peak_field", lasting: number): number =>
      roundUp(Math.max(...runs.map(({ rows }) => peak(rows.column(name), lasting))));
    this.velocity = Math.max(this.velocity, highest("peak_velocity", 1));
    const isVelocity = ["u", "v", "speed"].includes(runs[0].instruments.field ?? "");
    const lasting = highest("peak_field", isVelocity ? 1 : LASTING_STEPS);
    this.lastingField = Math.max(this.lastingField, lasting);
    this.field = this.lastingField || highest("peak_field", 1);
  }
}
