// Pointing at the channel: a click probes, a drag stirs, and in the inspector either picks a node.

import { bisectCenter } from "d3-array";
import type { Lab } from "../../lab.ts";
import { heightsOf, placeScene } from "../../views/channel/geometry.ts";
import { type Box, themeOf } from "../../views/pen.ts";
import { byId, one, setText, sizeOf } from "../kit/dom.ts";
import { chooseNextValue } from "./shape-choice.ts";
import { rounded, stir } from "./stirring.ts";

/** As fractions of the channel's length and gap. */
type Place = [number, number];

/** A drag leaves a stir each time that it has gone this far. */
const STIR_SPACING = 0.08;

/** A stir's velocity, for each unit of the way dragged. Overlapping, they add up to about 1. */
const STIR_GAIN = 3.5;

/** A press that moves fewer pixels than this is a click. */
const CLICK_SLACK = 8;

const PROBE_STEP = 0.05;

const ARROWS: Record<string, Place> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

const within = (value: number, last = 1): number => Math.min(Math.max(value, 0), last);

function pointAtNode(lab: Lab, pick: (x: number[], y: number[]) => Place): void {
  const { layout } = lab.scene().shown[0];
  const node = layout && pick(layout.x, layout.y);
  if (String(node) === String(lab.pointedNode)) return;
  lab.pointedNode = node;
  lab.refresh();
}

function connectPointer(lab: Lab, canvas: HTMLCanvasElement): void {
  let press: { box: Box; start: PointerEvent; last: Place; hasMoved: boolean } | undefined;

  function placeIn({ left, right, top, bottom }: Box, { offsetX, offsetY }: PointerEvent): Place {
    const [lowest] = heightsOf(lab.state);
    const up = within((bottom - offsetY) / (bottom - top));
    return [within((offsetX - left) / (right - left)), lowest + up * (1 - lowest)];
  }

  function boxUnder({ offsetX, offsetY }: MouseEvent): Box | undefined {
    const { em } = themeOf(canvas);
    const sheet = { ...sizeOf(canvas), em };
    const isNear = (value: number, low: number, high: number): boolean =>
      value > low - em / 2 && value < high + em / 2;
    const { boxes } = placeScene(sheet, lab.scene());
    return boxes.find(
      ({ left, right, top, bottom }) =>
        isNear(offsetX, left, right) && isNear(offsetY, top, bottom),
    );
  }

  function inspect(event: PointerEvent): void {
    const box = boxUnder(event);
    if (!box) return;
    const [along, up] = placeIn(box, event);
    pointAtNode(lab, (x, y) => [bisectCenter(x, along * x[x.length - 1]), bisectCenter(y, up)]);
  }

  canvas.onpointerdown = (event): void => {
    const box = boxUnder(event);
    if (lab.state.inspect) inspect(event);
    else if (box && event.isPrimary && event.button === 0) {
      press = { box, start: event, last: placeIn(box, event), hasMoved: false };
      canvas.setPointerCapture(event.pointerId);
    }
  };

  canvas.onpointermove = (event): void => {
    if (lab.state.inspect) inspect(event);
    if (!press || event.pointerId !== press.start.pointerId) return;
    const { start, last } = press;
    press.hasMoved ||=
      Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) > CLICK_SLACK;
    const place = placeIn(press.box, event);
    const { left, right, top, bottom } = press.box;
    // In a long channel a share of the length is further than the same share of the gap.
    const aspect = Math.max(1, (right - left) / (bottom - top));
    const way = [aspect * (place[0] - last[0]), place[1] - last[1]];
    // A finger that sets off up or down is scrolling the page, and the browser will soon say so.
    const isScroll =
      event.pointerType === "touch" &&
      String(last) === String(placeIn(press.box, start)) &&
      Math.abs(way[1]) > Math.abs(way[0]);
    if (Math.hypot(...way) < STIR_SPACING || isScroll) return;
    const middle = [0, 1].map((n) => (last[n] + place[n]) / 2);
    stir(
      lab,
      middle,
      way.map((part) => STIR_GAIN * part),
      `stir ${start.timeStamp}`,
    );
    press.last = place;
  };

  canvas.onpointerup = (): void => {
    if (press && !press.hasMoved)
      lab.store.update({ probe: press.last.map(rounded) as Place, chart: "probe" });
    press = undefined;
  };
  canvas.onclick = (event): void => {
    if (lab.state.inspect && boxUnder(event)) chooseNextValue(lab);
  };
  canvas.onpointercancel = (): void => {
    press = undefined;
  };
}

function connectKeys(lab: Lab, sheet: HTMLElement): void {
  sheet.onkeydown = (event): void => {
    if (event.key === "Enter" && lab.state.inspect) chooseNextValue(lab);
    const way = ARROWS[event.key];
    if (!way || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const { inspect, probe } = lab.state;
    if (inspect) {
      const [i, j] = lab.pointedNode ?? [-way[0], 1 - way[1]];
      pointAtNode(lab, (x, y) => [
        within(i + way[0], x.length - 1),
        within(j + way[1], y.length - 1),
      ]);
    } else if (event.shiftKey) {
      if (!event.repeat) stir(lab, probe, way, `stir ${event.timeStamp}`);
    } else {
      const moved = probe.map((part, n) => rounded(within(part + PROBE_STEP * way[n]))) as Place;
      lab.store.update({ probe: moved, chart: "probe" }, "drag probe");
    }
  };
}

export function connectChannelInput(lab: Lab): void {
  const sheet = byId("channel-sheet");
  connectPointer(lab, one("canvas", sheet));
  connectKeys(lab, sheet);
  lab.store.watch(({ inspect, spec }) => {
    setText(byId("channel-hint"), inspect ? "Click a node" : "Drag to stir, click to probe");
    const keys = inspect
      ? "Arrow keys move from node to node. Enter draws the shape function of each of its values in turn."
      : "Arrow keys move the probe. With Shift they stir the fluid.";
    sheet.setAttribute("aria-label", `The channel. ${keys}`);
    const [i, j] = lab.pointedNode ?? [0, 0];
    if (!inspect || i > 2 * spec.nx || j > 2 * spec.ny) lab.pointedNode = undefined;
  });
}
