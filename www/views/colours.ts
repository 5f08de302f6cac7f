// The colour map of the fields, images painted with it, and its bar. Teal is positive and brown
// negative, which leaves red and blue to the two starts.

import { lab, rgb } from "d3-color";
import { interpolateBrBG } from "d3-scale-chromatic";
import { short } from "./format.ts";
import type { Box, Pen } from "./pen.ts";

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

const newContext = (): CanvasRenderingContext2D =>
  document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D;

/** A grid of coloured values, stretched over a box. It keeps its memory from frame to frame. */
export class ColourImage {
  private context = newContext();
  private image = new ImageData(1, 1);
  private line = new Float32Array(1);

  /** `fillRow` gives the values of one row, counted from the top. NaN leaves a gap. */
  draw(
    pen: Pen,
    { left, top, right, bottom }: Box,
    [columns, rows]: [number, number],
    limit: number,
    fillRow: (row: number, values: Float32Array) => void,
  ): void {
    // After the graphics process restarts, this canvas may come back later than those on show.
    if (this.context.isContextLost?.()) this.context = newContext();
    const { canvas } = this.context;
    if (canvas.width !== columns || canvas.height !== rows || this.image.width !== columns) {
      [canvas.width, canvas.height] = [columns, rows];
      this.image = new ImageData(columns, rows);
      this.line = new Float32Array(columns);
    }
    const { line } = this;
    const pixels = new Uint32Array(this.image.data.buffer);
    const palette = PALETTES[Number(pen.theme.isDark)];
    const gain = limit > 0 ? MIDDLE / limit : 0;
    for (let row = 0; row < rows; row++) {
      fillRow(row, line);
      for (let column = 0; column < columns; column++) {
        const level = MIDDLE + 0.5 + gain * line[column];
        const colour = palette[level < 0 ? 0 : level >= LEVELS ? LEVELS - 1 : level | 0];
        pixels[row * columns + column] = Number.isNaN(level) ? 0 : colour;
      }
    }
    this.context.putImageData(this.image, 0, 0);
    // Smoothing is slow, and blurs jumps. It is worth that only if pixels would show as blocks.
    pen.context.imageSmoothingEnabled =
      Math.max((right - left) / columns, (bottom - top) / rows) > 2;
    pen.context.drawImage(canvas, left, top, right - left, bottom - top);
  }
}

export interface ColourScale {
  name: string;
  limit: number;
  isSigned: boolean;
}

const bar = new ColourImage();

/** A line that reads "name  low ▬▬▬ high", centred on `y` and ending at `right`. */
export function drawColourBar(
  pen: Pen,
  scale: ColourScale,
  [left, right]: [number, number],
  y: number,
): void {
  const { em } = pen;
  const { name, limit, isSigned } = scale;
  if (limit === 0) {
    pen.text(`${name} = 0 to rounding`, [right, y], { align: "right", isBold: true });
    return;
  }
  const low = isSigned ? -limit : 0;
  const [lowText, highText] = [short(low), short(limit)];
  const end = right - pen.measure(highText) - 0.3 * em;
  const lead = pen.measure(name, true) + pen.measure(lowText) + em;
  const start = Math.min(end - 1.5 * em, Math.max(left + lead, end - 9 * em));
  const box = { left: start, right: end, top: y - 0.35 * em, bottom: y + 0.35 * em };
  bar.draw(pen, box, [LEVELS, 1], limit, (_, values) => {
    for (let n = 0; n < LEVELS; n++) values[n] = low + ((limit - low) * n) / (LEVELS - 1);
  });
  pen.stroke({ ink: "muted" }, (path) => {
    path.rect(start, box.top, end - start, box.bottom - box.top);
    if (isSigned) path.rect((start + end) / 2, box.top, 0, box.bottom - box.top);
  });
  pen.text(name, [start - lead, y], { align: "left", isBold: true });
  pen.text(lowText, [start - 0.3 * em, y], { align: "right", ink: "muted" });
  pen.text(highText, [right, y], { align: "right", ink: "muted" });
}
