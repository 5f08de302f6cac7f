// The words on the sketch beside a question.

import { expect, test } from "vitest";
import "./support.js";
import { layoutOf } from "../../www/solver/layout.ts";
import { parseLink } from "../../www/state/link.ts";
import { sideNames } from "../../www/ui/lessons/side-words.ts";

function bottomAndTop(link) {
  const { spec } = parseLink(`nx=2&ny=2&top_u=0&${link}`).state;
  return sideNames(spec, layoutOf(spec)).filter((_, side) => side % 2 === 0);
}

test.each([
  ["bottom_u=1", ["sliding wall", "wall at rest"]],
  ["bottom_u=x < 0.5", ["wall, sliding only if x < 0.5", "wall at rest"]],
  ["bottom_temp=-0.5", ["wall at rest, θ = −0.5", "wall at rest, insulated"]],
  [
    "bottom_temp=x*(1 - x)&top_temp=flux(1)",
    ["wall at rest, θ given", "wall at rest, passing heat"],
  ],
  ["geometry=axisymmetric", ["axis", "wall at rest"]],
  ["geometry=axisymmetric&bottom_y=1&top_y=2&bottom_w=1", ["inner cylinder", "outer cylinder"]],
])("the walls of %s", (link, names) => expect(bottomAndTop(link)).toEqual(names));
