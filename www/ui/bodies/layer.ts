// A sheet of glass over the channel, for outlines and grips. They are elements, not drawing: so they
// keep up with the hand whatever the solver is doing, and a keyboard can reach them.

import { overlays } from "../../views/channel/extras.ts";
import type { Box, Point } from "../../views/pen.ts";
import type { Plot } from "../../views/plot.ts";
import { byId, element, setText } from "../kit/dom.ts";

/** Words on a gesture stay this long after it. */
const LINGER_MS = { short: 2000, long: 7000 };

export const ARROWS: Record<string, Point> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

export function svg<Tag extends keyof SVGElementTagNameMap>(tag: Tag): SVGElementTagNameMap[Tag] {
  return document.createElementNS("http://www.w3.org/2000/svg", tag);
}

export class Layer {
  readonly glass = element("div", { id: "bodies" });
  /** It ends where the channel does. */
  readonly drawing = svg("svg");
  private readonly caption = element("p", { class: "gesture", "aria-hidden": "true", hidden: "" });
  private readonly spoken = element("p", { class: "spoken", role: "status" });
  /** A pipe's box is its upper half, and the drawing has the mirror image too. */
  isMirrored = false;
  private plot?: Plot;
  private timer?: number;

  constructor(onMove: () => void) {
    this.drawing.setAttribute("aria-hidden", "true");
    this.glass.append(this.drawing, this.caption);
    byId("channel-sheet").append(this.glass);
    // The channel may be out of sight, and a hidden thing is not spoken.
    document.body.append(this.spoken);
    let placed = "";
    overlays.add((plot, _scene, { layout }, place) => {
      const placing = JSON.stringify([
        plot.box,
        plot.xAxis.range,
        plot.yAxis.range,
        layout?.is_axisymmetric,
      ]);
      if (place > 0 || placing === placed) return;
      [placed, this.plot] = [placing, plot];
      this.isMirrored = Boolean(layout?.is_axisymmetric) && plot.yAxis.range[0] === 0;
      const { left, top } = plot.box;
      const sizes = {
        left,
        top,
        width: plot.width,
        height: plot.height * (this.isMirrored ? 2 : 1),
      };
      for (const [name, size] of Object.entries(sizes))
        this.drawing.style.setProperty(name, `${size}px`);
      this.drawing.setAttribute("viewBox", Object.values(sizes).join(" "));
      onMove();
    });
  }

  /** Undefined until the channel has been drawn. */
  get box(): Box | undefined {
    return this.plot?.box;
  }

  toScreen([x, y]: Point): Point {
    return this.plot?.at(x, y) ?? [0, 0];
  }

  /** The nearest place that is no more than `margin` pixels outside the channel. */
  confined([x, y]: Point, margin = 0): Point {
    const { left = 0, right = 0, top = 0, bottom = 0 } = this.box ?? {};
    return [
      Math.min(Math.max(x, left - margin), right + margin),
      Math.min(Math.max(y, top - margin), bottom + margin),
    ];
  }

  toWorld([x, y]: Point): Point {
    const [[x0, y0], [x1, y1]] = [this.toScreen([0, 0]), this.toScreen([1, 1])];
    return [(x - x0) / (x1 - x0), (y - y0) / (y1 - y0)];
  }

  /** A place in the mirror image stands for the one that it shows. */
  placeOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = this.glass.getBoundingClientRect();
    const [y, axis] = [clientY - top, this.box?.bottom ?? 0];
    return [clientX - left, this.isMirrored ? axis - Math.abs(y - axis) : y];
  }

  pathOf(points: Point[]): string {
    const places = points.map((point) => this.toScreen(point).map((at) => at.toFixed(1)));
    return places.length > 0 ? `M${places.join("L")}` : "";
  }

  /** Empty words take the caption away. */
  show(words: string, { isWarning = false, stays = false } = {}): void {
    clearTimeout(this.timer);
    setText(this.caption, words);
    this.caption.hidden = !words;
    this.caption.classList.toggle("warning", isWarning);
    const linger = words.length > 70 ? LINGER_MS.long : LINGER_MS.short;
    if (words && !stays) this.timer = window.setTimeout(() => this.show(""), linger);
  }

  speak(words: string): void {
    setText(this.spoken, words);
  }
}

export function putAt({ style }: HTMLElement, [x, y]: Point): void {
  [style.left, style.top] = [`${x}px`, `${y}px`];
}
