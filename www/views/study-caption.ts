// How the convergence study's runs differ from the case, for a picture that leaves the page.

import { groups } from "d3-array";
import { CONVERGENCE } from "../runs/convergence.ts";
import { hasExact } from "../runs/reference.ts";
import { type Scene, START_NAMES } from "../runs/scene.ts";
import { short } from "./format.ts";
import type { Caption } from "./picture.ts";

export function studyCaption({ studies, state: { spec } }: Scene): Caption {
  const { time, series = [] } = studies.of(CONVERGENCE).result ?? {};
  const cases = series.map((each) => each.case);
  const varied = (Object.keys(spec) as (keyof typeof spec)[]).filter((key) =>
    cases.some((each) => JSON.stringify(each[key]) !== JSON.stringify(spec[key])),
  );
  const starts = groups(series, ({ case: first }) => first.start).map(([start, own], _, all) => {
    const lines = own.map(
      ({ refined, has_floor }) =>
        `${has_floor ? "dashed" : "solid"} against ${refined === "space" ? "h" : "dt"}`,
    );
    return `the ${START_NAMES[start]}${all.length > 1 ? ` (${lines.join(", ")})` : ""}`;
  });
  const end = time ? `, to t = ${short(time)}` : "";
  const start = hasExact(spec) && starts.length > 0 ? `, from ${starts.join(" or ")}` : "";
  return {
    varied: [...varied, "start", "nx", "ny", "dt", "steps"],
    method: `Each point is a whole run${end}${start}.`,
  };
}
