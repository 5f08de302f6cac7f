// Lines, marks and text on a canvas, in the page's theme. Sizes are in ems of the canvas's font.

export type Point = [x: number, y: number];

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

const INKS = [
  "ink",
  "muted",
  "rule",
  "paper",
  "wall",
  "exact",
  "impulsive",
  "compared",
  "accent",
] as const;
export type Ink = (typeof INKS)[number];

export interface Theme {
  inks: Record<Ink, string>;
  isDark: boolean;
  /** The font's size, in CSS pixels. */
  em: number;
  font: string;
  /** The width of a thin line. */
  hairline: number;
}

/** The style sheet owns the colours and sizes, and the canvases borrow them. */
export function themeOf(element: Element): Theme {
  const style = getComputedStyle(element);
  const read = (name: string): string => style.getPropertyValue(`--${name}`).trim();
  const em = Number.parseFloat(style.fontSize);
  return {
    inks: Object.fromEntries(INKS.map((ink) => [ink, read(ink)])) as Theme["inks"],
    // Not `color-scheme`, which forced colours overrule while leaving the inks as they are.
    isDark: read("scheme") === "dark",
    em,
    font: style.fontFamily,
    hairline: (Number(read("line-weight")) * em) / 14,
  };
}

export interface Stroke {
  ink: Ink;
  /** In hairlines, as are the dashes. */
  width?: number;
  dash?: number[];
  opacity?: number;
}

export interface Lettering {
  ink?: Ink;
  align?: CanvasTextAlign;
  isBold?: boolean;
  /** Keeps the text legible on top of lines and colours. */
  hasHalo?: boolean;
  isUpright?: boolean;
}

export class Pen {
  readonly em: number;
  /** Device pixels in a CSS pixel. */
  readonly ratio: number;

  constructor(
    readonly context: CanvasRenderingContext2D,
    readonly theme: Theme,
    readonly width: number,
    readonly height: number,
  ) {
    this.em = theme.em;
    this.ratio = context.getTransform().a;
  }

  /** The same pen, with type this many times as large. */
  scaled(scale: number): Pen {
    return new Pen(this.context, { ...this.theme, em: scale * this.em }, this.width, this.height);
  }

  /** Strokes the path that `trace` makes. */
  stroke(
    { ink, width = 1, dash = [], opacity = 1 }: Stroke,
    trace: (path: CanvasPath) => void,
  ): void {
    const { context, theme } = this;
    context.beginPath();
    trace(context);
    context.strokeStyle = theme.inks[ink];
    context.lineWidth = width * theme.hairline;
    context.lineJoin = "bevel";
    context.setLineDash(dash.map((length) => length * theme.hairline));
    context.globalAlpha = opacity;
    context.stroke();
    context.globalAlpha = 1;
  }

  fill(ink: Ink, opacity: number, trace: (path: CanvasPath) => void): void {
    const { context } = this;
    context.beginPath();
    trace(context);
    context.fillStyle = this.theme.inks[ink];
    context.globalAlpha = opacity;
    context.fill();
    context.globalAlpha = 1;
  }

  line(stroke: Stroke, points: Point[]): void {
    this.stroke(stroke, (path) => traceLine(path, points));
  }

  /** An upright or level line, on whole device pixels: sharp, and far cheaper than a stroke. */
  rule({ ink, width = 1, opacity = 1 }: Stroke, [x0, y0]: Point, [x1, y1]: Point): void {
    const { context, ratio } = this;
    const thickness = Math.max(1, Math.round(width * this.theme.hairline * ratio));
    const [left, top] = [Math.min(x0, x1), Math.min(y0, y1)].map((at) =>
      Math.round(at * ratio - thickness / 2),
    );
    const [wide, tall] = [x1 - x0, y1 - y0].map(
      (length) => Math.round(Math.abs(length) * ratio) + thickness,
    );
    context.fillStyle = this.theme.inks[ink];
    context.globalAlpha = opacity;
    context.fillRect(left / ratio, top / ratio, wide / ratio, tall / ratio);
    context.globalAlpha = 1;
  }

