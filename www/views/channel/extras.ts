// What parts that are loaded later add to the channel's picture.

import type { Scene, Track } from "../../runs/scene.ts";
import type { ColourScale } from "../colour-bar.ts";
import type { Plot } from "../plot.ts";
import type { Easel } from "./field.ts";

/** Drawn last, and on the screen alone. `place` is 1 in a compared channel, and else 0. */
export type Overlay = (plot: Plot, scene: Scene, track: Track, place: number) => void;

export const overlays = new Set<Overlay>();

/** What is drawn between the walls in place of the flow, such as one of its modes. */
export interface Substitute {
  title: string;
  description: string;
  scale: ColourScale;
  draw(easel: Easel): void;
}

export const substitutes = new Set<(scene: Scene, track: Track) => Substitute | undefined>();

export function substituteOf(scene: Scene, track: Track): Substitute | undefined {
  if (scene.state.inspect) return undefined;
  return [...substitutes].map((substitute) => substitute(scene, track)).find(Boolean);
}

export interface CellColours {
  /** One for each cell. NaN leaves it blank. */
  values: ArrayLike<number>;
  scale: ColourScale;
}

/** The first that answers takes the place of the field. */
export const cellColourings = new Set<(scene: Scene, track: Track) => CellColours | undefined>();

export function cellColoursOf(scene: Scene, track: Track): CellColours | undefined {
  return [...cellColourings].map((colouring) => colouring(scene, track)).find(Boolean);
}
