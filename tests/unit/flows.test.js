// What the page says of a flow, and what the editor makes of what is typed.

import "./support.js";
import { expect, test } from "vitest";
import {
  faultInWords,
  hasEffect,
  isMoving,
  keyToMend,
  needsOpenEnds,
} from "../../www/flows/formulas.ts";
import { galleryFlows, recognise } from "../../www/flows/gallery.ts";
import { doubtAboutExact, wordsFor } from "../../www/flows/words.ts";
import { readFormulas } from "../../www/solver/formulas.ts";
import { editCase, readLink } from "../../www/solver/rust.ts";
import { parseLink } from "../../www/state/link.ts";
import { edited } from "../../www/ui/actions/edit.ts";
import { sliderDefinitions, withNumber } from "../../www/ui/controls/definitions.ts";
import { prandtlEdits } from "../../www/ui/controls/heat.ts";
import { attempt } from "../../www/ui/editor/attempt.ts";
import { FUNCTIONS } from "../../www/ui/editor/reference.ts";

const flow = (id, texts = {}) => editCase(readLink(`flow=${id}`).case, texts);

test("each flow is recognised whatever its numbers, and has a small picture", () => {
  for (const { id, spec, title, line, picture } of galleryFlows()) {
    expect(wordsFor(spec)).toEqual({ title, line });
    expect(recognise(editCase(spec, { re: "3", nx: "7" })).id).toBe(id);
    const { state, problems } = parseLink(`flow=${id}&${picture ?? ""}`);
    expect(problems).toEqual([]);
    expect(state.spec.nx * state.spec.ny * state.spec.steps, id).toBeLessThan(20_000);
  }
});

test("spelling and sliders do not hide a flow, but another formula makes it one's own", () => {
  expect(recognise(flow("still-water", { define: "G=2", force_y: "−g(1-y+3y²)" })).id).toBe(
    "still-water",
  );
  expect(wordsFor(flow("cavity", { top_u: "traction(1)" })).title).toBe("Your own flow");
  expect(wordsFor(flow("tollmien-schlichting", { vortex: "0" })).title).toBe("Your own flow");
});

test("a line claims nothing that other numbers have made false", () => {
  expect(wordsFor(flow("tollmien-schlichting", { re: "100" })).line).not.toContain("is unstable");
  expect(wordsFor(flow("shear-layer", { define: "thickness = 9; nudge = 0" })).line).not.toContain(
    "rolls up",
  );
  expect(wordsFor(flow("tutorial", { omega: "0" })).line).toBe("The upper wall slides steadily.");
  expect(wordsFor(flow("tutorial", { re_st: "0" })).line).not.toContain("late");
  expect(doubtAboutExact(flow("taylor-green", { lx: "3" }))).toContain("the joined ends");
  expect(doubtAboutExact(flow("taylor-green", { lx: "4" }))).toBe("");
});

test("walls and bodies are put into words, and a finer mesh leaves a flow itself", () => {
  const line = (texts) => wordsFor(flow("tutorial", texts)).line;
  expect(line({ bodies: "circle(0.5, 0.5, 0.1)" })).toContain(
    "The upper wall slides to and fro. The channel holds a circle.",
  );
  expect(line({ bodies: "Box(0,0,1,1); AIRFOIL(12,0,0,1,0)\nbox(0,0,1,1)" })).toContain(
    "holds 2 boxes and an aerofoil.",
  );
  expect(line({ top_y: "1 + sin(2t)/9", bottom_y: "sqrt(x)" })).toBe(
    "The upper wall moves, and the lower is shaped. With no top_u, the upper wall does not slide. No exact solution is given.",
  );
  expect(isMoving(flow("tutorial", { define: "a = t; b = a", top_y: "1 + b" }), "top_y")).toBe(
    true,
  );
  expect(hasEffect(flow("tutorial", { top_y: "2" }), "omega")).toBe(false);
  expect(recognise(flow("cavity", { refine: "y > 0.9" })).id).toBe("cavity");
  expect(recognise(flow("cavity", { bodies: "circle(0.5, 0.5, 0.1)" }))).toBeUndefined();
});

test.each([
  [{ bodies: "circle(5, 5, 0.1)", top_u: "1" }, "bodies"],
  [{ top_y: "1 + x", bodies: "circle(0.5, 0.5, 0.1)" }, "top_y"],
  [{ bottom_y: "2" }, "bottom_y"],
  [{ refine: "30" }, "refine"],
  [{ force_x: "1/0", top_y: "2" }, "force_x"],
])("the refusal of %o leads to its field", (texts, key) => {
  const spec = flow("tutorial", texts);
  expect(keyToMend(readFormulas(spec, {}, true).faults[0].keys, spec)).toBe(key);
});

