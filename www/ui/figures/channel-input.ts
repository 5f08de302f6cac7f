// Pointing at the channel: a click probes, a drag stirs, and in the inspector either picks a node.

import type { Lab } from "../../lab.ts";
import { hasHeat } from "../../solver/fields.ts";
import { isSteadyCase } from "../../solver/steady.ts";
import type { View } from "../../state/state.ts";
import { nearestPoint, nextPoint } from "../../views/channel/nodes.ts";
import { pointsOf, wallsOf } from "../../views/channel/outline.ts";
import { byId, element, fillSelect, one, setText } from "../kit/dom.ts";
import {
  type ChannelPointer,
  type ChannelTool,
  channelTools,
  type Grip,
  pointerOf,
} from "./channel-tools.ts";
import { chooseNextValue } from "./shape-choice.ts";
import { brushOf, rounded, stir, warm } from "./stirring.ts";

/** As shares of the channel's length, and of the gap there. */
type Place = [number, number];

/** A drag leaves a stir each time that it has gone this far. */
const STIR_SPACING = 0.08;

/** A stir's velocity, for each unit of the way dragged. Overlapping, they add up to about 1. */
const STIR_GAIN = 3.5;

/** The warmth of one dab, as a share of the flow's range of temperature. In a drag they overlap. */
const DAB = { click: 0.5, drag: 0.2 };

/** A press that moves fewer pixels than this is a click. */
const CLICK_SLACK = 8;

const PROBE_STEP = 0.05;

const ARROWS: Record<string, Place> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

const within = (value: number): number => Math.min(Math.max(value, 0), 1);

function pointAtNode(lab: Lab, point: number): void {
  if (point === lab.pointedNode) return;
  lab.pointedNode = point;
  lab.refresh();
}

function inspect(lab: Lab, { isInside, point: [x, y], track }: ChannelPointer): void {
  const [{ layout, frame, run }] = lab.scene().shown;
  if (!isInside || !layout) return;
  const along = (x * run.spec.lx) / track.run.spec.lx;
  pointAtNode(lab, nearestPoint(pointsOf(layout, frame), [along, y]));
}

function placeOf({ point: [x, y], track: { run, layout, frame } }: ChannelPointer): Place {
  return [within(x / run.spec.lx), within(layout ? wallsOf(layout, frame).share(x, y) : y)];
}

/** A drag stirs, and a click moves the probe. Or both warm the fluid, or cool it. */
function brush(lab: Lab, start: ChannelPointer): Grip {
  const { box, event } = start;
  // In a long channel a share of the length is further than the same share of the gap.
  const aspect = Math.max(1, (box.right - box.left) / (box.bottom - box.top));
  const first = placeOf(start);
  const [isStirring, gesture] = [brushOf(lab.state) === "stir", `stir ${event.timeStamp}`];
  let last = first;
  return {
    move(pointer): void {
      const place = placeOf(pointer);
      const way = [aspect * (place[0] - last[0]), place[1] - last[1]];
      // A finger that sets off up or down is scrolling the page, and the browser will soon say so.
      const isTouch = (event as PointerEvent).pointerType === "touch";
      const isScroll = isTouch && last === first && Math.abs(way[1]) > Math.abs(way[0]);
      if (Math.hypot(...way) < STIR_SPACING || isScroll) return;
      const middle = [0, 1].map((n) => (last[n] + place[n]) / 2);
      const velocity = way.map((part) => STIR_GAIN * part);
      if (isStirring) stir(lab, middle, velocity, gesture);
      else warm(lab, middle, DAB.drag, gesture);
      last = place;
    },
    release(_, hasMoved): void {
      if (!isStirring && last === first) warm(lab, first, DAB.click, gesture);
      else if (!hasMoved) lab.store.update({ probe: last.map(rounded) as Place, chart: "probe" });
    },
  };
}

/** The answer of the first tool that has one. */
function askTools<Answer>(ask: (tool: ChannelTool) => Answer | undefined): Answer | undefined {
  for (const tool of channelTools) {
    const answer = ask(tool);
    if (answer) return answer;
  }
  return undefined;
}

