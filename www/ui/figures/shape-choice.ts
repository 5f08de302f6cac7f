// Choosing the value whose shape function the inspector draws: at a node, or from a list.

import type { Lab } from "../../lab.ts";
import type { ValueKind } from "../../solver/types.ts";
import { VALUE_KINDS } from "../../state/state.ts";
import { capitalised } from "../../views/format.ts";
import { shapeOf, VALUE_NAMES } from "../../views/shape.ts";
import { byId, element, fillSelect } from "../kit/dom.ts";

/** Goes on to the next value that the node pointed at stores, and after the last to none. */
export function chooseNextValue(lab: Lab): void {
  const scene = lab.scene();
  const [{ layout }] = scene.shown;
  if (!layout || !scene.pointedNode) return;
  const { x, y, node_numbers, pressure_counts } = layout;
  const numberOf = ([i, j]: number[]): number => node_numbers[j * x.length + i];
  const [number, drawn] = [numberOf(scene.pointedNode), shapeOf(scene, scene.shown[0])];
  const stored = VALUE_KINDS.slice(0, 1 + pressure_counts[number]);
  const kind =
    stored[drawn && numberOf(drawn.node) === number ? stored.indexOf(drawn.kind) + 1 : 0];
  const [i, j] = scene.pointedNode;
  const [along, up] = [i / (x.length - 1), y[j]].map((share) => Number(share.toFixed(6)));
  lab.store.update({ shape: kind ? { kind, place: [along, up] } : null });
}

export function connectShapeChoice(lab: Lab): void {
  const select = element("select", { id: "shape" });
  const label = element("label", { for: "shape" }, "Shape function");
  byId("node-report").before(element("p", { id: "shape-choice" }, label, select));
  const names = VALUE_KINDS.map((kind) => [kind, capitalised(VALUE_NAMES[kind])]);
  fillSelect(select, { "": "None", ...Object.fromEntries(names) });

  select.onchange = (): void => {
    const [kind, place] = [select.value as ValueKind | "", lab.state.shape?.place ?? [0.5, 0.5]];
    lab.store.update({ shape: kind ? { kind, place: [place[0], place[1]] } : null });
  };
  lab.store.watch(({ shape, spec }) => {
    select.value = shape?.kind ?? "";
    for (const option of select.options)
      option.disabled = option.value.startsWith("slope") && spec.element === "taylor-hood";
  });
}
