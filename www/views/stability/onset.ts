// The greatest growth against a number, and where it crosses 0.

import type { Scene } from "../../runs/scene.ts";
import { ONSET } from "../../runs/stability.ts";
import type { Study } from "../../runs/studies.ts";
import type { Onset } from "../../solver/types.ts";
import { short } from "../format.ts";
import { bandAxis } from "../panels.ts";
import type { Pen } from "../pen.ts";
import type { Picture } from "../picture.ts";
import { plotWithWords, sayInstead, shadeUnstable } from "./frame.ts";
import { waitingWords } from "./words.ts";

const SYMBOLS = new Map([
  ["re", "Re"],
  ["re_st", "ReSt"],
  ["ra", "Ra"],
  ["pe", "Pe"],
  ["pe_st", "PeSt"],
]);

export const symbolOf = (key: string): string => SYMBOLS.get(key) ?? key;

/** The finding, and a remark on it. */
function wordsOf(study: Study<Onset>): string[] {
  const { result, status } = study;
  if (status === "impossible") return ["No onset found.", study.problem];
  if (!result || status !== "done") return [waitingWords(study, "Finding the onset")];
  const { key, value, frequency, strouhal, body_reynolds, resolved } = result;
  const how = frequency ? `with frequency ${short(frequency, 4)}` : "without swinging";
  const body =
    strouhal &&
    body_reynolds &&
    `For the body, Re_D = ${short(body_reynolds)} and the Strouhal number is ${short(strouhal)}.`;
  const doubt = !resolved && "The mesh does not resolve this mode: refine it.";
  const finding = `Onset at ${symbolOf(key)} = ${short(value, 5)}, ${how}.`;
  return [finding, [body, doubt].filter(Boolean).join(" ")];
}

function draw(pen: Pen, { state, studies }: Scene): void {
  const study = studies.of(ONSET);
  const { result } = study;
  if (!result || !state.onset) {
    sayInstead(pen, waitingWords(study, "Finding the onset"));
    return;
  }
  const { points, key, value } = result;
  const tried = points.map((point) => point.value);
  const isDone = study.status === "done";
  const xAxis = bandAxis(symbolOf(key), isDone ? tried : [state.onset.from, state.onset.to]);
  const growths = points.map(({ growth }) => growth);
  const room = 0.2 * Math.max(...growths.map(Math.abs));
  const plot = plotWithWords(
    pen,
    wordsOf(study),
    xAxis,
    bandAxis("growth", [...growths, room, -room]),
  );
  plot.drawAxes();
  shadeUnstable(plot, "y");
  const places = points.map((point) => plot.at(point.value, point.growth));
  pen.line({ ink: "ink", width: 1.6 }, places);
  pen.dots("ink", 3.5, places);
  if (!isDone) return;
  const [x, y] = plot.at(value, 0);
  plot.rule("x", value, { ink: "compared", dash: [4, 3] });
  pen.rings({ ink: "compared", width: 2 }, 8, [[x, y]]);
  const isRising = growths[0] < 0;
  const place: [number, number] = [x + (isRising ? -0.7 : 0.7) * pen.em, y - pen.em];
  const align = isRising ? "right" : "left";
  pen.text(short(value, 5), place, { align, ink: "compared", isBold: true, hasHalo: true });
}

export const onset: Picture = {
  title: "The onset",
  draw,
  describe: ({ studies }) => wordsOf(studies.of(ONSET)).join(" "),
  table({ studies }) {
    const { key = "value", points = [] } = studies.of(ONSET).result ?? {};
    return {
      headings: [key, "growth", "frequency"],
      rows: points.map(({ value, growth, frequency }) => [value, growth, frequency]),
    };
  },
  caption: ({ state }) => ({
    varied: state.onset?.key === "re" ? ["re", "re_st"] : [state.onset?.key ?? ""],
    method: "Each point is the greatest growth of any disturbance of the steady flow.",
  }),
};
