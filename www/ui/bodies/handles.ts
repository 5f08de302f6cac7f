// Moving, sizing and turning a body in the picture: by mouse, touch or keyboard.

import type { TypedBody } from "../../solver/bodies.ts";
import type { Point } from "../../views/pen.ts";
import { byId, element } from "../kit/dom.ts";
import type { Arrangement, Bench } from "./bench.ts";
import {
  boundsOf,
  type Grip,
  gripsOf,
  grown,
  turned,
  withNewCorner,
  withoutCorner,
} from "./grips.ts";
import { ARROWS, type Layer, putAt, svg } from "./layer.ts";
import { argumentsOf, type Change, isPlain } from "./text.ts";
import { bodyWords, pointWords, titleOf } from "./words.ts";

/** In pixels: how far off a grip is drawn, by its kind. */
const STAND_OFF: Partial<Record<Grip["kind"], number>> = { size: 13, turn: 22, corner: 9 };

/** A side that is shorter on the screen has no room for a new corner's grip. */
const SHORTEST_SIDE = 44;

/** A body that is smaller on the screen can also be held by the fluid round its middle. */
const SMALLEST_TARGET = 30;

/** A press that moves fewer pixels than this only selects. */
const CLICK_SLACK = 3;

/** In pixels. */
const AXIS_GRIP = 30;

/** With Shift, a key goes this many steps. */
const STRIDE = 10;

const TURN_KEYS = "[ and ] turn it, ";
const KEYS: Record<Grip["kind"], string> = {
  move: `Arrow keys move it, + and − size it, ${TURN_KEYS}and Delete removes it.`,
  size: "Up and Down change it.",
  turn: "Up and Down change it.",
  corner: "Arrow keys move it.",
  "new-corner": "",
};
const POLYGON_KEYS = "Arrow keys move it, + adds a corner after it, and Delete removes it.";

interface Held {
  index: number;
  grip: Grip;
}

interface Press extends Held {
  pointer: number;
  from: Arrangement;
  /** On the screen, and in the channel. A notice that comes or goes moves the one over the other. */
  start: Point;
  origin: Point;
  hasMoved: boolean;
}

function keysOf({ name }: TypedBody, { kind }: Grip): string {
  const keys = name === "polygon" && kind === "corner" ? POLYGON_KEYS : KEYS[kind];
  return `${name === "circle" ? keys.replace(TURN_KEYS, "") : keys} Shift goes further.`;
}

function gripsIn({ texts, bodies }: Arrangement, index: number): Grip[] {
  return gripsOf(bodies[index], !argumentsOf(texts.bodies, bodies[index]).every(isPlain));
}

export class Handles {
  private readonly outlines = svg("g");
  private readonly grips = element("div", { class: "grips" });
  private readonly buttons = new Map<string, HTMLElement>();
  private readonly held = new WeakMap<EventTarget, Held>();
  private press?: Press;

  constructor(
    private readonly bench: Bench,
    private readonly layer: Layer,
  ) {
    const { glass } = layer;
    layer.drawing.append(this.outlines);
    glass.append(this.grips);
    glass.addEventListener("pointerdown", (event) => this.takeHold(event));
    glass.addEventListener("pointermove", (event) => this.pull(event));
    glass.addEventListener("pointerup", (event) => this.letGo(event));
    glass.addEventListener("pointercancel", () => this.cancel());
    // The press has captured the pointer, so its clicks go to the glass.
    glass.addEventListener("dblclick", () => this.removeCorner());
    this.grips.addEventListener("keydown", (event) => this.onKey(event));
    this.grips.addEventListener("focusin", (event) => this.onFocus(event));
    this.grips.addEventListener("focusout", () => {
      if (!this.press) queueMicrotask(() => bench.finish());
    });
    bench.watch(() => this.render());
  }

  /** Gives the keys to a body. */
  focus(index: number, name = "place"): void {
    (this.buttons.get(`${index} ${name}`) ?? byId("channel-sheet")).focus({ preventScroll: true });
  }

