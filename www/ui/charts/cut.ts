// A field along lines that are dragged in the channel, or along its walls and bodies.

import { range } from "d3-array";
import type { Lab } from "../../lab.ts";
import { type CutField, cutFieldOf, cutsOf, isLine, isOfWalls } from "../../runs/cuts.ts";
import type { Scene } from "../../runs/scene.ts";
import { hasHeat, hasSwirl } from "../../solver/fields.ts";
import type { Cut } from "../../solver/types.ts";
import { lineOf } from "../../state/cuts.ts";
import { messageOf } from "../../state/notices.ts";
import type { State } from "../../state/state.ts";
import { cut as picture, snapshotOf } from "../../views/cut.ts";
import { FIELD_NAMES, letterOf, wallName } from "../../views/cut-words.ts";
import { capitalised } from "../../views/format.ts";
import { checkbox, logSwitches, makeRoom, offer } from "../controls/chart-options.ts";
import type { Chart } from "../controls/chart-parts.ts";
import { button, element, setText } from "../kit/dom.ts";
import { connectCutsInChannel, withCut } from "./cut/in-channel.ts";

function fieldsOf(state: State): CutField[] {
  const hasWall = !cutsOf(state).every(isLine);
  const isLacking = (field: CutField): boolean =>
    (isOfWalls(field) && !hasWall) ||
    (field === "w" && !hasSwirl(state.spec)) ||
    ((field === "temp" || field === "heat-flux") && !hasHeat(state.spec));
  const fields = Object.keys(FIELD_NAMES) as CutField[];
  return fields.filter((field) => field === cutFieldOf(state) || !isLacking(field));
}

/** The cuts that the menu offers, by their labels. */
function offeredCuts({ state: { spec }, shown: [{ layout }] }: Scene): Record<string, Cut> {
  const bodies = layout?.bodies.length ?? 0;
  const walls = [
    ...["bottom", "top"],
    ...(spec.sides === "open" ? ["left", "right"] : []),
    ...(bodies > 0 ? ["body"] : []),
    ...range(bodies > 1 ? bodies : 0).map((n) => `body${n + 1}`),
  ];
  const label = (wall: string): string =>
    wall === "body" && bodies > 1 ? "All bodies" : capitalised(wallName(wall, spec));
  const [low, high] = layout?.bounds ?? [0, 1];
  const [x, y0, y1, y] = [spec.lx / 2, low, high, (low + high) / 2].map((it) => +it.toPrecision(4));
  return {
    ...Object.fromEntries(walls.map((wall) => [label(wall), wall])),
    "A line across": [x, y0, x, y1],
    "A line along": [0, y, spec.lx, y],
  };
}

/** Each cut, with a button that removes it. A line's ends can be typed. */
function cutList({ store }: Lab, problem: HTMLElement): HTMLElement {
  const list = element("span", { id: "cut-list" });
  const replace = (n: number, ...others: Cut[]): void => {
    const cuts = cutsOf(store.state).flatMap((cut, k) => (k === n ? others : [cut]));
    const isLost = isOfWalls(store.state.cut_field) && cuts.every(isLine);
    store.update(isLost ? { cuts, cut_field: "auto" } : { cuts });
  };
  function endsField(n: number, name: string): HTMLElement {
    const label = `The ends of line ${name}: x, y, x, y`;
    const field = element("input", { type: "text", "aria-label": label, title: label });
    field.onchange = (): void => {
      try {
        const text = field.value.replace(/[()[\]]/g, " ").trim();
        const spaced = text.split(/\s*;\s*|,?\s+/);
        const line = lineOf(spaced.length === 4 ? spaced : text.split(","));
        if (!line) throw new Error("it needs four, for two different places");
        replace(n, line);
      } catch (error) {
        setText(problem, `A line is the numbers x, y, x, y of its ends, but ${messageOf(error)}.`);
        problem.hidden = false;
      }
    };
    return field;
  }

  let shown = "";
  store.watch((state) => {
    if (state.chart !== "cut") return;
    const cuts = cutsOf(state);
    const names = cuts.map((cut, n) =>
      isLine(cut) ? letterOf(cuts, n) : wallName(cut, state.spec),
    );
    const item = (name: string, n: number): HTMLElement => {
      const remove = button("×", () => replace(n), { "aria-label": `Remove the cut ${name}` });
      const ends = isLine(cuts[n]) ? [endsField(n, name)] : [];
      return element("span", {}, name, ...ends, ...(cuts.length > 1 ? [remove] : []));
    };
    if (String(names) !== shown) list.replaceChildren(...names.map(item));
    [shown, problem.hidden] = [String(names), true];
    const lines = cuts.filter(isLine);
    list.querySelectorAll("input").forEach((field, n) => {
      field.value = lines[n].map((value) => Number(value.toPrecision(6))).join(", ");
    });
  });
  return list;
}

export function connect(lab: Lab): Chart {
  const { store } = lab;
  makeRoom(lab);
  connectCutsInChannel(lab);

  const fields = element("select", { "aria-label": "The field along the cut" });
  fields.onchange = (): void => store.update({ cut_field: fields.value as CutField });
  const adding = element("select", { "aria-label": "Add a cut" });
  adding.onchange = (): void => {
    const cut = offeredCuts(lab.scene())[adding.value];
    if (cut) store.update(withCut(store.state, cut));
  };
  const theory = checkbox(
    lab,
    "Theory",
    ({ published }) => published,
    (published) => store.update({ published }),
  );
  lab.onScene((scene) => {
    const { state, shown } = scene;
    if (state.chart !== "cut") return;
    const offered = fieldsOf(state).map((field) => [field, FIELD_NAMES[field]]);
    offer(fields, Object.fromEntries(offered), cutFieldOf(state));
    const labels = Object.keys(offeredCuts(scene)).map((label) => [label, label]);
    offer(adding, { "": "Add a cut…", ...Object.fromEntries(labels) }, "");
    const snapshot = snapshotOf(scene, shown[0]);
    if (snapshot) theory.hidden = !snapshot.cuts.some((cut) => cut?.theory);
  });
  theory.hidden = true;

  const problem = element("p", { class: "problem", role: "status", hidden: "" });
  return {
    picture,
    controls: [fields, cutList(lab, problem), adding, ...logSwitches(lab), theory, problem],
  };
}
