// While a refined mesh or another steady flow is on its way, the channel keeps its last picture.

import { isSteadyCase } from "../solver/steady.ts";
import type { Case } from "../solver/types.ts";
import type { Track } from "./scene.ts";

/** Cases that agree in this look alike, and are drawn and labelled alike. */
function kindOf(spec: Case): string {
  const keys = Object.keys(spec).filter((key) => key !== "adapt" && key !== "splits");
  return String([spec.lx, spec.sides, ...keys]);
}

export class StandIn {
  private last?: Track;
  private view = "";

  /** The selected run's track, or the last one that had a picture. */
  for(track: Track): Track {
    const { spec, instruments, failure } = track.run;
    const view = kindOf(spec) + JSON.stringify(instruments);
    if (track.frame) [this.last, this.view] = [track, view];
    const { last } = this;
    if (!last || last.run === track.run || view !== this.view || failure) return track;
    const isRefining = [spec, last.run.spec].some(({ adapt, splits }) => adapt || splits);
    const isSolving = [spec, last.run.spec].every(isSteadyCase);
    return (isRefining || isSolving) && last.run.rows.has(last.step) ? last : track;
  }
}
