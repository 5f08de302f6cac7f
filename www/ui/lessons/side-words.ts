// What a sketch writes beside each side of its channel.

import type { Case, Layout, SideKind } from "../../solver/types.ts";
import { SIDE_NAMES } from "../../views/channel/geometry.ts";
import { short } from "../../views/format.ts";

const KINDS: Record<SideKind, string> = {
  periodic: "periodic",
  axis: "axis",
  wall: "wall at rest",
  "sliding-wall": "sliding wall",
  "slip-wall": "slip wall",
  pushed: "traction",
  given: "velocity given",
  open: "open",
};

/** A speed such as `x < 1`, which is 1 or 0. */
const COMPARISON = /^[\w. ]+[<>]=?[\w. ]+$/;

function motionOf(spec: Case, layout: Layout, side: number): string {
  const [kind, place] = [layout.sides[side], SIDE_NAMES[side]];
  if (layout.moving_walls[side / 2]) return "moving wall";
  // Which of them turns is for the question to say.
  if (kind === "wall" && (spec.top_w || spec.bottom_w) && side % 2 === 0)
    return `${side ? "outer" : "inner"} cylinder`;
  const speed = spec[`${place}_u`] ?? "";
  const isInPart = kind === "sliding-wall" && COMPARISON.test(speed);
  return isInPart ? `wall, sliding only if ${speed}` : KINDS[kind];
}

function warmthOf(spec: Case, layout: Layout, side: number): string {
  const kind = layout.heat?.kinds[side];
  if (kind === "insulated") return layout.sides[side].endsWith("wall") ? "insulated" : "";
  if (kind !== "fixed") return kind ? "passing heat" : "";
  const temperature = Number(spec[`${SIDE_NAMES[side]}_temp`]);
  return Number.isNaN(temperature) ? "θ given" : `θ = ${short(temperature)}`;
}

export function sideNames(spec: Case, layout: Layout): string[] {
  return layout.sides.map((_, side) =>
    [motionOf(spec, layout, side), warmthOf(spec, layout, side)].filter(Boolean).join(", "),
  );
}
