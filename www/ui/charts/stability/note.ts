// The quiet note on a steady flow: whether it is stable, found while nothing else is wanted.

import type { Lab } from "../../../lab.ts";
import { keyOf } from "../../../runs/run.ts";
import { SPECTRUM, steadyCase } from "../../../runs/stability.ts";
import { Study, type StudyKind } from "../../../runs/studies.ts";
import { isStablePair } from "../../../solver/elements.ts";
import { isSteadyCase } from "../../../solver/steady.ts";
import type { Stability } from "../../../solver/types.ts";
import type { State } from "../../../state/state.ts";
import { grows, verdictOf } from "../../../views/stability/words.ts";
import { button, byId, element, setText } from "../../kit/dom.ts";

/** The page must have been at rest this long, so that dragging a slider starts no searches. */
const QUIET_MS = 400;

/** A larger search takes so much time and memory that it waits to be asked for. */
const MOST_CELLS = 3000;

/** The note, and the name of the link to the chart. */
function wordsOf({ result, status }: Study<Stability>, isTooLarge: boolean): [string, string] {
  if (isTooLarge || status === "stopped") return ["It may be unstable.", "Find out"];
  if (status === "impossible") return ["Its stability is not known.", "See why"];
  if (!result) return ["Checking its stability…", ""];
  const verdict = verdictOf(result);
  if (verdict === "unknown") return ["Its stability is not known.", "See why"];
  if (verdict === "stable") return ["It is stable.", "Spectrum"];
  if (verdict === "neutral") return ["It is neutrally stable.", "Spectrum"];
  const where = result.eigenvalues.some((it) => grows(it) && it.resolved) ? "" : " on this mesh";
  return [`It is unstable${where}.`, "See how"];
}

/** Beside an unstable pair or stabilisation, the word would be taken for the element's. */
function isWanted({ spec }: State): boolean {
  return isSteadyCase(spec) && isStablePair(spec.element) && (spec.stabilise ?? "none") === "none";
}

export function connectNote(lab: Lab): void {
  const leastStable: StudyKind<Stability> = {
    requestFor: (state) =>
      isWanted(state) && !isCharted(state)
        ? { name: "stability", spec: steadyCase(state.spec), options: { count: 1 } }
        : undefined,
  };
  const isCharted = (state: State): boolean => Boolean(SPECTRUM.requestFor(state));
  // It is not one of the lab's studies, for which the page waits before it counts as settled.
  const own = new Study(leastStable, show);
  const study = (): Study<Stability> => (isCharted(lab.state) ? lab.studies.of(SPECTRUM) : own);
  const words = element("span");
  const link = button(
    "",
    () => {
      const isUnstable = own.result && verdictOf(own.result) === "unstable";
      lab.store.update({ chart: "stability", onset: null, eigenmode: isUnstable ? 1 : 0 });
    },
    { class: "link" },
  );
  const note = element("span", { id: "stability-note" }, " ", words, " ", link);
  byId("steady-status").append(note);

  let isTooLarge = false;
  function show(): void {
    const [text, label] = wordsOf(study(), isTooLarge && !isCharted(lab.state));
    setText(words, text);
    setText(link, label);
    link.hidden = !label || isCharted(lab.state);
  }

  let timer = 0;
  lab.store.watch((state) => own.follow(state));
  lab.onScene(({ state, shown: [{ layout, run, frame }] }) => {
    note.hidden = !isWanted(state) || !frame || run.key !== keyOf(state.spec);
    if (!isWanted(state)) return;
    isTooLarge = (layout?.cells.length ?? 0) > 9 * MOST_CELLS;
    show();
    const isBusy = lab.feeder.isBehind || lab.isStudying || isTooLarge || run.failure;
    if (isBusy) {
      clearTimeout(timer);
      timer = 0;
    } else if (own.status === "running") {
      timer ||= window.setTimeout(() => {
        timer = 0;
        void own.proceed();
      }, QUIET_MS);
    }
  });
  lab.refresh();
}
