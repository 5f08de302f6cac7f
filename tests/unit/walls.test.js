import { range } from "d3-array";
import { expect, test } from "vitest";
import { drawWallVelocity } from "../../www/views/channel/walls.ts";

const EM = 14;
const LABEL_WIDTH = 8 * EM;
const measure = (text) => 0.55 * EM * text.length;

/** What is drawn above a channel of this width, for a wall at full speed to the left. */
function drawn(width) {
  const marks = {};
  const pen = {
    em: EM,
    measure,
    dots() {},
    arrows: (_, [[[tail], [tip]]]) => Object.assign(marks, { tail, tip }),
    text: (caption, [captionLeft]) => Object.assign(marks, { caption, captionLeft }),
  };
  const plot = { pen, box: { left: 0, right: width, top: 0 } };
  drawWallVelocity(plot, { nodes: [-1, 0, 0] }, LABEL_WIDTH);
  return marks;
}

test("the wall's arrow is left out only where its short caption has no room", () => {
  const captions = [10, 16, 40].map((ems) => drawn(ems * EM).caption);
  expect(captions).toEqual([undefined, "wall", "sliding wall"]);
  expect(drawn(10 * EM)).toEqual({});
});

test("the wall's arrow swings clear of the label and of its caption, at any width", () => {
  for (const width of range(14 * EM, 60 * EM, 5)) {
    const { tail, tip, caption, captionLeft } = drawn(width);
    expect(tip).toBeGreaterThan(LABEL_WIDTH);
    expect(captionLeft).toBeGreaterThan(2 * tail - tip);
    expect(captionLeft + measure(caption)).toBeLessThan(width + 1e-9);
  }
});
