// The right number of a question, and the verdict on a student's.

import { Lab } from "../../lab.ts";
import { type FigureName, liveFigures } from "../../lessons/figures.ts";
import { figureAsked, isRight, momentOf, numberText, readNumber } from "../../lessons/homework.ts";
import type { Experiment } from "../../lessons/lesson.ts";
import { messageOf, Notices } from "../../state/notices.ts";

/** In a lab of its own, which nobody sees: the student may have changed anything in the other. */
function measured(wasm: ArrayBuffer, experiment: Experiment, name: FigureName): Promise<number> {
  const { state, time } = momentOf(experiment);
  const lab = new Lab(wasm, new Notices());
  lab.setChartInSight(false);
  lab.seek(time, { ...state, paused: true, endless: false, compare: "none", dye: "none" });
  return new Promise<number>((resolve, reject) => {
    lab.onScene((scene) => {
      const [track] = scene.shown;
      const fault = lab.feeder.hasFault ? "The solver stopped." : track.run.failure?.message;
      // A figure that needs a study or a measurement sets it going, by being read.
      const value = fault ? undefined : liveFigures()[name].value(track, scene);
      if (!fault && (lab.feeder.isBehind || lab.isStudying)) return;
      if (value !== undefined) resolve(value);
      else reject(new Error(fault ?? `This set-up has no “${liveFigures()[name].label}”.`));
    });
    lab.setInSight(true);
  }).finally(() => {
    lab.setInSight(false);
    lab.feeder.stop();
  });
}

const known = new Map<string, Promise<number>>();

/** Throws if it is a figure that its set-up does not give. */
export async function expectedOf({ wasm }: Lab, experiment: Experiment): Promise<number> {
  const name = figureAsked(experiment);
  if (!name) return readNumber(experiment.number ?? "");
  const key = `${name} ${experiment.setup}`;
  const value = known.get(key) ?? measured(wasm, experiment, name);
  known.set(key, value);
  return value.catch((error) => {
    known.delete(key);
    throw new Error(`The right answer could not be computed. ${messageOf(error)}`);
  });
}

export interface Verdict {
  words: string;
  /** Unset, if the answer could not be read or checked. */
  isRight?: boolean;
}

/** It says how the answer was read, and does not give away the right one. */
export async function verdictOn(lab: Lab, experiment: Experiment, typed: string): Promise<Verdict> {
  try {
    const answer = readNumber(typed);
    const right = isRight(answer, await expectedOf(lab, experiment), experiment);
    return { words: `${right ? "Right" : "Not right"}: ${numberText(answer)}.`, isRight: right };
  } catch (error) {
    return { words: messageOf(error) };
  }
}
