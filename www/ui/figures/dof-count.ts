// Beside the mesh inspector: the unknowns itemised, and the node that is pointed at.

import type { Lab } from "../../lab.ts";
import type { Scene } from "../../runs/scene.ts";
import { isPinned, SYMBOLS, valueAtPoint } from "../../solver/fields.ts";
import type { DofCount } from "../../solver/types.ts";
import {
  hangingPoints,
  mastersOf,
  partnerOf,
  pressureMastersOf,
} from "../../views/channel/nodes.ts";
import { lengthOf, pointAt, pointsOf } from "../../views/channel/outline.ts";
import { short } from "../../views/format.ts";
import { byId, one, setText, tableRow } from "../kit/dom.ts";
import { connectShapeChoice } from "./shape-choice.ts";

const ITEMS: [keyof DofCount, label: string, sign: string][] = [
  ["velocities", "u and v at every node", ""],
  ["pressures", "pressure values", "+"],
  ["shared", "shared by periodic partners", "−"],
  ["hanging", "on hanging nodes", "−"],
  ["dirichlet_on_walls", "pinned at top and bottom", "−"],
  ["dirichlet_on_sides", "pinned at the ends", "−"],
  ["dirichlet_on_bodies", "pinned on bodies", "−"],
  ["pressure_datums", "pinned pressure", "−"],
  ["unknowns", "unknowns", ""],
];

/** These are listed only where there are some. */
const RARE: (keyof DofCount)[] = ["hanging", "dirichlet_on_bodies"];

function nodeReport({ shown: [{ layout, frame }], pointedNode }: Scene): string {
  if (!layout || !frame || pointedNode === undefined || pointedNode >= layout.node_numbers.length) {
    const gain = layout?.sides.includes("periodic")
      ? "on a side to find its partner"
      : "to read its values";
    if (layout?.hanging.length)
      return `${hangingPoints(layout).length} nodes hang. Point at one to see whom it follows.`;
    return `Boundaries: 0 bottom, 1 right, 2 top, 3 left. Point at a node ${gain}.`;
  }
  const placeOf = (point: number): string =>
    `(${pointAt(pointsOf(layout, frame), point)
      .map((at) => short(at))
      .join(", ")})`;
  const describe = (position: number): string => {
    const number = layout.node_numbers[position];
    const stored = layout.pressure_counts[number];
    const values = layout.fields
      .filter((field) => field !== "p" || stored > 0)
      .map((field) => {
        const value = valueAtPoint(layout, frame.nodes, position, field);
        return `${SYMBOLS[field]} = ${short(Math.abs(value) < 1e-8 ? 0 : value)}${isPinned(layout, number, field) ? " (pinned)" : ""}`;
      });
    return `at ${placeOf(position)}:\n${values.join(", ")}${stored > 1 ? ", and two pressure slopes" : ""}`;
  };
  const partner = partnerOf(layout, pointedNode);
  const [masters, ends] = [mastersOf, pressureMastersOf].map((find) => find(layout, pointedNode));
  const [near, middle, far] = masters?.map(placeOf) ?? [];
  const way = masters && layout.points[2 * masters[1]] - layout.points[2 * pointedNode];
  const seam = Math.abs(way ?? 0) > 0.9 * lengthOf(layout) ? ", across the seam" : "";
  return [
    `${masters ? "Hanging node" : "Node"} ${describe(pointedNode)}`,
    partner !== undefined && `Its partner ${describe(partner)}`,
    !layout.stores_velocity[layout.node_numbers[pointedNode]] &&
      "It stores no velocity: that is interpolated from the corners.",
    masters?.length === 3 && `It takes ⅜ of ${near}, ¾ of ${middle} and −⅛ of ${far}${seam}.`,
    masters?.length === 2 && `It is the mean of ${near} and ${middle}${seam}.`,
    ends && !masters && `Its p hangs: it is the mean of ${ends.map(placeOf).join(" and ")}.`,
  ]
    .filter(Boolean)
    .join("\n");
}

export function connectDofCount(lab: Lab): void {
  connectShapeChoice(lab);
  let listed: DofCount | undefined;
  lab.onScene((scene) => {
    if (!scene.state.inspect) return;
    const [{ layout }] = scene.shown;
    const count = layout?.dof_count;
    if (count !== listed) {
      const nodal = (layout?.fields ?? ["u", "v", "p"]).slice(0, -1).map((field) => SYMBOLS[field]);
      const named = (label: string): string =>
        label.replace("u and v", new Intl.ListFormat("en-GB").format(nodal));
      const rows = ITEMS.filter(([item]) => !RARE.includes(item) || count?.[item]).map(
        ([item, label, sign]) => tableRow(named(label), count ? `${sign}${count[item]}` : "…"),
      );
      one("#dof-count tbody").replaceChildren(...rows);
      listed = count;
    }
    const report = byId("node-report");
    report.setAttribute("aria-live", scene.state.paused ? "polite" : "off");
    setText(report, nodeReport(lab.scene(true)));
  });
}