  /** Discs, with `radius` in hairlines. */
  dots(ink: Ink, radius: number, centres: Point[], opacity = 1): void {
    this.fill(ink, opacity, (path) => traceCircles(path, radius * this.theme.hairline, centres));
  }

  rings(stroke: Stroke, radius: number, centres: Point[]): void {
    this.stroke(stroke, (path) => traceCircles(path, radius * this.theme.hairline, centres));
  }

  arrows(stroke: Stroke, arrows: [tail: Point, tip: Point][]): void {
    const fullHead = (3.6 + 2 * (stroke.width ?? 1)) * this.theme.hairline;
    const heads: Point[][] = [];
    this.stroke(stroke, (path) => {
      for (const [[x0, y0], [x1, y1]] of arrows) {
        const length = Math.hypot(x1 - x0, y1 - y0);
        if (length < 1) continue;
        const share = Math.min(fullHead / length, 0.7);
        const [dx, dy] = [share * (x1 - x0), share * (y1 - y0)];
        const [x, y] = [x1 - dx, y1 - dy];
        path.moveTo(x0, y0);
        path.lineTo(x, y);
        heads.push([
          [x1, y1],
          [x - 0.42 * dy, y + 0.42 * dx],
          [x + 0.42 * dy, y - 0.42 * dx],
        ]);
      }
    });
    this.fill(stroke.ink, stroke.opacity ?? 1, (path) => {
      for (const head of heads) traceLine(path, head);
    });
  }

  /** Text centred vertically on its point. */
  text(text: string, [x, y]: Point, lettering: Lettering = {}): void {
    const { context, theme } = this;
    if (lettering.isUpright) {
      context.save();
      context.transform(0, -1, 1, 0, x, y);
      this.text(text, [0, 0], { ...lettering, isUpright: false });
      context.restore();
      return;
    }
    context.font = this.font(lettering.isBold);
    context.textAlign = lettering.align ?? "center";
    context.textBaseline = "middle";
    if (lettering.hasHalo) {
      context.setLineDash([]);
      context.lineJoin = "round";
      context.lineWidth = 0.3 * this.em;
      context.strokeStyle = theme.inks.paper;
      context.strokeText(text, x, y);
    }
    context.fillStyle = theme.inks[lettering.ink ?? "ink"];
    context.fillText(text, x, y);
  }

  measure(text: string, isBold = false): number {
    this.context.font = this.font(isBold);
    return this.context.measureText(text).width;
  }

  /** Breaks text at spaces into lines no wider than `width`. */
  wrap(text: string, width: number): string[] {
    const lines: string[] = [];
    // An equation stays on one line.
    for (const word of text.match(/[^ ]+( [=±] [^ ]+)*/g) ?? [""]) {
      const longer = `${lines.at(-1)} ${word}`;
      if (lines.length > 0 && this.measure(longer) <= width) lines[lines.length - 1] = longer;
      else lines.push(word);
    }
    return lines;
  }

  within({ left, top, right, bottom }: Box, draw: () => void): void {
    this.context.save();
    this.context.beginPath();
    this.context.rect(left, top, right - left, bottom - top);
    this.context.clip();
    draw();
    this.context.restore();
  }

  private font(isBold = false): string {
    return `${isBold ? 600 : 400} ${this.em}px ${this.theme.font}`;
  }
}

export function traceLine(path: CanvasPath, points: Point[]): void {
  if (points.length > 0) path.moveTo(...points[0]);
  for (let n = 1; n < points.length; n++) path.lineTo(points[n][0], points[n][1]);
}

function traceCircles(path: CanvasPath, radius: number, centres: Point[]): void {
  for (const [x, y] of centres) {
    path.moveTo(x + radius, y);
    path.arc(x, y, radius, 0, 2 * Math.PI);
  }
}
