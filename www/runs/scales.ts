// The ranges of the pictures. They cover the whole run, so they hold still while it plays.

import { extent, nice } from "d3-array";
import { isStirred } from "./reference.ts";
import type { Column } from "./rows.ts";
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
const lastingSteps = ({ spec: { bdf } }: Run): number => (bdf > 2 ? bdf + 2 : 3);

/** These can be far stronger on a wall, a body or a corner than anywhere else. */
const PEAKED_FIELDS = ["vorticity", "pressure", "error", "flux", "swirl"];

/** The colours keep to the interior if the sides outdo it so many times, but not beyond this. */
const DWARFED = { from: 2, to: 40 };

/** Slower flows than this are rounding. */
const STILL = 1e-8;

/** A smaller range of ψ, for each unit of speed, is rounding: the motion carries no fluid round. */
const LEAST_FLUX = 1e-6;

/** A sudden start makes θ overshoot by about this share of its range, which is only error. */
const OVERSHOOT = 0.2;

export class Scales {
  velocity = 1;
  /** The range of the field that is probed. */
  along: [number, number] = [-1, 1];
  /** The range of θ. */
  temperature: [number, number] = [0, 1];
  /** The largest size of v along y = ½. */
  across = 1;
  /** Zero if the field is zero throughout. */
  field = 0;
  /** Whether the field goes beyond that somewhere. */
  isClipped = false;
  /** The stream function's range. Zero if the fluid is still. */
  stream = 0;
  /** The greatest lasting force on a body. */
  force = 0;
  private readonly highest = new Map<string, number>();
  /** The least and the most θ so far. */
  private temperatures: number[] = [];
  private subject = "";
  private seen = "";

  /** While the subject stays the same, the scales only ever grow. */
  update(runs: Run[]): void {
    const { field, difference, probed } = runs[0].instruments;
    const subject = String([
      runs.map((run) => [run.key, !run.spec.stirs[0], !run.spec.added_temp]),
      field,
      difference,
      probed,
    ]);
    if (subject !== this.subject) {
      this.highest.clear();
      this.temperatures = [];
    }
    const seen = String([subject, runs.map(({ revision, rows }) => [revision, rows.end])]);
    if (seen === this.seen) return;
    [this.subject, this.seen] = [subject, seen];

    const grown = (name: string, sizes: number[]): number => {
      this.highest.set(name, Math.max(this.highest.get(name) ?? 0, ...sizes));
      return roundUp(this.highest.get(name) ?? 0);
    };
    const highest = (name: Column, lasting = 1): number =>
      grown(
        `${name} ${lasting}`,
        runs.map(({ rows }) => peak(rows.column(name), lasting)),
      );
    const steps = Math.max(...runs.map(lastingSteps));
    const isVelocity = ["u", "v", "speed", "swirl"].includes(field ?? "");
    const lasting = (name: Column): number =>
      highest(name, isVelocity ? 1 : steps) || highest(name);

    // The tutorial's wall reaches speed 1 both ways, sooner or later.
    const least = runs.some(({ layout }) => layout?.is_tutorial) && !difference ? 1 : 0;
    const swings = difference ? [] : runs.flatMap(({ layout }) => layout?.envelope ?? []);
    const envelope = Math.max(least, grown("swing", swings));
    const fastest = Math.max(envelope, highest("shown_velocity"));
    this.velocity = fastest > STILL ? fastest : 1;
    const backward = runs.map(({ rows }) => peak(rows.column("least_probed").map((u) => -u)));
    const [back, forth] = [grown("backward", backward), highest("most_probed")];
    const isSwinging = swings.length > 0 || Math.max(back, forth) <= STILL;
    const swing = Math.max(envelope, back, forth);
    const widest = swing > STILL ? swing : this.velocity;
    this.updateTemperature(runs);
    if (probed === "temp") this.along = this.temperature;
    else if (probed !== "u" && Math.max(back, forth) > STILL) this.along = [-back, forth];
    else this.along = isSwinging ? [-widest, widest] : [-back, forth];
    this.across = Math.max(highest("middle_v"), this.velocity / 1000);
    const streamRange = highest("stream_range");
    this.stream = fastest > STILL && streamRange > LEAST_FLUX * fastest ? streamRange : 0;
    this.force = highest("peak_force", steps + 1) || highest("peak_force");

    const [whole, inner] = [lasting("peak_field"), lasting("inner_field")];
    // In a parallel flow the wall layer is all that there is to see.
    const hasInterior = runs.some(({ spec, layout }) => !layout?.is_parallel || isStirred(spec));
    const isDwarfed = PEAKED_FIELDS.includes(field ?? "") && whole > DWARFED.from * inner;
    this.field = hasInterior && isDwarfed ? Math.max(inner, roundUp(whole / DWARFED.to)) : whole;
    this.isClipped = field !== "temperature" && highest("peak_field") > this.field;
  }

  /** The given temperatures set it, unless the fluid goes well beyond them. */
  private updateTemperature(runs: Run[]): void {
    const given = runs.flatMap(({ layout }) => layout?.heat?.given ?? []);
    const reached = runs.flatMap(({ rows }) =>
      (["least_temp", "most_temp"] as const).flatMap((name) => extent(rows.column(name))),
    );
    const [least, most] = extent([...this.temperatures, ...given, ...reached], (end) => end);
    if (least === undefined) return;
    this.temperatures = [least, most];
    const [cold = least, hot = most] = extent(given);
    const slack = OVERSHOOT * (hot - cold);
    const [low, high] = [least > cold - slack ? cold : least, most < hot + slack ? hot : most];
    this.temperature = high - low > STILL ? nice(low, high, 10) : [low - 1, high + 1];
  }
}
