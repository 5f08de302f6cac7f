// The colour maps of the fields, and images painted with them.

import type { Box, Pen } from "./pen.ts";
import { Raster } from "./raster.ts";

/** Values within `limit` of the `centre` span the palette. */
export interface Colouring {
  limit: number;
  centre?: number;
  palette?: keyof typeof PALETTES;
}

const PALETTES = __PALETTES__;
const decoded = new Map<string, Uint32Array>();

function paletteOf({ theme }: Pen, name: Colouring["palette"] = "signed"): Uint32Array {
  const text = PALETTES[name][Number(theme.isDark)];
  const bytes = (): Uint8Array => Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0));
  if (!decoded.has(text)) decoded.set(text, new Uint32Array(bytes().buffer));
  return decoded.get(text) as Uint32Array;
}

const LEVELS = 255;
const MIDDLE = (LEVELS - 1) / 2;

function levelOf(share: number): number {
  const level = MIDDLE + 0.5 + MIDDLE * share;
  return level < 0 ? 0 : level >= LEVELS ? LEVELS - 1 : level | 0;
}

/** The colour of a value, for a canvas's fill. */
export function colourAt(
  pen: Pen,
  value: number,
  { limit, centre = 0, palette }: Colouring = { limit: 1 },
): string {
  const level = levelOf((value - centre) / limit);
  const [r, g, b] = new Uint8Array(paletteOf(pen, palette).buffer, 4 * level);
  return `rgb(${r} ${g} ${b})`;
}

/** A grid of coloured values, stretched over a box. */
export class ColourImage {
  private readonly raster = new Raster();

  /** `fillRow` gives the values of one row, counted from the top. NaN leaves a gap. */
  draw(
    pen: Pen,
    box: Box,
    [columns, rows]: [number, number],
    { limit, centre = 0, palette: name }: Colouring,
    fillRow: (row: number, values: Float32Array) => void,
  ): void {
    const [line, pixels] = [new Float32Array(columns), this.raster.pixels(columns, rows)];
    const palette = paletteOf(pen, name);
    const gain = limit > 0 ? 1 / limit : 0;
    for (let row = 0; row < rows; row++) {
      fillRow(row, line);
      for (let column = 0; column < columns; column++) {
        const share = gain * (line[column] - centre);
        pixels[row * columns + column] = Number.isNaN(share) ? 0 : palette[levelOf(share)];
      }
    }
    // Smoothing is slow, and blurs jumps. It is worth that only if pixels would show as blocks.
    const size = Math.max((box.right - box.left) / columns, (box.bottom - box.top) / rows);
    this.raster.draw(pen, box, size > 2);
  }
}
