// Pixels that are painted one by one, then stretched over a box. They are kept between frames.

import type { Box, Pen } from "./pen.ts";

export class Raster {
  private kept?: { context: CanvasRenderingContext2D; image: ImageData };

  /** One word of red, green, blue and opacity for each pixel, row by row from the top. */
  pixels(width: number, height: number): Uint32Array {
    const fits = this.kept?.image.width === width && this.kept.image.height === height;
    // After the graphics process restarts, this canvas may come back later than those on show.
    if (!this.kept || !fits || this.kept.context.isContextLost?.()) {
      const canvas = Object.assign(document.createElement("canvas"), { width, height });
      const context = canvas.getContext("2d") as CanvasRenderingContext2D;
      this.kept = { context, image: new ImageData(width, height) };
    }
    return new Uint32Array(this.kept.image.data.buffer);
  }

  draw(pen: Pen, { left, top, right, bottom }: Box, isSmoothed: boolean): void {
    if (!this.kept) return;
    this.kept.context.putImageData(this.kept.image, 0, 0);
    pen.context.imageSmoothingEnabled = isSmoothed;
    pen.context.drawImage(this.kept.context.canvas, left, top, right - left, bottom - top);
  }
}
