// The Stability chart: the spectrum, a mode's growth, or the onset.

import type { Lab } from "../../lab.ts";
import { ONSET, SPECTRUM, stabilityViewOf } from "../../runs/stability.ts";
import type { Study } from "../../runs/studies.ts";
import type { Onset, Stability } from "../../solver/types.ts";
import { themeOf } from "../../views/pen.ts";
import type { Picture } from "../../views/picture.ts";
import { columnWidth } from "../../views/stability/frame.ts";
import { growth } from "../../views/stability/growth.ts";
import { onset } from "../../views/stability/onset.ts";
import { spectrum } from "../../views/stability/spectrum.ts";
import type { Chart } from "../controls/chart-parts.ts";
import { button, one, setText, sizeOf } from "../kit/dom.ts";
import { adoptStyles } from "../kit/styles.ts";
import { connectGrowth } from "./stability/growth.ts";
import { connectModes } from "./stability/modes.ts";
import { connectOnset } from "./stability/onset.ts";
import styles from "./stability/stability.css?inline";

const PICTURES = { spectrum, growth, onset };

function connectStop(lab: Lab): HTMLElement {
  const study = (): Study<Onset> | Study<Stability> =>
    lab.state.onset ? lab.studies.of(ONSET) : lab.studies.of(SPECTRUM);
  const control = button("", () =>
    study().status === "running" ? study().stop() : study().resume(),
  );
  lab.onScene(() => {
    const { status } = study();
    control.hidden = status !== "running" && status !== "stopped";
    setText(control, status === "running" ? "Cancel" : "Carry on");
  });
  return control;
}

function placeControls(): void {
  const canvas = one("#chart canvas");
  const place = (): void => {
    const [row, { em }] = [document.getElementById("stability-controls"), themeOf(canvas)];
    const column = columnWidth(sizeOf(canvas).width, em);
    row?.classList.toggle("in-column", column > 0);
    row?.style.setProperty("width", column > 0 ? `${column - 0.3 * em}px` : "");
  };
  new ResizeObserver(place).observe(canvas);
}

export function connect(lab: Lab): Chart {
  adoptStyles(styles);
  placeControls();
  const now = (): Picture => PICTURES[stabilityViewOf(lab.state)];
  const picture: Picture = {
    get title() {
      return now().title;
    },
    get caption() {
      return now().caption;
    },
    draw: (pen, scene) => now().draw(pen, scene),
    describe: (scene) => now().describe(scene),
    table: (scene) => now().table(scene),
  };
  const controls = [connectModes, connectGrowth, connectOnset, connectStop];
  return { picture, controls: controls.flatMap((connectControls) => connectControls(lab)) };
}
