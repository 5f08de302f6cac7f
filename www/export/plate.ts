// Pictures side by side on a canvas of their own, with a title above and the parameters below.

import { ELEMENT_NAMES, type Scene, START_NAMES, type Track } from "../runs/scene.ts";
import { short, timeText } from "../views/format.ts";
import { Pen, themeOf } from "../views/pen.ts";
import type { Picture } from "../views/picture.ts";

const EM = 14;
const MARGIN = 12;
const LINE = 1.4 * EM;

function parametersOf({ run: { spec } }: Track): string {
  const numbers = {
    Re: spec.re,
    ReSt: spec.re_st,
    ω: spec.omega,
    lx: spec.lx,
    grading: spec.grading,
    dt: spec.dt,
    vortex: spec.vortex,
  };
  return [
    ELEMENT_NAMES[spec.element],
    START_NAMES[spec.start],
    `${spec.nx} × ${spec.ny} elements`,
    ...Object.entries(numbers).map(([name, value]) => `${name} = ${short(value, 5)}`),
    `BDF${spec.bdf}`,
    `wall ${spec.wall} ωt`,
    `${spec.sides} sides`,
    ...(spec.stirs.length > 0 ? [`${spec.stirs.length} stirs`] : []),
    ...(spec.position_history ? [] : ["past positions unset"]),
  ]
    .map((item) => item.replaceAll(" ", "\u00a0"))
    .join(", ");
}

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
  const captions = scene.shown.flatMap((track) =>
    pen.wrap(
      `${scene.state.compare === "pinned" ? `${track.label}: ` : ""}${parametersOf(track)}`,
      width,
    ),
  );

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
