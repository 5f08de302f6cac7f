// The entry of a worker that has the whole wasm, and so runs studies and writes files too.

import { runStudy } from "../../pkg/wasm/rayleigh_channel.js";
import type { StudyRequest } from "./protocol.ts";
import { profileCsv, traceCsv, zip } from "./worker-files.ts";
import { send, serve } from "./worker-jobs.ts";

const report = (progress: number): void => send({ progress });

/** A study tells its progress at every step, which is more than the page needs to hear. */
const REPORT_INTERVAL_MS = 200;

function study({ name, spec, options = {} }: StudyRequest): object {
  let [progress, reported] = [0, performance.now()];
  const hear = (share: number): void => {
    progress = share;
    if (performance.now() < reported + REPORT_INTERVAL_MS) return;
    reported = performance.now();
    report(share);
  };
  const publish = (json: string): void => send({ progress, partial: JSON.parse(json) });
  return JSON.parse(runStudy(name, JSON.stringify(spec), JSON.stringify(options), hear, publish));
}

serve({
  study,
  profileCsv: ({ spec, step, along }) => profileCsv(spec, step, along, report),
  traceCsv: (spec) => traceCsv(spec, report),
  zip: ({ spec, format }) => zip(spec, format, report),
});
