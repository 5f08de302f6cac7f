// Everything that can be saved. This part of the page is loaded only when it is first used.

import type { Lab } from "../lab.ts";
import { SolverClient } from "../solver/client.ts";
import type { Argument } from "../solver/protocol.ts";
import type { Case, Format } from "../solver/types.ts";
import { withDecimalCommas } from "./decimal-comma.ts";
import { gif } from "./gif.ts";
import type { Task } from "./task.ts";

export { png } from "./png.ts";

/** A zip is made in memory, and can list 65,535 files at most. */
const MAX_ZIP_STEPS = 20_000;
const MAX_ZIP_ELEMENT_STEPS = 500_000;

/** In a worker of its own, so that the lab plays on. */
async function inWorker<Job extends "profileCsv" | "traceCsv" | "zip">(
  lab: Lab,
  job: Job,
  argument: Argument<Job>,
  { report, signal }: Task,
): Promise<Blob> {
  const client = new SolverClient(lab.wasm);
  signal.onabort = (): void => client.stop();
  try {
    return await client.call(job, argument, report);
  } finally {
    client.stop();
  }
}

/** The case on show, short of a failed step. */
function caseSoFar(lab: Lab): Case {
  const [spec, { failure }] = [lab.caseOnShow(), lab.scene().shown[0].run];
  return failure ? { ...spec, steps: Math.min(spec.steps, failure.step - 1) } : spec;
}

function zip(format: Format): (lab: Lab, task: Task) => Promise<Blob> {
  return (lab, task) => {
    const spec = caseSoFar(lab);
    if (spec.steps > MAX_ZIP_STEPS || spec.steps * spec.nx * spec.ny > MAX_ZIP_ELEMENT_STEPS) {
      throw new Error(
        "The run is too large to zip in a browser. Use fewer steps, or save the case file and give it to rayleigh-channel run --out.",
      );
    }
    return inWorker(lab, "zip", { spec, format }, task);
  };
}

/** In the form that the Share dialog's check box asks for. */
async function inChosenForm(csv: Promise<Blob>): Promise<Blob> {
  return document.querySelector("#decimal-comma:checked") ? withDecimalCommas(await csv) : csv;
}

export const EXPORTS = {
  "trace.csv": (lab: Lab, task: Task): Promise<Blob> =>
    inChosenForm(inWorker(lab, "traceCsv", caseSoFar(lab), task)),
  "profile.csv": (lab: Lab, task: Task): Promise<Blob> => {
    const { spec, probe } = lab.state;
    const request = { spec, step: lab.scene().shown[0].step, along: probe[0] };
    return inChosenForm(inWorker(lab, "profileCsv", request, task));
  },
  "tecplot.zip": zip("tecplot"),
  "vtk.zip": zip("vtk"),
  "channel.gif": gif,
};
