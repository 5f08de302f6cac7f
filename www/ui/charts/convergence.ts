// The convergence study: its picture, its switches, and what it says of itself.

import type { Lab } from "../../lab.ts";
import { CONVERGENCE, figureOf, showsError } from "../../runs/convergence.ts";
import { quantitiesOf, quantityOf } from "../../runs/quantity.ts";
import { hasExact, isDisturbed, isMisstated } from "../../runs/reference.ts";
import type { Study } from "../../runs/studies.ts";
import type { Convergence } from "../../solver/types.ts";
import type { State, View } from "../../state/state.ts";
import { convergence } from "../../views/convergence.ts";
import { short } from "../../views/format.ts";
import { studyCaption } from "../../views/study-caption.ts";
import type { Chart } from "../controls/chart-parts.ts";
import { byId, element, setText } from "../kit/dom.ts";

interface StudySwitch {
  label: string;
  isOn(state: State): boolean;
  turn(isOn: boolean): Partial<View>;
  isOffered?(state: State): boolean;
}

const STUDY_SWITCHES: StudySwitch[] = [
  {
    label: "Both elements",
    isOn: ({ compare }) => compare === "element",
    turn: (isOn) => ({ compare: isOn ? "element" : "none" }),
  },
  {
    label: "Against unknowns",
    isOn: ({ against }) => against === "unknowns",
    turn: (isOn) => ({ against: isOn ? "unknowns" : "spacing" }),
  },
  {
    label: "Pressure",
    isOn: (state) => quantityOf(state) === "pressure",
    turn: (isOn) => ({ quantity: isOn ? "pressure" : "velocity" }),
    isOffered: ({ spec }) => quantitiesOf(spec).includes("pressure"),
  },
  {
    label: "Temperature",
    isOn: (state) => quantityOf(state) === "temperature",
    turn: (isOn) => ({ quantity: isOn ? "temperature" : "energy" }),
    isOffered: ({ spec }) => quantitiesOf(spec).includes("temperature"),
  },
  {
    label: "Energy",
    isOn: (state) => figureOf(state) === "energy",
    turn: (isOn) => ({ quantity: isOn ? "energy" : "velocity" }),
    isOffered: ({ spec }) => Boolean(spec.bodies) && !hasExact(spec),
  },
];

function methodOf({ time, splits_cells, series }: Convergence, state: State): string {
  const { spec } = state;
  const gap = isMisstated(spec) ? "distance" : "error";
  const when = time ? `the ${gap} at t = ${short(time)}` : `the steady ${gap}`;
  const undisturbed = isDisturbed(spec) ? ", without the disturbance" : "";
  const failed = series.flatMap(({ runs }) => runs).flatMap(({ error }) => error ?? []);
  const ignoresStart = series.every((each) => each.case.start !== spec.start);
  const sentences = [
    showsError(state) && `Each point is ${when}${undisturbed}. Slopes fit three fine runs.`,
    time && hasExact(spec) && ignoresStart && "All start on the exact solution.",
    splits_cells && "Each mesh splits every cell of the one before.",
    !showsError(state) && "The finest three give the order and the limit.",
    spec.adapt && "None is adapted.",
    failed.length > 0 && `${failed.length} of the runs failed. ${failed[0]}`,
  ];
  return sentences.filter(Boolean).join(" ");
}

function statusOf({ result, status, problem }: Study<Convergence>, state: State): string {
  if (status === "done" && result) return methodOf(result, state);
  const series = result?.series ?? [];
  const [done, planned] = [series.flatMap((it) => it.runs), series.flatMap((it) => it.spacings)];
  const count = `${done.length} of ${planned.length} runs`;
  if (status === "running") return result ? `${count}…` : "";
  return result ? `Stopped after ${count}. ${problem}` : problem;
}

export function connect(lab: Lab): Chart {
  const { store } = lab;
  const study = lab.studies.of(CONVERGENCE);
  const [bar, control] = [byId("study-bar"), byId("study-button")];
  control.onclick = (): void => (study.status === "running" ? study.stop() : study.resume());
  for (const { label, isOn, turn, isOffered } of STUDY_SWITCHES) {
    const box = element("input", { type: "checkbox" });
    const option = element("label", {}, box, label);
    control.before(option);
    box.onchange = (): void => store.update(turn(box.checked));
    store.watch((state) => {
      box.checked = isOn(state);
      option.hidden = isOffered?.(state) === false;
    });
  }
  store.watch(({ chart }) => {
    bar.hidden = chart !== "convergence";
  });
  lab.onScene(({ state }) => {
    if (study.status === "idle") return;
    control.hidden = study.status === "done" || study.status === "impossible";
    setText(control, study.status === "running" ? "Cancel" : "Carry on");
    setText(byId("study-status"), statusOf(study, state));
  });
  return { picture: { ...convergence, caption: studyCaption } };
}
