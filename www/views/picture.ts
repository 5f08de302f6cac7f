// What every picture offers: a drawing, and the same content as words and as a table.

import type { Scene } from "../runs/scene.ts";
import type { Pen } from "./pen.ts";

export interface Table {
  headings: string[];
  rows: (string | number)[][];
}

/** What a saved picture says of itself, if it is of several runs and of no one instant. */
export interface Caption {
  /** The keys in which its runs differ from the case. Their values are left out. */
  varied: string[];
  method: string;
}

export interface Picture {
  title: string;
  draw(pen: Pen, scene: Scene): void;
  describe(scene: Scene): string;
  table(scene: Scene): Table;
  /** What its curves measure, if the title does not say it all. */
  subject?(scene: Scene): string;
  caption?(scene: Scene): Caption;
}

export const COMPUTING = "Still computing";
export const NO_RUN = "This case cannot be run";
