// Pictures side by side on a canvas of their own, with a title above and the parameters below.

import type { Scene } from "../runs/scene.ts";
import { isSteadyCase } from "../solver/steady.ts";
import { CANVAS_REFUSED, isDrawnWhole, release, sizedContext } from "../views/canvas.ts";
import { lengthsOf, placeScene } from "../views/channel/geometry.ts";
import { timeText } from "../views/format.ts";
import { Pen, themeOf } from "../views/pen.ts";
import type { Picture } from "../views/picture.ts";
import { casesInWords } from "./case-words.ts";

const EM = 14;
const MARGIN = 12;
const LINE = 1.4 * EM;

/** A formula with no spaces in it may be wider than the plate. */
function cut(pen: Pen, line: string): string[] {
  const lines = [""];
  for (const letter of line) {
    if (pen.measure(lines[lines.length - 1] + letter) > pen.width) lines.push("");
    lines[lines.length - 1] += letter;
  }
  return lines;
}

/** The room for the channels, where a square one takes `size`. Long ones take more, or stack. */
export function channelWidth({ shown }: Scene, size: number): number {
  const lengths = lengthsOf(shown).map((length) => Math.min(Math.max(length, 1), 2.5));
  return 150 + size * Math.max(shown.length, ...lengths);
}

/** The height that the channels use of a room, so that a long one has no empty bands round it. */
export function channelHeight(scene: Scene, width: number, height: number): number {
  return Math.ceil(height - 2 * placeScene({ width, height, em: EM }, scene).keyTop);
}

/** Lends one canvas for all of an export's plates, and gives its memory back at once. */
export async function withCanvas<Made>(
  make: (canvas: HTMLCanvasElement) => Promise<Made>,
): Promise<Made> {
  const canvas = document.createElement("canvas");
  try {
    return await make(canvas);
  } finally {
    release(canvas);
  }
}

function contextOf(
  canvas: HTMLCanvasElement,
  size: { width: number; height: number },
  ratio: number,
): CanvasRenderingContext2D {
  const context = sizedContext(canvas, size, ratio, { willReadFrequently: true });
  if (!context) throw new Error(CANVAS_REFUSED);
  return context;
}

/** Throws rather than leave out a part of a picture. */
export function drawPlate(
  canvas: HTMLCanvasElement,
  pictures: [Picture, width: number][],
  height: number,
  scene: Scene,
  pixelRatio: number,
): CanvasRenderingContext2D {
  // The captions are measured on the canvas as it is, and then decide its height.
  const context = contextOf(canvas, canvas, 1);
  const theme = { ...themeOf(document.body), em: EM, hairline: 1 };
  const width = pictures.reduce((sum, [, each]) => sum + each, 0);
  const pen = new Pen(context, theme, width, height);
  const caption = pictures[0][0].caption?.(scene);
  const captions = casesInWords(scene, caption)
    .flatMap((words) => pen.wrap(words, width))
    .flatMap((line) => cut(pen, line));

  const fullHeight = height + (captions.length + 1.8) * LINE + 2 * MARGIN;
  contextOf(canvas, { width: width + 2 * MARGIN, height: Math.round(fullHeight) }, pixelRatio);
  pen.fill("paper", 1, (path) => path.rect(0, 0, canvas.width, canvas.height));
  context.translate(MARGIN, MARGIN + 1.4 * LINE);

  const { spec } = scene.state;
  const instant = isSteadyCase(spec) ? ", steady" : `, t = ${timeText(scene.time, spec.dt)}`;
  const when = caption ? "" : instant;
  const title = pictures.map(([{ title }]) => title).join(" · ") + when;
  pen.text(title, [0, -LINE], { align: "left", isBold: true });
  captions.forEach((line, n) => {
    pen.text(line, [0, height + (n + 0.9) * LINE], { align: "left", ink: "muted" });
  });
  for (const [picture, each] of pictures) {
    if (!isDrawnWhole(() => picture.draw(new Pen(context, theme, each, height), scene)))
      throw new Error(CANVAS_REFUSED);
    context.translate(each, 0);
  }
  return context;
}
