// The figures of consecutive steps, one row each.

import { catalogue } from "../solver/rust.ts";

/** The names in Rust's `ROW_COLUMNS`. A figure that a flow does not have is NaN. */
export type Column =
  | "t"
  | "l2_error"
  | "discretisation_error"
  | "transient"
  | "probe_u"
  | "probe_exact"
  | "peak_velocity"
  | "peak_pressure"
  | "peak_jump"
  | "peak_flux"
  | "peak_field"
  | "energy"
  | "pressure_error"
  | "drag"
  | "lift"
  | "disturbance"
  | "shown_velocity"
  | "inner_field"
  | "stream_range"
  | "least_probed"
  | "most_probed"
  | "middle_v"
  | "peak_force"
  | "probed"
  | "probed_exact"
  | "least_temp"
  | "most_temp"
  | "temp_error"
  | `heat_${"bottom" | "right" | "top" | "left" | "body"}`
  | "local_nusselt";

export class Rows {
  /** The rows are those of steps `first` up to, but not including, `end`. */
  first = 0;
  end = 0;
  private readonly names = catalogue().row_columns;
  /** Column by column, so that a curve is one slice. */
  private columns = this.names.map(() => new Float64Array(0));

  has(step: number): boolean {
    return step >= this.first && step < this.end;
  }

  column(name: Column): Float64Array {
    return this.columns[this.names.indexOf(name)].subarray(0, this.end - this.first);
  }

  at(step: number, name: Column): number {
    return this.column(name)[step - this.first];
  }

  /** Takes rows that begin at step `from`, passing over those that it has. */
  add(from: number, rows: Float64Array): void {
    const width = this.names.length;
    const end = from + rows.length / width;
    if (from > this.end || end <= this.end) return;
    if (end - this.first > this.columns[0].length) {
      this.columns = this.columns.map((old) => {
        const grown = new Float64Array(Math.ceil(1.5 * (end - this.first)));
        grown.set(old);
        return grown;
      });
    }
    this.columns.forEach((column, index) => {
      for (let step = this.end; step < end; step++) {
        column[step - this.first] = rows[(step - from) * width + index];
      }
    });
    this.end = end;
  }

  /** Makes `step` the first row, keeping the later ones if it can. */
  startAt(step: number): void {
    if (step === this.first) return;
    if (this.has(step)) for (const column of this.columns) column.copyWithin(0, step - this.first);
    else this.end = step;
    this.first = step;
  }

  dropFrom(step: number): void {
    this.end = Math.max(this.first, Math.min(this.end, step));
  }
}