  render(): void {
    const { bench, layer } = this;
    const now = layer.box && bench.now;
    const bodies = now?.bodies ?? [];
    const selected = Math.min(bench.selected, bodies.length - 1);
    layer.glass.classList.toggle("ahead", Boolean(bench.preview));
    layer.glass.classList.toggle("refused", Boolean(now?.isRefused));
    while (this.outlines.children.length > bodies.length) this.outlines.lastChild?.remove();

    const wanted: HTMLElement[] = [];
    bodies.forEach((body, index) => {
      const grips = gripsIn(now as Arrangement, index);
      const path = this.outlines.children[index] ?? this.outlines.appendChild(svg("path"));
      const image = layer.isMirrored
        ? [body.outline.map(([x, y]): Point => [x, -y]).reverse()]
        : [];
      path.setAttribute("d", [body.outline, ...image].map((it) => `${layer.pathOf(it)}Z`).join(""));
      path.classList.toggle("selected", index === selected);
      this.held.set(path, { index, grip: grips[0] });
      const shown = index === selected ? grips.filter((it) => this.hasRoom(body, it)) : [grips[0]];
      wanted.push(...shown.map((grip) => this.button(body, { index, grip })));
    });
    for (const [key, button] of this.buttons) {
      if (wanted.includes(button)) continue;
      this.buttons.delete(key);
      button.remove();
    }
    // Those that stay are not moved, which would cost them the focus.
    wanted.forEach((button, n) => {
      if (!button.isConnected) this.grips.insertBefore(button, this.grips.children[n] ?? null);
    });

    const { preview } = bench;
    if (!preview) return;
    const words = preview.isRefused ? [] : [`${bodyWords(preview.bodies[selected])}.`];
    layer.show([...words, ...preview.remarks].join(" "), { isWarning: preview.isRefused });
  }

  private hasRoom({ values }: TypedBody, { kind, at, corner = 0 }: Grip): boolean {
    if (kind !== "new-corner") return true;
    const [middle, end] = [at, values.slice(2 * corner) as Point].map((it) =>
      this.layer.toScreen(it),
    );
    return 2 * Math.hypot(middle[0] - end[0], middle[1] - end[1]) >= SHORTEST_SIDE;
  }

  private isSmall(body: TypedBody): boolean {
    const [[left, bottom], [right, top]] = boundsOf(body).map((it) => this.layer.toScreen(it));
    return Math.min(right - left, bottom - top) < SMALLEST_TARGET;
  }

  private button(body: TypedBody, held: Held): HTMLElement {
    const { index, grip } = held;
    const key = `${index} ${grip.name}${grip.kind === "new-corner" ? grip.corner : ""}`;
    const button =
      this.buttons.get(key) ??
      // The keyboard adds a corner from its neighbour.
      (grip.kind === "new-corner"
        ? element("span")
        : element("button", { type: "button", "aria-roledescription": "handle" }));
    this.buttons.set(key, button);
    this.held.set(button, held);
    button.className = `grip ${grip.kind}`;
    button.classList.toggle("small", grip.kind === "move" && this.isSmall(body));
    button.title = grip.kind === "move" ? "Drag to move" : `Drag: ${grip.name}`;
    if (grip.kind !== "new-corner") {
      const value = grip.kind === "corner" ? pointWords(grip.at) : bodyWords(body);
      const part = grip.kind === "move" ? "" : `, ${grip.name}`;
      button.setAttribute("aria-label", `${titleOf(body, index)}${part}: ${value}`);
      button.setAttribute("aria-description", keysOf(body, grip));
    }
    const [x, y] = this.layer.confined(this.layer.toScreen(grip.at));
    const [dx, dy] = (grip.away ?? [0, 0]).map((part) => part * (STAND_OFF[grip.kind] ?? 0));
    putAt(button, [x + dx, y - dy]);
    return button;
  }

  private takeHold(event: PointerEvent): void {
    const [held, { bench }] = [event.target && this.held.get(event.target), this];
    if (!held || !event.isPrimary || event.button !== 0) return;
    event.preventDefault();
    bench.finish();
    const from = bench.now;
    if (!from) return;
    const start = this.layer.placeOf(event);
    const origin = this.layer.toWorld(start);
    this.press = { ...held, from, start, origin, pointer: event.pointerId, hasMoved: false };
    this.layer.glass.setPointerCapture(event.pointerId);
    this.layer.glass.classList.add("held");
    bench.select(held.index);
    bench.beginGesture();
    this.focus(held.index, held.grip.kind === "new-corner" ? "place" : held.grip.name);
  }