function connectPointer(lab: Lab, canvas: HTMLCanvasElement): void {
  let press: { grip: Grip; start: PointerEvent; place: number; hasMoved: boolean } | undefined;
  let isToolsPress = false;

  canvas.onpointerdown = (event): void => {
    const pointer = pointerOf(lab, canvas, event);
    if (!event.isPrimary || event.button !== 0) return;
    let grip = askTools((tool) => tool.press?.(pointer));
    isToolsPress = Boolean(grip);
    if (!grip && lab.state.inspect) inspect(lab, pointer);
    else if (pointer.isInside) grip ??= brush(lab, pointer);
    if (!grip) return;
    press = { grip, start: event, place: pointer.place, hasMoved: false };
    canvas.setPointerCapture(event.pointerId);
  };

  canvas.onpointermove = (event): void => {
    if (press) {
      const { start, grip, place } = press;
      if (event.pointerId !== start.pointerId) return;
      press.hasMoved ||=
        Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) > CLICK_SLACK;
      grip.move?.(pointerOf(lab, canvas, event, place));
    } else if (lab.state.inspect || channelTools.size > 0) {
      const pointer = pointerOf(lab, canvas, event);
      canvas.style.cursor = askTools((tool) => tool.cursor?.(pointer)) ?? "";
      if (lab.state.inspect) inspect(lab, pointer);
    }
  };

  canvas.onpointerup = (event): void => {
    if (event.pointerId !== press?.start.pointerId) return;
    const { grip, place, hasMoved } = press;
    press = undefined;
    grip.release?.(pointerOf(lab, canvas, event, place), hasMoved);
  };
  canvas.onclick = (event): void => {
    if (lab.state.inspect && !isToolsPress && pointerOf(lab, canvas, event).isInside)
      chooseNextValue(lab);
  };
  canvas.onpointercancel = (): void => {
    press?.grip.cancel?.();
    press = undefined;
  };
  const holdPage = (event: TouchEvent): void => {
    if (press && isToolsPress && event.cancelable) event.preventDefault();
  };
  canvas.addEventListener("touchmove", holdPage, { passive: false });
}

function connectKeys(lab: Lab, sheet: HTMLElement): void {
  sheet.onkeydown = (event): void => {
    if (askTools((tool) => tool.key?.(event))) {
      event.preventDefault();
      return;
    }
    if (event.key === "Enter" && lab.state.inspect) chooseNextValue(lab);
    else if (event.key === "Enter" && !event.repeat && brushOf(lab.state) !== "stir")
      warm(lab, lab.state.probe, DAB.click, `warm ${event.timeStamp}`);
    const way = ARROWS[event.key];
    if (!way || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const { probe } = lab.state;
    if (lab.state.inspect) {
      const [{ layout }] = lab.scene().shown;
      if (!layout) return;
      const { points, node_numbers } = layout;
      const pointed = lab.pointedNode ?? node_numbers.length;
      // The first press goes to the left side, just above the corner.
      const first = (): number =>
        nextPoint(layout, nearestPoint(points, [0, layout.bounds[0]]), [0, 1]);
      pointAtNode(lab, pointed < node_numbers.length ? nextPoint(layout, pointed, way) : first());
    } else if (event.shiftKey) {
      if (!event.repeat) stir(lab, probe, way, `stir ${event.timeStamp}`);
    } else {
      const moved = probe.map((part, n) => rounded(within(part + PROBE_STEP * way[n]))) as Place;
      lab.store.update({ probe: moved, chart: "probe" }, "drag probe");
    }
  };
}

/** Only a flow with a temperature has a choice. */
function connectBrushChoice({ store }: Lab): void {
  const menu = element("select", { id: "brush", "aria-label": "Brush", title: "Brush" });
  fillSelect(menu, { stir: "Stir", warm: "Warm", cool: "Cool" });
  menu.onchange = (): void => store.update({ brush: menu.value as View["brush"] });
  byId("channel-title").after(menu);
  store.watch(({ spec, brush, inspect }) => {
    menu.hidden = inspect || !hasHeat(spec) || Boolean(spec.steady);
    menu.value = brush;
  });
}

export function connectChannelInput(lab: Lab): void {
  const sheet = byId("channel-sheet");
  connectPointer(lab, one("canvas", sheet));
  connectKeys(lab, sheet);
  connectBrushChoice(lab);
  lab.store.watch((state) => {
    const [{ inspect, spec }, verb] = [state, brushOf(state)];
    const stirring = spec.bodies
      ? "Drag a body or stir; click to probe"
      : "Drag to stir, click to probe";
    const still = spec.bodies ? "Drag a body; click to probe" : "Click to probe";
    const hint = isSteadyCase(spec)
      ? still
      : verb === "stir"
        ? stirring
        : `Drag or click to ${verb}`;
    setText(byId("channel-hint"), inspect ? "Click a node" : hint);
    const keys = inspect
      ? "Arrow keys move from node to node. Enter draws the shape function of each of its values in turn."
      : `Arrow keys move the probe. With Shift they stir the fluid.${verb === "stir" ? "" : ` Enter ${verb}s it there.`}`;
    sheet.setAttribute("aria-label", `The channel. ${keys}`);
    if (!inspect) lab.pointedNode = undefined;
  });
}
