// The Jacobian: its order, its fill, pointing at it, assembling it and saving it.

import { strToU8, zipSync } from "fflate";
import type { Lab } from "../../lab.ts";
import { ofSolveStep, SPARSITY } from "../../runs/method.ts";
import { SolverClient } from "../../solver/client.ts";
import type { MatrixFiles } from "../../solver/types.ts";
import { messageOf } from "../../state/notices.ts";
import { type Choice, choiceAt, matrix, pointed } from "../../views/method/matrix.ts";
import { type Point, themeOf } from "../../views/pen.ts";
import { save } from "../actions/save.ts";
import type { Chart } from "../controls/chart-parts.ts";
import { button, element, setText, sizeOf } from "../kit/dom.ts";
import { checkBox, counter, menu, onPointer, stepCounter } from "./method/controls.ts";

const MOST_CELLS_PLAYED = 400;
/** Each cell is shown for this long, unless the whole would then take longer than that. */
const [CELL_MS, WHOLE_MS] = [400, 20_000];

/** The files of a finer mesh would take gigabytes on their way through the page. */
const MOST_ENTRIES_SAVED = 1_500_000;

const cellCount = ({ studies }: Lab): number => studies.of(SPARSITY).result?.cells.length ?? 0;

function connectPointer(lab: Lab): void {
  const under = (place: Point, canvas: HTMLCanvasElement): Choice | undefined =>
    choiceAt({ ...sizeOf(canvas), em: themeOf(canvas).em }, lab.scene(), place);
  const point = (choice?: Choice): void => {
    if (JSON.stringify(choice) === JSON.stringify(pointed.choice)) return;
    pointed.choice = choice;
    lab.refresh();
  };
  onPointer(lab, "matrix", "pointermove", (place, canvas) => point(under(place, canvas)));
  onPointer(lab, "matrix", "pointerleave", () => point());
  onPointer(lab, "matrix", "click", (place, canvas) => {
    const { cell, entry } = under(place, canvas) ?? {};
    if (entry) lab.store.update({ entry: [entry[0] + 1, entry[1] + 1] });
    else if (cell !== undefined) lab.store.update({ cell: cell + 1, entry: [0, 0], assembled: 0 });
    else lab.store.update({ entry: [0, 0], cell: lab.state.numbers ? lab.state.cell : 0 });
  });
}

function assemblyControls(lab: Lab): HTMLElement {
  let timer: number | undefined;
  const stop = (): void => {
    clearInterval(timer);
    timer = undefined;
    setText(play, "Assemble");
  };
  const addCell = (): void => {
    const { chart, assembled, numbers } = lab.state;
    if (chart !== "matrix" || numbers || assembled === 0) {
      stop();
      return;
    }
    lab.store.update({ assembled: assembled < cellCount(lab) ? assembled + 1 : 0 }, "playback");
    if (lab.state.assembled === 0) stop();
  };
  const play = button("Assemble", () => {
    if (timer !== undefined) {
      stop();
      return;
    }
    lab.store.update({ assembled: Math.min(lab.state.assembled, cellCount(lab)) || 1 });
    timer = window.setInterval(addCell, Math.min(CELL_MS, WHOLE_MS / cellCount(lab)));
    setText(play, "Pause");
  });
  const slider = element("input", { type: "range", min: "1", "aria-label": "Cells assembled" });
  slider.style.cssText = "width: 6em; vertical-align: middle";
  slider.oninput = (): void => {
    stop();
    // One place past the last cell is the finished matrix.
    lab.store.update({ assembled: Number(slider.value) % (cellCount(lab) + 1) }, "drag assembly");
  };
  const group = element("span", {}, play, " ", slider);
  lab.onScene(({ state }) => {
    if (state.chart !== "matrix") return;
    const count = cellCount(lab);
    group.hidden = state.numbers || count === 0 || (count > MOST_CELLS_PLAYED && !state.assembled);
    slider.max = String(count + 1);
    slider.value = String(state.assembled || count + 1);
  });
  return group;
}

async function zipOfMatrices(lab: Lab, client: SolverClient): Promise<Blob> {
  if ((lab.studies.of(SPARSITY).result?.entries ?? 0) > MOST_ENTRIES_SAVED)
    throw new Error(
      "It is too large for a browser. Save the case file, and give it to rayleigh-channel matrices --out.",
    );
  const request = ofSolveStep("matrices", lab.state, { matrix_market: true });
  const { files } = (await client.call("study", request)) as MatrixFiles;
  const contents = Object.fromEntries(files.map(({ name, text }) => [name, strToU8(text)]));
  return new Blob([zipSync(contents, { level: 0 }) as BlobPart], { type: "application/zip" });
}

function saveButton(lab: Lab): HTMLElement {
  const label = "Save as Matrix Market";
  const control = button(label, async () => {
    if (control.textContent !== label) return;
    const client = new SolverClient(lab.wasm);
    setText(control, "Saving…");
    try {
      const doubt = save(lab, "matrices.zip", await zipOfMatrices(lab, client));
      if (doubt) lab.notices.set("action", { text: doubt });
    } catch (error) {
      lab.notices.set("action", { text: `The matrix was not saved. ${messageOf(error)}` });
    }
    client.stop();
    setText(control, label);
  });
  return control;
}

export function connect(lab: Lab): Chart {
  connectPointer(lab);
  const orders = { field: "by field", node: "by node", solver: "as eliminated" };
  const controls = [
    menu(
      lab,
      "Order",
      orders,
      ({ order }) => order,
      (order) => ({ order, entry: [0, 0], numbers: false }),
    ),
    checkBox(
      lab,
      "Fill",
      ({ fill }) => fill,
      (fill) => ({ fill, assembled: 0, numbers: false }),
    ),
    assemblyControls(lab),
    counter(
      lab,
      "Cell",
      ({ cell }) => cell,
      () => cellCount(lab),
      (cell) => ({ cell, entry: [0, 0], assembled: 0 }),
    ),
    checkBox(
      lab,
      "Its numbers",
      ({ numbers }) => numbers,
      (numbers) => ({
        numbers,
        entry: [0, 0],
        cell: Math.min(lab.state.cell, cellCount(lab)) || 1,
      }),
    ),
    stepCounter(lab),
    saveButton(lab),
  ];
  return { picture: matrix, controls };
}
