// The key to a field's colours. Its ends are pointed if the field goes beyond them.

import { ColourImage, type Colouring } from "./colours.ts";
import { short } from "./format.ts";
import { type Pen, type Point, traceLine } from "./pen.ts";

export interface ColourScale extends Colouring {
  name: string;
  isSigned: boolean;
  isClipped?: boolean;
}

const SHADES = 255;

const bar = new ColourImage();

function endTexts({ limit, centre = 0, isSigned, isClipped }: ColourScale): [string, string] {
  const [below, above] = isClipped ? ["≤\u2009", "≥\u2009"] : ["", ""];
  return [
    isSigned ? `${below}${short(centre - limit, 4)}` : "0",
    `${above}${short(centre + limit, 4)}`,
  ];
}

const zeroText = ({ name }: ColourScale): string => `${name} = 0 to rounding`;

/** The least width in which the bar still reads. */
export function colourBarWidth(pen: Pen, scale: ColourScale): number {
  if (scale.limit === 0) return pen.measure(zeroText(scale), true);
  return pen.measure(scale.name, true) + pen.measure(endTexts(scale).join("")) + 4.5 * pen.em;
}

/** A line that reads "name  low ▬▬▬ high", centred on `y` and ending at `right`. */
export function drawColourBar(
  pen: Pen,
  scale: ColourScale,
  [left, right]: [number, number],
  y: number,
): void {
  const { em, context } = pen;
  const { name, limit, centre = 0, isSigned, isClipped } = scale;
  if (limit === 0) {
    pen.text(zeroText(scale), [right, y], { align: "right", isBold: true });
    return;
  }
  const low = isSigned ? -limit : 0;
  const [lowText, highText] = endTexts(scale);
  const end = right - pen.measure(highText) - 0.3 * em;
  const lead = pen.measure(name, true) + pen.measure(lowText) + em;
  const start = Math.min(end - 1.5 * em, Math.max(left + lead, end - 9 * em));
  const box = { left: start, right: end, top: y - 0.35 * em, bottom: y + 0.35 * em };
  const [lowPoint, highPoint] = [isClipped && isSigned, isClipped].map((is) => (is ? 0.6 * em : 0));
  const outline: Point[] = [
    [start, y],
    [start + lowPoint, box.top],
    [end - highPoint, box.top],
    [end, y],
    [end - highPoint, box.bottom],
    [start + lowPoint, box.bottom],
    [start, y],
  ];

  context.save();
  context.beginPath();
  traceLine(context, outline);
  context.clip();
  bar.draw(pen, box, [SHADES, 1], scale, (_, values) => {
    for (let n = 0; n < SHADES; n++) values[n] = centre + low + ((limit - low) * n) / (SHADES - 1);
  });
  context.restore();
  pen.stroke({ ink: "muted" }, (path) => {
    traceLine(path, outline);
    if (isSigned && centre === 0) path.rect((start + end) / 2, box.top, 0, box.bottom - box.top);
  });
  pen.text(name, [start - lead, y], { align: "left", isBold: true });
  pen.text(lowText, [start - 0.3 * em, y], { align: "right", ink: "muted" });
  pen.text(highText, [right, y], { align: "right", ink: "muted" });
}
