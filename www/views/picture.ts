// What every picture offers: a drawing, and the same content as words and as a table.

import type { Scene } from "../runs/scene.ts";
import type { Pen } from "./pen.ts";

export interface Table {
  headings: string[];
  rows: (string | number)[][];
}

export interface Picture {
  title: string;
  draw(pen: Pen, scene: Scene): void;
  describe(scene: Scene): string;
  table(scene: Scene): Table;
}

export const COMPUTING = "Still computing";
export const NO_RUN = "This case cannot be run";