  private pull(event: PointerEvent): void {
    const { press, layer } = this;
    if (press?.pointer !== event.pointerId) return;
    const [{ start, grip }, place] = [press, layer.placeOf(event)];
    press.hasMoved ||= Math.hypot(place[0] - start[0], place[1] - start[1]) > CLICK_SLACK;
    if (!press.hasMoved) return;
    // What is carried may cross a wall, but stays within reach.
    const end = grip.kind === "size" || grip.kind === "turn" ? place : layer.confined(place, 16);
    const [x, y] = layer.toWorld(end);
    // A solid on a pipe's axis slides along it, unless it is pulled well away to make a ring.
    const isOnAxis = layer.isMirrored && grip.kind === "move" && Math.abs(grip.at[1]) < 1e-6;
    const isHeld = isOnAxis && Math.abs(end[1] - start[1]) < AXIS_GRIP;
    this.bench.change(press.from, grip.pull(press.origin, [x, isHeld ? press.origin[1] : y]));
  }

  private letGo(event: PointerEvent): void {
    if (this.press?.pointer !== event.pointerId) return;
    this.pull(event);
    this.release();
    this.bench.finish();
    // The keys that follow are another step of the history.
    this.bench.beginGesture();
  }

  /** The one that has the focus, if its polygon can spare it. */
  private removeCorner(): void {
    const [held, { now }] = [this.held.get(document.activeElement ?? document), this.bench];
    const change = held && now && cornerRemoval(now.bodies[held.index], held.grip);
    if (!change) return;
    this.focus(held.index, `corner ${held.grip.corner || 1}`);
    this.bench.change(now, change);
    this.bench.finish();
  }

  private cancel(): void {
    const { press } = this;
    this.release();
    if (press?.hasMoved) this.bench.cancel(press.from);
    this.layer.show("");
  }

  private release(): void {
    this.press = undefined;
    this.layer.glass.classList.remove("held");
  }

  private onFocus({ target }: FocusEvent): void {
    const held = target && this.held.get(target);
    if (!held || this.press) return;
    this.bench.finish();
    this.bench.beginGesture();
    this.bench.select(held.index);
    const body = this.bench.now?.bodies[held.index];
    if (body && (target as Element).matches(":focus-visible"))
      this.layer.show(keysOf(body, held.grip));
  }

  private onKey(event: KeyboardEvent): void {
    const [held, { bench }] = [event.target && this.held.get(event.target), this];
    const { now } = bench;
    // AltGr, which types the brackets on many keyboards, counts as both Ctrl and Alt.
    const isCommand = event.metaKey || event.ctrlKey !== event.altKey;
    if (!held || !now || (isCommand && !"[]".includes(event.key))) return;
    const body = now.bodies[held.index];
    const change = changeBy(event, body, held.grip, gripsIn(now, held.index));
    const isRemoval = event.key === "Delete" || event.key === "Backspace";
    if (event.key === "Escape" && this.press) this.cancel();
    else if (this.press) return;
    else if (change) bench.change(now, change);
    else if (isRemoval && held.grip.kind === "corner") this.removeCorner();
    else if (isRemoval && held.grip.kind === "move") {
      bench.remove(held.index);
      this.focus(bench.selected);
    } else return;
    event.preventDefault();
    // The channel has uses of its own for these keys.
    event.stopPropagation();
  }
}

function cornerRemoval(body: TypedBody, { kind, corner = 0 }: Grip): Change | undefined {
  const isSpare = body.name === "polygon" && kind === "corner" && body.values.length > 6;
  return isSpare ? withoutCorner(body, corner) : undefined;
}

function changeBy(
  { key, shiftKey }: KeyboardEvent,
  body: TypedBody,
  grip: Grip,
  all: Grip[],
): Change | undefined {
  const way = ARROWS[key];
  if (way) return grip.nudge(way.map((part) => part * (shiftKey ? STRIDE : 1)) as Point);
  const more = { "+": 1, "=": 1, "-": -1, _: -1 }[key];
  if (body.name === "polygon" && grip.corner !== undefined)
    return more === 1 ? withNewCorner(body, grip.corner) : undefined;
  if (more) return grown(body, more);
  const degrees = { "[": 1, "]": -1, "{": STRIDE, "}": -STRIDE }[key];
  return degrees && all.some(({ kind }) => kind === "turn") ? turned(body, degrees) : undefined;
}
