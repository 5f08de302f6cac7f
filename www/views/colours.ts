// The colour map of the fields, and images painted with it. Teal is positive and brown
// negative, which leaves red and blue to the two starts.

import { lab, rgb } from "d3-color";
import { interpolateBrBG } from "d3-scale-chromatic";
import type { Box, Pen } from "./pen.ts";
import { Raster } from "./raster.ts";

const LEVELS = 255;
const MIDDLE = (LEVELS - 1) / 2;

/** The darkest ends of the map are left out, so that arrows show on top of it. */
const REACH = 0.35;

/** Below 1, weak values get more of the map than a projector would otherwise wash out. */
const BOOST = 0.7;

const NEUTRAL_BAND = 0.08;

function makePalette(isDark: boolean): Uint32Array {
  const bytes = Array.from({ length: LEVELS }, (_, level) => {
    const share = level / MIDDLE - 1;
    const colour = lab(interpolateBrBG(0.5 + REACH * Math.sign(share) * Math.abs(share) ** BOOST));
    // On a dark page zero is dark too, and strength brightens.
    if (isDark) colour.l = 12 + 1.1 * (96 - colour.l);
    // The map's middle is a greenish grey, but zero should have no hue at all.
    const hue = Math.min(1, Math.abs(share) / NEUTRAL_BAND);
    [colour.a, colour.b] = [hue * colour.a, hue * colour.b];
    if (!isDark) colour.l += (1 - hue) * 4;
    const { r, g, b } = rgb(colour).clamp();
    return [r, g, b, 255];
  });
  return new Uint32Array(Uint8Array.from(bytes.flat()).buffer);
}

const PALETTES = [false, true].map(makePalette);

function levelOf(share: number): number {
  const level = MIDDLE + 0.5 + MIDDLE * share;
  return level < 0 ? 0 : level >= LEVELS ? LEVELS - 1 : level | 0;
}

/** The colour of a value from −1 to 1, for a canvas's fill. */
export function colourAt({ theme }: Pen, share: number): string {
  const [r, g, b] = new Uint8Array(PALETTES[Number(theme.isDark)].buffer, 4 * levelOf(share));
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
    limit: number,
    fillRow: (row: number, values: Float32Array) => void,
  ): void {
    const [line, pixels] = [new Float32Array(columns), this.raster.pixels(columns, rows)];
    const palette = PALETTES[Number(pen.theme.isDark)];
    const gain = limit > 0 ? 1 / limit : 0;
    for (let row = 0; row < rows; row++) {
      fillRow(row, line);
      for (let column = 0; column < columns; column++) {
        const share = gain * line[column];
        pixels[row * columns + column] = Number.isNaN(share) ? 0 : palette[levelOf(share)];
      }
    }
    // Smoothing is slow, and blurs jumps. It is worth that only if pixels would show as blocks.
    const size = Math.max((box.right - box.left) / columns, (box.bottom - box.top) / rows);
    this.raster.draw(pen, box, size > 2);
  }
}
