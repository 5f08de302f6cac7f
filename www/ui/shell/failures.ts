// Tells of a run that stopped short or has a caveat, and offers what is most likely to cure it.

import { keyToMend, needsOpenEnds } from "../../flows/formulas.ts";
import type { Lab } from "../../lab.ts";
import type { Scene } from "../../runs/scene.ts";
import type { StepFailure } from "../../solver/protocol.ts";
import type { Case } from "../../solver/types.ts";
import type { Notice } from "../../state/notices.ts";
import { type Edits, edit } from "../actions/edit.ts";
import { editorRemedy } from "./flow-tools.ts";

const scaled = (count: number, factor: number): string => String(Math.ceil(count * factor));

/** Enough for a flow to set off and settle, or show that it does not. */
const STEPS_IN_TIME = 200;

const REMEDIES = {
  "Separate the ends": () => ({ sides: "open" }),
  "Lengthen the channel": ({ lx, nx }) => ({ lx: String(1.5 * lx), nx: scaled(nx, 1.5) }),
  "Halve dt": ({ dt }) => ({ dt: String(dt / 2) }),
  "Halve Re": ({ re, re_st }) => ({ re: String(re / 2), re_st: String(re_st / 2) }),
  "Halve Ra": ({ ra = 0 }) => ({ ra: String(ra / 2) }),
  "Halve the mesh": ({ nx, ny }) => ({ nx: scaled(nx, 0.5), ny: scaled(ny, 0.5) }),
  "Refine the mesh": ({ nx, ny }) => ({ nx: scaled(nx, 1.5), ny: scaled(ny, 1.5) }),
  "Follow it in time": ({ re, re_st, steps }) => ({
    steady: "",
    re_st: String(re_st || re || 1),
    steps: String(Math.max(steps, STEPS_IN_TIME)),
  }),
  "Clear the stirs": () => ({ stirs: "" }),
} satisfies Record<string, (spec: Case) => Edits>;

type Remedy = keyof typeof REMEDIES;

function remediesFor({ keys = [], ...failure }: StepFailure, spec: Case): Remedy[] {
  if (failure.isRefused) return needsOpenEnds(keys, spec) ? ["Separate the ends"] : [];
  if (failure.isOutOfMemory) return ["Halve the mesh"];
  const remedies: Remedy[] = failure.isSteady
    ? [spec.ra ? "Halve Ra" : "Halve Re", "Refine the mesh", "Follow it in time"]
    : ["Halve dt"];
  // The channel grows to the right, so that moves only a right-hand outlet.
  if (keys.includes("right_u")) remedies.unshift("Lengthen the channel");
  if (spec.stirs.length > 0) remedies.push("Clear the stirs");
  return remedies;
}

/** Each reads the state when it is clicked: the notice may be older than the case. */
function offered(lab: Lab, labels: Remedy[]): NonNullable<Notice["remedies"]> {
  return labels.map((label) => ({
    label,
    apply: () => edit(lab, REMEDIES[label](lab.state.spec)),
  }));
}

function doubtOf(lab: Lab, { shown: [{ run }] }: Scene): Notice | undefined {
  if (!run.caveat) return undefined;
  const { message, keys } = run.caveat;
  const longer: Remedy[] = keys.includes("right_u") ? ["Lengthen the channel"] : [];
  const finer: Remedy[] = keys.includes("nx") ? ["Refine the mesh", "Follow it in time"] : [];
  return { text: message, remedies: offered(lab, [...longer, ...finer]) };
}

function noticeOf(lab: Lab, { shown, state }: Scene): Notice | undefined {
  if (state.compare === "element" && shown.length === 1) {
    return {
      text: "The other element is singular on this mesh, so it is left out. Raise nx or ny.",
    };
  }
  const track = shown.find(
    ({ run, step }) =>
      run.failure && (state.endless || run.failure.step <= Math.max(step + 1, run.spec.steps)),
  );
  if (!track?.run.failure) return undefined;
  const { message, isRefused, step, keys = [] } = track.run.failure;
  const whose =
    track === shown[0]
      ? step > 0
        ? "The run ends at its last good step."
        : state.spec.steady && !isRefused
          ? ""
          : "The run cannot begin."
      : `This stopped the ${track.label}.`;
  const text = `${message} ${whose}`.trim();
  const isPinned = state.compare === "pinned" && track === shown[1];
  if (isPinned) {
    const unpin = (): void => lab.store.update({ compare: "none", pinned: null });
    return { text, remedies: [{ label: "Unpin it", apply: unpin }] };
  }
  const remedies = offered(lab, remediesFor(track.run.failure, state.spec));
  const mend = isRefused ? editorRemedy(lab, keyToMend(keys, state.spec)) : [];
  return { text, remedies: [...remedies, ...(mend ?? [])] };
}

export function connectFailures(lab: Lab): void {
  lab.onScene((scene) => lab.notices.set("run", noticeOf(lab, scene) ?? doubtOf(lab, scene)));
}
