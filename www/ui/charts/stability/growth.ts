// Let it grow: a run from the steady flow and a little of one mode.

import type { Lab } from "../../../lab.ts";
import { SPECTRUM, stabilityViewOf } from "../../../runs/stability.ts";
import type { Case, Eigenvalue } from "../../../solver/types.ts";
import { messageOf } from "../../../state/notices.ts";
import { grows } from "../../../views/stability/words.ts";
import { type Edits, edit, edited } from "../../actions/edit.ts";
import { button, setText } from "../../kit/dom.ts";

/** By how many factors of e a disturbance is followed: until it is as large as the flow, or faint. */
const E_FOLDS = { growing: 10, decaying: 4 };

const STEPS = { least: 100, most: 2000 };

/** The most that σ dt may be, and the share of the growth that BDF2's own damping may hide. */
const LONGEST_STEP = 0.12;
const HIDDEN_GROWTH = 0.02;

/** A time step that follows the mode, and a run long enough to see what becomes of it. */
export function timingFor({ growth, frequency }: Eigenvalue): { dt: number; steps: number } {
  const rate = Math.max(Math.abs(growth), 1e-3 * frequency, 1e-4);
  const duration = E_FOLDS[growth > 0 ? "growing" : "decaying"] / rate;
  // BDF2 damps a swing at the rate ω⁴ dt³ / 4.
  const undamped = Math.cbrt((4 * HIDDEN_GROWTH * rate) / frequency ** 4);
  const longest = Math.min(LONGEST_STEP / Math.hypot(rate, frequency), duration / STEPS.least);
  const dt = Number(Math.min(longest, undamped).toPrecision(2));
  return { dt, steps: Math.min(Math.ceil(duration / dt), STEPS.most) };
}

/** With no rate of change in the case, the eigenvalues had Re and Pe for ReSt and PeSt, or else 1. */
function inertiaFor({ re, re_st, pe = re, pe_st }: Case): Edits {
  if (re_st > 0 || pe_st) return {};
  return re > 0 || pe > 0
    ? { re_st: String(re), ...((pe_st === 0 || re === 0) && { pe_st: String(pe) }) }
    : { re_st: "1", pe_st: "" };
}

function letGrow(lab: Lab, mode: number, eigenvalue: Eigenvalue): void {
  const { dt, steps } = timingFor(eigenvalue);
  const timing = { dt: String(dt), steps: String(steps), bdf: "2" };
  const edits = { ...inertiaFor(lab.state.spec), ...timing, steady: "", mode: String(mode) };
  try {
    const spec = edited({ ...lab.state.spec, stirs: [] }, edits);
    const speed = steps > 800 ? 5 : steps > 250 ? 2 : 1;
    lab.seek(0, { spec, speed, eigenmode: 0, paused: false, endless: false }, "choice");
  } catch (error) {
    lab.notices.set("action", { text: messageOf(error) });
  }
}

export function connectGrowth(lab: Lab): HTMLElement[] {
  const chosen = (): [number, Eigenvalue | undefined] => {
    const eigenvalues = lab.studies.of(SPECTRUM).result?.eigenvalues ?? [];
    const resolved = eigenvalues.findIndex((it) => grows(it) && it.resolved) + 1;
    const mode = lab.state.eigenmode || resolved || 1;
    return [mode, eigenvalues[mode - 1]];
  };
  const grow = button("", () => {
    const [mode, eigenvalue] = chosen();
    if (eigenvalue) letGrow(lab, mode, eigenvalue);
  });
  const back = button("Back to the steady flow", () => edit(lab, { steady: "true", mode: "" }));
  lab.onScene(({ state }) => {
    const [view, [, eigenvalue]] = [stabilityViewOf(state), chosen()];
    grow.hidden = view !== "spectrum" || !eigenvalue;
    setText(grow, eigenvalue && eigenvalue.growth < 0 ? "Let it decay" : "Let it grow");
    back.hidden = view !== "growth";
  });
  return [grow, back];
}
