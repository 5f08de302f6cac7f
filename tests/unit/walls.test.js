import { range } from "d3-array";
import { expect, test } from "vitest";
import { placeChannels } from "../../www/views/channel/geometry.ts";
import { drawWallCaption } from "../../www/views/channel/walls.ts";

const EM = 14;
const LABEL_WIDTH = 9 * EM;
const measure = (text) => 0.55 * EM * text.length;

/** What is drawn above each of two channels on this canvas, for a wall at full speed to the left. */
function drawn(canvasWidth) {
  const { boxes, hasTwoRows } = placeChannels({ width: canvasWidth, height: 600, em: EM }, [1, 1]);
  const [box] = boxes;
  const marks = { box, clearOf: box.left + (hasTwoRows ? 0 : LABEL_WIDTH) };
  const pen = {
    em: EM,
    measure,
    dots() {},
    arrows: (_, [[[tail], [tip]]]) => Object.assign(marks, { tail, tip }),
    text: (caption, [captionLeft]) => Object.assign(marks, { caption, captionLeft }),
  };
  drawWallCaption({ pen, box }, "sliding-wall", -1, marks.clearOf + 1);
  return marks;
}

test("the wall's arrow is always drawn, clear of the label and of its caption", () => {
  const captions = new Set();
  for (const width of range(18 * EM, 90 * EM, 5)) {
    const { box, clearOf, tail, tip, caption, captionLeft } = drawn(width);
    expect(tip).toBeGreaterThan(clearOf);
    expect(captionLeft).toBeGreaterThan(2 * tail - tip);
    expect(captionLeft + measure(caption)).toBeLessThan(box.right + 1e-9);
    captions.add(caption);
  }
  expect([...captions].sort()).toEqual(["sliding wall", "wall"]);
});
