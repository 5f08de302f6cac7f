// What gestures make of the text of bodies, and where a new body goes.

import "./support.js";
import { expect, test } from "vitest";
import { readBodies, readPastedBody } from "../../www/solver/bodies.ts";
import { readFormulas } from "../../www/solver/formulas.ts";
import { editCase, readLink } from "../../www/solver/rust.ts";
import { gripsOf, grown, turned, withNewCorner, withoutCorner } from "../../www/ui/bodies/grips.ts";
import { textsOfPasted } from "../../www/ui/bodies/pasted.ts";
import { NEW_SHAPES, placings } from "../../www/ui/bodies/placing.ts";
import { rewritten, withBody, withoutBody } from "../../www/ui/bodies/text.ts";
import { attempt } from "../../www/ui/editor/attempt.ts";

const caseOf = (texts, link = "") => editCase(readLink(link).case, texts);

/** The texts after a change to the last body. */
function after(bodies, changeOf, define = "") {
  const spec = caseOf({ bodies, define });
  const read = readBodies(spec);
  return rewritten(spec, { bodies, define }, read.length - 1, changeOf(read.at(-1))).texts;
}

/** Takes a grip where it is, and pulls it so far. */
const pulling = (name, dx, dy) => (body) => {
  const grip = gripsOf(body, false).find((each) => each.name === name);
  return grip.pull(grip.at, [grip.at[0] + dx, grip.at[1] + dy]);
};

test.each([
  ["circle(0.5, 0.5, 0.1)", "place", 0.1234, -0.2011, "circle(0.62, 0.3, 0.1)"],
  [
    "box(π,0,4,1);  Circle( .5 ,\n½, 1e-1 )",
    "place",
    0.2,
    0.001,
    "box(π,0,4,1);  Circle( 0.7 ,\n½, 1e-1 )",
  ],
  ["circle(0.5, 0.5, 0.01)", "place", 0.01234, 0, "circle(0.512, 0.5, 0.01)"],
  ["circle(0.5, 0.5, 0.1)", "radius", -0.1, 0.1, "circle(0.5, 0.5, 0.24)"],
  ["ellipse(1, 1, 0.2, 0.1, 90)", "first half-axis", 0.3, 0.1, "ellipse(1, 1, 0.3, 0.1, 90)"],
  ["ellipse(1, 1, 0.2, 0.1, 0)", "second half-axis", 0, -5, "ellipse(1, 1, 0.2, 0.01, 0)"],
  ["ellipse(1, 1, 0.2, 0.1, 0)", "angle", 0, -0.2, "ellipse(1, 1, 0.2, 0.1, 45)"],
  ["aerofoil(0012, 1, 0.5, 1, 0)", "angle", 0, -1, "aerofoil(0012, 1, 0.5, 1, 45)"],
  ["aerofoil(0012, 1, 0.5, 1, 0)", "place", 0.5, 0, "aerofoil(0012, 1.5, 0.5, 1, 0)"],
  ["box(0.125, 0, 0.5, 0.3)", "place", 0.1, 0, "box(0.225, 0, 0.6, 0.3)"],
  ["box(0, 0, 0.5, 0.3)", "corner 2", 0.1, -0.1, "box(0, -0.1, 0.6, 0.3)"],
  ["box(0, 0, 2, 1)", "angle", -0.5, -0.5, "polygon(1.5, -0.5, 1.5, 1.5, 0.5, 1.5, 0.5, -0.5)"],
  ["polygon(0,0, 1,0, 1,1)", "corner 3", -0.5, 0, "polygon(0,0, 1,0, 0.5,1)"],
])("%s, pulled by its %s", (bodies, name, dx, dy, expected) => {
  expect(after(bodies, pulling(name, dx, dy)).bodies).toBe(expected);
});

test("a formula is kept, and dragging back restores it", () => {
  const start = "circle(0.2/0.41, 2^-1, 0.1)";
  const moved = after(start, pulling("place", 0.1, -0.05)).bodies;
  expect(moved).toBe("circle(0.2/0.41 + 0.1, 2^-1 - 0.05, 0.1)");
  expect(after(moved, pulling("place", -0.1, 0.05)).bodies).toBe(start);
  expect(after("circle(lx > 0, 0.5, 0.1)", pulling("place", -0.5, 0)).bodies).toBe(
    "circle((lx > 0) - 0.5, 0.5, 0.1)",
  );
});

test("a slider's name stays and its slider moves, unless it would need two values", () => {
  const [box, circle] = ["box(a, 0, a + 0.2, 0.3)", "circle(a, a, 0.1)"];
  expect(after(box, pulling("place", 0.1, 0), "b = 2;  a = 0.3")).toEqual({
    bodies: box,
    define: "b = 2;  a = 0.4",
  });
  expect(after(circle, pulling("place", 0.1, 0), "a = 0.3")).toEqual({
    bodies: "circle(a + 0.1, a, 0.1)",
    define: "a = 0.3",
  });
  const [withFormulas] = readBodies(caseOf({ bodies: box, define: "a = 0.3" }));
  expect(gripsOf(withFormulas, true).map(({ kind }) => kind)).not.toContain("turn");
});

