// Pictures side by side on a canvas of their own, with a title above and the parameters below.

import type { Scene } from "../runs/scene.ts";
import { timeText } from "../views/format.ts";
import { Pen, themeOf } from "../views/pen.ts";
import type { Picture } from "../views/picture.ts";
import { casesInWords } from "./case-words.ts";

const EM = 14;
const MARGIN = 12;
const LINE = 1.4 * EM;

export function drawPlate(
  pictures: [Picture, width: number][],
  height: number,
  scene: Scene,
  pixelRatio: number,
): CanvasRenderingContext2D {
  const context = document
    .createElement("canvas")
    .getContext("2d", { willReadFrequently: true }) as CanvasRenderingContext2D;
  const theme = { ...themeOf(document.body), em: EM, hairline: 1 };
  const width = pictures.reduce((sum, [, each]) => sum + each, 0);
  const pen = new Pen(context, theme, width, height);
  const captions = casesInWords(scene).flatMap((words) => pen.wrap(words, width));

  const fullHeight = height + (captions.length + 1.8) * LINE + 2 * MARGIN;
  context.canvas.width = Math.round(pixelRatio * (width + 2 * MARGIN));
  context.canvas.height = Math.round(pixelRatio * fullHeight);
  pen.fill("paper", 1, (path) => path.rect(0, 0, context.canvas.width, context.canvas.height));
  context.scale(pixelRatio, pixelRatio);
  context.translate(MARGIN, MARGIN + 1.4 * LINE);

  const title = `${pictures.map(([{ title }]) => title).join(" · ")}, t = ${timeText(scene.time, scene.state.spec.dt)}`;
  pen.text(title, [0, -LINE], { align: "left", isBold: true });
  captions.forEach((caption, n) => {
    pen.text(caption, [0, height + (n + 0.9) * LINE], { align: "left", ink: "muted" });
  });
  for (const [picture, each] of pictures) {
    picture.draw(new Pen(context, theme, each, height), scene);
    context.translate(each, 0);
  }
  return context;
}
