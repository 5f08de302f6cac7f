// Puts each picture on its canvas, sharp at any pixel ratio, with its description and buttons.

import type { Lab } from "../../lab.ts";
import { isComplete, type Scene } from "../../runs/scene.ts";
import { besideChannel } from "../../views/beside.ts";
import { CANVAS_REFUSED, isDrawnWhole, sizedContext } from "../../views/canvas.ts";
import { channel } from "../../views/channel/index.ts";
import { chartFor } from "../../views/index.ts";
import { ownDataWords } from "../../views/own-data.ts";
import { Pen, type Theme, themeOf } from "../../views/pen.ts";
import type { Picture } from "../../views/picture.ts";
import { byId, element, iconButton, one, sizeOf } from "../kit/dom.ts";
import { connectSaving } from "./save-picture.ts";

/** During play a description changes this seldom, so that it can be read to its end. */
const DESCRIBE_EVERY_MS = 5000;

/** A chart's cursor creeps, so in play it need not be drawn at every animation frame. */
const CHART_EVERY_MS = 40;

type Sheet = { width: number; height: number; theme: Theme };
type ShowTable = (picture: Picture, scene: Scene, figure: string) => void;

/** The figures that lack some of their drawing. */
const incomplete = new Set<string>();

function noteDrawing(lab: Lab, id: string, isWhole: boolean): void {
  if (isWhole) incomplete.delete(id);
  else incomplete.add(id);
  const text = `A picture lacks some or all of its parts. ${CANVAS_REFUSED} The figures and tables still hold.`;
  const remedies = [{ label: "Try again", apply: () => lab.refresh() }];
  lab.notices.set("canvas", incomplete.size > 0 ? { text, remedies } : undefined);
}

function paint(canvas: HTMLCanvasElement, sheet: Sheet, picture: Picture, scene: Scene): void {
  const { width, height, theme } = sheet;
  // Opaque, so that the browser need not blend it into the page at every frame.
  const context = sizedContext(canvas, sheet, devicePixelRatio, { alpha: false });
  if (!context) return;
  context.fillStyle = theme.inks.paper;
  context.fillRect(0, 0, width, height);
  picture.draw(new Pen(context, theme, width, height), scene);
}

function connectFigure(
  lab: Lab,
  id: string,
  pictureNow: () => Picture,
  showTable: ShowTable,
): void {
  const canvas = one<HTMLCanvasElement>("canvas", byId(id));
  one(".caption", byId(id)).append(
    element(
      "span",
      { class: "tools" },
      iconButton("table", `Show the ${id} as a table`, () =>
        showTable(pictureNow(), lab.scene(true), id),
      ),
      iconButton("save", `Save the ${id} as PNG`, connectSaving(lab, pictureNow, id === "chart")),
    ),
  );

  let sheet: Sheet | undefined;
  const restyle = (): void => {
    sheet = undefined;
    lab.refresh();
  };
  new ResizeObserver(restyle).observe(canvas);
  new MutationObserver(restyle).observe(document.documentElement, { attributeFilter: ["class"] });
  // A canvas comes back blank when the graphics process restarts.
  canvas.addEventListener("contextrestored", restyle);

  let [nextDrawing, nextDescription] = [0, 0];
  lab.store.watch(() => {
    [nextDrawing, nextDescription] = [0, 0];
  });

  lab.onScene((scene) => {
    const now = performance.now();
    if (lab.isMoving && now < nextDrawing) return;
    if (id === "chart") nextDrawing = now + CHART_EVERY_MS;
    sheet ??= { ...sizeOf(canvas), theme: themeOf(canvas) };
    const room = sheet;
    if (room.width === 0) noteDrawing(lab, id, true);
    // Hidden, or squeezed until the axes would leave no room for the plot.
    if (Math.min(room.width, room.height) < 6 * room.theme.em) return;
    noteDrawing(
      lab,
      id,
      isDrawnWhole(() => paint(canvas, room, pictureNow(), scene)),
    );

    if (lab.isMoving && now < nextDescription) return;
    canvas.setAttribute(
      "aria-label",
      pictureNow().describe(lab.scene(true)) + ownDataWords(scene, canvas),
    );
    if (isComplete(scene)) nextDescription = now + DESCRIBE_EVERY_MS;
  });
}

/** Zooming, or moving the window to another screen, changes the pixel ratio. */
function followPixelRatio(lab: Lab): void {
  document.documentElement.style.setProperty("--device-pixel", `${1 / devicePixelRatio}px`);
  const onChange = (): void => {
    lab.refresh();
    followPixelRatio(lab);
  };
  matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", onChange, {
    once: true,
  });
}

export function connectFigures(lab: Lab, showTable: ShowTable): void {
  connectFigure(lab, "channel", () => channel, showTable);
  connectFigure(lab, "profile", () => besideChannel(lab.state), showTable);
  connectFigure(lab, "chart", () => chartFor(lab.state), showTable);
  followPixelRatio(lab);
}
