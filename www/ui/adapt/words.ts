// What the panel says of the mesh on show.

import { estimateOf } from "../../runs/adaptation.ts";
import { UNIFORM_ROUNDS } from "../../runs/convergence.ts";
import type { Scene } from "../../runs/scene.ts";
import { catalogue } from "../../solver/rust.ts";
import { whyUniformWins } from "../../views/adaptation.ts";
import { scientific } from "../../views/format.ts";

const counted = (count: number, name: string): string =>
  `${count} ${name}${count === 1 ? "" : "s"}`;

export function figuresOf({ charted: [{ run, layout }] }: Scene): string {
  if (run.failure && !layout) return "";
  if (!layout) return "The mesh is on its way.";
  const estimate = estimateOf(run);
  return [
    counted(layout.levels.length, "cell"),
    counted(layout.hanging.length, "hanging node"),
    ...(estimate === undefined ? [] : [`estimate\u00a0${scientific(estimate, 2)}`]),
  ].join(" · ");
}

export function statusOf(scene: Scene): string {
  const {
    charted: [{ run }],
    studies,
  } = scene;
  const { spec, adaptation } = run;
  const [round, { rounds, stop, failure }] = [adaptation.roundOf(spec), adaptation];
  if (failure && round >= rounds.length) return failure;
  if (stop && round === rounds.length - 1) return stop;
  if (round === catalogue().max_rounds) return `A case has at most ${round} rounds.`;
  const failed = studies.of(UNIFORM_ROUNDS).result?.error;
  if (failed) return `A uniform mesh is left out. ${failed}`;
  const reason = whyUniformWins(scene);
  if (reason) return reason;
  return spec.steps > 1
    ? "The estimate is of the mesh's error, over the whole run. Any error or drag is the last step's."
    : "Each round splits the cells whose estimated error is largest.";
}
