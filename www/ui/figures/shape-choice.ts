// Choosing the value whose shape function the inspector draws: at a node, or from a list.

import type { Lab } from "../../lab.ts";
import type { ValueKind } from "../../solver/types.ts";
import { VALUE_KINDS } from "../../state/state.ts";
import { mastersOf, pressureMastersOf } from "../../views/channel/nodes.ts";
import { lengthOf, pointAt } from "../../views/channel/outline.ts";
import { capitalised } from "../../views/format.ts";
import { shapeOf, VALUE_NAMES } from "../../views/shape.ts";
import { byId, element, fillSelect } from "../kit/dom.ts";

/** Goes on to the next value that the node pointed at stores, and after the last to none. */
export function chooseNextValue(lab: Lab): void {
  const scene = lab.scene();
  const [{ layout }] = scene.shown;
  if (!layout || scene.pointedNode === undefined) return;
  const { node_numbers, pressure_counts, bounds } = layout;
  // A hanging value has no shape function. It is part of those that it follows.
  const point = mastersOf(layout, scene.pointedNode)?.[1] ?? scene.pointedNode;
  const [number, drawn] = [node_numbers[point], shapeOf(scene, scene.shown[0])];
  const pressures = pressureMastersOf(layout, point) ? 0 : pressure_counts[number];
  const stored = VALUE_KINDS.slice(layout.stores_velocity[number] ? 0 : 1, 1 + pressures);
  const kind =
    stored[drawn && node_numbers[drawn.point] === number ? stored.indexOf(drawn.kind) + 1 : 0];
  const [x, y] = pointAt(layout.points, point);
  const [along, up] = [x / lengthOf(layout), (y - bounds[0]) / (bounds[1] - bounds[0])].map(
    (share) => Number(share.toFixed(6)),
  );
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
      option.disabled = option.value.startsWith("slope") && spec.element !== "crouzeix-raviart";
  });
}