test.each([
  [{ top_y: "1 + x" }, true],
  [{ top_y: "1 + 0.2sin(2pi t)" }, true],
  [{ bodies: "circle(0, 0.5, 0.1)" }, true],
  [{ bottom_y: "2" }, false],
  [{ bodies: "circle(5, 5, 0.1)" }, false],
  [{ sides: "open", top_u: "0", left_u: "1", right_u: "0" }, false],
])("whether separate ends would mend %o", (texts, would) => {
  const spec = flow("tutorial", texts);
  expect(needsOpenEnds(readFormulas(spec, {}, true).faults[0].keys, spec)).toBe(would);
});

test("a slider or a number that spoils a body is refused, with the body's name", () => {
  const spec = flow("entry", {
    define: "r = 0.1",
    bodies: "box(π/4, 0, 1, 0.2); circle(2, 0.5, r)",
  });
  for (const define of ["r = 0", "r = 0.7"])
    expect(faultInWords(readFormulas(spec, { define }, true).faults[0], spec)).toMatch(
      /^Body 2 \(circle\)/,
    );
  expect(() => edited(spec, { lx: "1.5" })).toThrow("Body 2 (circle) lies outside");
});

test("ω and wall count only where a formula or the tutorial's wall uses them", () => {
  const effects = (id) => ["omega", "wall"].map((key) => hasEffect(flow(id), key));
  expect(["oscillating-lid", "womersley", "cavity"].map(effects)).toEqual([
    [true, true],
    [true, false],
    [false, false],
  ]);
});

test("good formulas take effect beside a bad one, and the ends' wait until they are separate", () => {
  const { spec, left, report } = attempt(flow("tutorial"), {
    top_u: "2",
    force_x: "1 +",
    force_y: "1/0",
    left_u: "1",
  });
  expect(spec).toEqual(flow("tutorial", { top_u: "2" }));
  expect(left).toEqual({ force_x: "1 +", force_y: "1/0", left_u: "1" });
  expect(report.faults[0].keys).toEqual(["force_x"]);
  expect(attempt(flow("still-water"), { define: "h = 1" }).spec).toBeUndefined();
});

test("an exact solution that begins at t = 0 brings the start that it needs", () => {
  const undriven = flow("tutorial", { top_u: "1" });
  expect(attempt(undriven, { exact_u: "y*sqrt(t)" }).spec.start).toBe("impulsive");
  expect(attempt(undriven, { exact_u: "y" }).spec.start).toBe("exact");
});

test("a number that leaves a formula with no value is refused", () => {
  expect(() => edited(flow("tutorial", { force_x: "1/re" }), { re: "0" })).toThrow(
    "force_x is not finite",
  );
});

test("a slider changes its number and nothing else", () => {
  const spec = flow("tutorial", { define: "k = 2π ;a =  -1.5 \n b=a" });
  expect(withNumber(spec, sliderDefinitions(spec)[0], 0.25)).toBe("k = 2π ;a =  0.25 \n b=a");
});

test("the reference lists only functions that Rust knows", () => {
  for (const name of FUNCTIONS.split(" ")) {
    const more = /^(min|max|mod|atan2|hypot|diff)$/.test(name) ? ", y" : "";
    const force_x = `${name}(${name.startsWith("bessel") ? "1, " : ""}x${more})`;
    expect(readFormulas(flow("tutorial"), { force_x }).formulas[0].text).toBe(force_x);
  }
});

test("a pipe, its swirl and its heat are put into words", () => {
  const pipe = { geometry: "axisymmetric", bottom_y: "0.5", top_w: "1", top_temp: "1", ra: "5" };
  expect(wordsFor(flow("tutorial", pipe)).line).toMatch(/^An annulus.*with swirl\..*Buoyancy acts/);
  expect(recognise(flow("cavity", { stabilise: "supg", element: "q1-q1" })).id).toBe("cavity");
  expect(recognise(flow("tutorial", { geometry: "axisymmetric" }))?.id).not.toBe("tutorial");
});

test("Pr keeps Re in forced convection and Pe in natural, and each keeps its Strouhal number", () => {
  const withPr = (spec, text) => editCase(spec, prandtlEdits(spec, text));
  const forced = flow("tutorial", { top_temp: "1", re_st: "20", pe_st: "20" });
  expect(withPr(forced, "7")).toMatchObject({ re: 10, re_st: 20, pe: 70, pe_st: 140 });
  const natural = flow("tutorial", { top_temp: "1", ra: "100", pe: "1", re: "2", re_st: "2" });
  expect(withPr(natural, "4")).toMatchObject({ re: 0.25, re_st: 0.25, pe: 1 });
  const mantle = withPr(natural, "∞");
  expect(mantle).toMatchObject({ re: 0, re_st: 0, pe: 1, pe_st: 1 });
  expect(withPr(mantle, "0.5")).toMatchObject({ re: 2, re_st: 2, pe: 1, pe_st: 1 });
  expect(() => withPr(forced, "0")).toThrow("Pr accepts a number above 0");
});
