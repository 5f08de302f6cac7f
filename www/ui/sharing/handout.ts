// The page as it is printed: one light sheet with no controls, whose pictures are drawn for paper.

import { casesInWords } from "../../export/case-words.ts";
import { wordsFor } from "../../flows/words.ts";
import type { Lab } from "../../lab.ts";
import type { Scene } from "../../runs/scene.ts";
import { addressWith } from "../../state/address.ts";
import { CHARTS } from "../../state/charts.ts";
import { besideChannel } from "../../views/beside.ts";
import { sizedContext } from "../../views/canvas.ts";
import { lengthsOf } from "../../views/channel/geometry.ts";
import { channel } from "../../views/channel/index.ts";
import { chartFor } from "../../views/index.ts";
import { Pen, themeOf } from "../../views/pen.ts";
import type { Picture } from "../../views/picture.ts";
import { all, byId, element, one } from "../kit/dom.ts";

/** In CSS pixels: what both A4 and Letter leave between their margins. */
const WIDTH = 700;

/** About 300 dots an inch. */
const PIXEL_RATIO = 3;

/** A channel this many times as long as it is high has a row to itself. */
const LONG = 3;

/** Nobody would type a longer address from paper. */
const MAX_ADDRESS = 300;

function figure(picture: Picture, scene: Scene, width: number, height: number): HTMLElement {
  const canvas = element("canvas", { role: "img", "aria-label": picture.describe(scene) });
  const context = sizedContext(canvas, { width, height }, PIXEL_RATIO);
  if (context) picture.draw(new Pen(context, themeOf(byId("handout")), width, height), scene);
  const made = element("figure", {}, element("figcaption", {}, picture.title), canvas);
  made.style.flexGrow = String(width);
  return made;
}

/** What a part of the page says, without its buttons. */
function wordsOf(id: string): HTMLElement {
  const copy = element("section", { class: id });
  copy.append(...byId(id).cloneNode(true).childNodes);
  for (const control of copy.querySelectorAll("button, input, select, [hidden]")) control.remove();
  for (const named of copy.querySelectorAll("[id]")) named.removeAttribute("id");
  return copy;
}

function pictureRows(scene: Scene): HTMLElement[] {
  const { chart, inspect, lesson, profile, shape } = scene.state;
  const row = (...parts: HTMLElement[]): HTMLElement =>
    element("div", { class: "pictures" }, ...parts);
  if (CHARTS[chart].isLarge) return [row(figure(chartFor(scene.state), scene, WIDTH, 420))];
  const [flowHeight, chartHeight] = lesson ? [270, 175] : [420, 290];
  const isAlone = profile === "none" && !inspect;
  const side = isAlone ? 0 : scene.shown.length > 1 && !inspect ? 170 : 230;
  const beside = (): HTMLElement =>
    inspect && !shape
      ? wordsOf("dof-count")
      : figure(besideChannel(scene.state), scene, side, flowHeight);
  const [length] = lengthsOf(scene.shown);
  if (length > LONG && !scene.state.zoom && !inspect) {
    const height = scene.shown.length * (WIDTH / Math.min(length, 6) + 70) + 25;
    const below = isAlone ? [] : [figure(besideChannel(scene.state), scene, side, chartHeight)];
    return [
      row(figure(channel, scene, WIDTH, Math.min(height, flowHeight))),
      row(...below, figure(chartFor(scene.state), scene, WIDTH - side, chartHeight)),
    ];
  }
  return [
    row(figure(channel, scene, WIDTH - side, flowHeight), ...(isAlone ? [] : [beside()])),
    row(figure(chartFor(scene.state), scene, WIDTH, chartHeight)),
  ];
}

function contentsOf(lab: Lab): HTMLElement[] {
  const scene = lab.scene(true);
  const readouts = all(".readouts label")
    .filter(({ hidden }) => !hidden)
    .map(({ textContent }) => textContent?.trim());
  const lesson = ["lesson-place", "lesson-astray", "lesson-body"].filter(
    (id) => scene.state.lesson && !byId(id).hidden,
  );
  const address = addressWith(lab.link({ embed: false, paused: true }));
  return [
    element("h1", {}, one("header h1").textContent ?? ""),
    element("p", { class: "hint" }, wordsFor(scene.state.spec).line),
    ...casesInWords(scene).map((words) => element("p", { class: "case" }, words)),
    element("p", {}, readouts.join(" · ")),
    ...pictureRows(scene),
    ...lesson.map(wordsOf),
    element("p", { class: "address" }, address.length > MAX_ADDRESS ? "" : address),
  ];
}

export function connectHandout(lab: Lab): void {
  const sheet = byId("handout");
  // The browser does not wait for an animation frame, so all is drawn at once.
  const fill = (): void => {
    if (!sheet.hasChildNodes()) sheet.append(...contentsOf(lab));
  };
  const empty = (): void => {
    // A lesson's worksheet takes itself away.
    if (!sheet.querySelector(".worksheet")) sheet.replaceChildren();
  };
  addEventListener("beforeprint", fill);
  addEventListener("afterprint", empty);
  matchMedia("print").addEventListener("change", ({ matches }) => (matches ? fill() : empty()));
}