test("corners and bodies come and go, and the rest stays as it was typed", () => {
  const square = "polygon(0,0,  1,0,  lx,1,  0,1)";
  const results = [
    (body) => withNewCorner(body, 3, [-0.2, 0]),
    (body) => withoutCorner(body, 0),
    (body) => withoutCorner(body, 3),
    (body) => grown(body, 10),
  ].map((change) => after(square, change).bodies);
  expect(results).toEqual([
    "polygon(0,0,  1,0,  lx,1,  0,1, -0.2, 0.5)",
    "polygon(1,0,  lx,1,  0,1)",
    "polygon(0,0,  1,0,  lx,1)",
    "polygon(-0.1,-0.1,  1.1,-0.1,  lx + 0.1,1.1,  -0.1,1.1)",
  ]);
  const [a, b, c] = ["circle(π, 1, 1)", "box(0,0,1,1)", "circle(2, 2, 2)"];
  const bodies = withBody(`${a}; ${b};`, c);
  const rests = readBodies(caseOf({ bodies })).map((body) => withoutBody(bodies, body));
  expect(rests).toEqual([`${b}; ${c}`, `${a}; ${c}`, `${a}; ${b}`]);
});

test.each([
  ["", {}],
  ["flow=entry", {}],
  ["sides=open&lx=4&nx=16", { bottom_y: "2 + 0.6 exp(-4(x - 1)^2)", top_y: "3" }],
])("in #%s, one of each shape finds a free place that can be meshed", (link, texts) => {
  let spec = caseOf(texts, link);
  for (const shape of NEW_SHAPES) {
    const [body] = placings(spec, readBodies(spec), shape);
    expect(body).not.toMatch(/\.\d{4}/);
    spec = caseOf({ ...texts, bodies: withBody(spec.bodies ?? "", body) }, link);
  }
  expect(readFormulas(spec, {}, true).faults).toEqual([]);
  const outlines = readBodies(spec).map(({ outline }) => outline);
  const gaps = outlines.flatMap((one, n) =>
    outlines
      .slice(0, n)
      .map((other) =>
        Math.min(...one.flatMap(([x, y]) => other.map(([a, b]) => Math.hypot(x - a, y - b)))),
      ),
  );
  expect(Math.min(...gaps)).toBeGreaterThan(0.01);
});

test("the first shape frees a pinned seam, and a bad one changes nothing", () => {
  const [tutorial, bodies] = [caseOf({}), "circle(0.5, 0.5, 0.1)"];
  expect(attempt(tutorial, { bodies }).spec.sides).toBe("periodic");
  expect(attempt(tutorial, { bottom_y: "sin(pi x)^2/4" }).spec.sides).toBe("periodic");
  expect(attempt(tutorial, { refine: "1" }).spec.sides).toBe("periodic-pinned");
  expect(attempt(caseOf({ bodies }), { bodies: "circle(0.5, 0.5, 0.2)" }).spec.sides).toBe(
    "periodic-pinned",
  );
  const { spec, report } = attempt(tutorial, { bodies: `${bodies}; box(2, 0, 3, 1)`, top_u: "1" });
  expect(spec).toEqual(caseOf({ top_u: "1" }));
  expect(report.faults[0].message).toMatch(/^Body 2 \(box\)/);
});

/** A teardrop, listed as Selig lists a section. */
const SELIG = `Teardrop\n${Array.from({ length: 41 }, (_, n) => {
  const angle = (Math.PI * n) / 20;
  return `${(0.5 + 0.5 * Math.cos(angle)).toFixed(5)} ${(0.06 * Math.sin(angle) * Math.sin(angle / 2)).toFixed(5)}`;
}).join("\n")}`;

const pastedText = (text) => textsOfPasted(caseOf({}), [], readPastedBody(text))[0];

test("a pasted aerofoil is placed, and then moves and turns with its points kept", () => {
  const text = pastedText(SELIG);
  expect(text).toMatch(/^aerofoil\(points\(1 0, .*, 0 0, .*\), 0\.25, 0\.55, 0\.5, 10\)$/);
  const moved = after(text, pulling("place", 0.05, 0)).bodies;
  expect(after(moved, (body) => turned(body, 4)).bodies).toBe(
    text.replace("0.25, 0.55, 0.5, 10)", "0.3, 0.55, 0.5, 6)"),
  );
});

test("pasted points stay where they are if they can, and are else fitted in", () => {
  expect(pastedText("x\ty\n0,2\t0,2\n0,6\t0,2\n0,4\t0,5")).toBe(
    "polygon(0.2, 0.2, 0.6, 0.2, 0.4, 0.5)",
  );
  // Its diagonal becomes 0.3, about the middle of the channel.
  const fitted = "polygon(0.38, 0.41, 0.62, 0.41, 0.62, 0.59)";
  expect(pastedText("0,0\n40,0\n40,30")).toBe(fitted);
  expect(pastedText('<polygon points="0,30 40,30 40,0"/>')).toBe(fitted);
});

test("a polygon that was typed as a table can gain a corner", () => {
  const { bodies } = after("polygon(0.2 0.2\n0.6 0.2\n0.4 0.5)", (body) => withNewCorner(body, 0));
  expect(bodies).toBe("polygon(0.2, 0.2, 0.4, 0.2, 0.6, 0.2, 0.4, 0.5)");
});
