// Beside the mesh inspector: the unknowns itemised, and the node that is pointed at.

import type { Lab } from "../../lab.ts";
import type { Scene } from "../../runs/scene.ts";
import type { Census } from "../../solver/types.ts";
import { PINS, partnerColumn } from "../../views/channel/inspector.ts";
import { short } from "../../views/format.ts";
import { byId, one, setText, tableRow } from "../kit/dom.ts";
import { connectShapeChoice } from "./shape-choice.ts";

const ITEMS: [keyof Census, label: string, sign: string][] = [
  ["velocities", "u and v at every node", ""],
  ["pressures", "pressure values", "+"],
  ["shared", "shared by periodic partners", "−"],
  ["pinned_on_walls", "pinned at top and bottom", "−"],
  ["pinned_on_sides", "pinned at the ends", "−"],
  ["pinned_pressures", "pinned pressure", "−"],
  ["unknowns", "unknowns", ""],
];

function nodeReport({ shown: [{ layout, frame }], pointedNode }: Scene): string {
  if (!layout || !frame || !pointedNode) {
    const gain = layout?.sides.includes("periodic")
      ? "on a side to find its partner"
      : "to read its values";
    return `Boundaries: 0 bottom, 1 right, 2 top, 3 left. Point at a node ${gain}.`;
  }
  const [column, row] = pointedNode;
  const describe = (i: number): string => {
    const position = row * layout.x.length + i;
    const number = layout.node_numbers[position];
    const stored = layout.pressure_counts[number];
    const values = Object.entries(PINS)
      .slice(0, stored > 0 ? 3 : 2)
      .map(([name, bit], n) => {
        const value = frame.nodes[3 * position + n];
        return `${name} = ${short(Math.abs(value) < 1e-8 ? 0 : value)}${layout.pins[number] & bit ? " (pinned)" : ""}`;
      });
    return `at (${short(layout.x[i])}, ${short(layout.y[row])}):\n${values.join(", ")}${stored > 1 ? ", and two pressure slopes" : ""}`;
  };
  const partner = partnerColumn(layout, column);
  return `Node ${describe(column)}${partner === undefined ? "" : `\nIts partner ${describe(partner)}`}`;
}

export function connectCensus(lab: Lab): void {
  connectShapeChoice(lab);
  let listed: Census | undefined;
  lab.onScene((scene) => {
    if (!scene.state.inspect) return;
    const census = scene.shown[0].layout?.census;
    if (census !== listed) {
      const rows = ITEMS.map(([item, label, sign]) =>
        tableRow(label, census ? `${sign}${census[item]}` : "…"),
      );
      one("#census tbody").replaceChildren(...rows);
      listed = census;
    }
    const report = byId("node-report");
    report.setAttribute("aria-live", scene.state.paused ? "polite" : "off");
    setText(report, nodeReport(lab.scene(true)));
  });
}
