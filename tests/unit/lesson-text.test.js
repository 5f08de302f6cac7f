// Mathematics, lists and emphasis in a lesson's text, and lessons from before there were any.

import "./support.js";
import { readFileSync } from "node:fs";
import temml from "temml";
import { expect, test } from "vitest";
import { LESSONS, lessonNamed } from "../../www/lessons/index.ts";
import {
  blocksOf,
  escaped,
  formulasIn,
  proseOf,
  spansOf,
  textsOf,
} from "../../www/lessons/markup.ts";
import { Drafts, finished } from "../../www/lessons/own/drafts.ts";
import { readLesson, writeLesson } from "../../www/lessons/own/file.ts";
import { receive } from "../../www/lessons/own/sources.ts";
import { parseLink } from "../../www/state/link.ts";
import { splitAtRuns } from "../../www/ui/lessons/direction.ts";
import { noise } from "../support/own-lesson.js";

const read = (text) => readLesson(Buffer.from(text));

function outline(spans) {
  const ofSpan = (span) =>
    span.tex
      ? `${span.isDisplay ? "display" : "tex"}‹${span.tex}›`
      : `${span.emphasis}‹${outline(span.spans)}›`;
  return spans.map((span) => (typeof span === "string" ? span : ofSpan(span))).join("");
}

test.each([
  ["So $\\tau = \\beta$.", "So tex‹\\tau = \\beta›."],
  ["$a$$b$", "tex‹a›tex‹b›"],
  ["Take $ x + 1 $ and $y^2 $", "Take tex‹ x + 1 › and tex‹y^2 ›"],
  ["Then\n$$a*b*c\n= 1$$\nholds", "Thendisplay‹a*b*c\n= 1›holds"],
  ["$5 for $x$", "$5 for tex‹x›"],
  ["$\\$1$ and \\$x\\$, \\*a\\*", "tex‹\\$1› and $x$, *a*"],
  ["*One*, **two $x$** and ***three***", "em‹One›, strong‹two tex‹x›› and strong‹em‹three››"],
  ["*a **b** c*", "em‹a strong‹b› c›"],
  ["これは*大切*です", "これはem‹大切›です"],
])("%j is %j", (text, meant) => {
  expect(outline(spansOf(text))).toBe(meant);
});

test.each([
  "It costs $5 or $6, or $7-$8",
  "5 $ or 6 $",
  "An open $x, and $$ $$",
  "4*y*(1 - y), (1 - y)*y*2, y**2 + x**2 and a * b * c",
  "u* and v*, re_st and top_u",
  "<b>bold</b> &amp; [a](b) \ufffc",
])("%j is only itself", (text) => {
  expect(blocksOf(text)).toEqual([{ spans: [text] }]);
});

test("lines that begin alike are a list", () => {
  expect(blocksOf("Note:\n- one\n* *two*\n\n3. $x$\n4. y\n-1 is no item")).toEqual([
    { spans: ["Note:"] },
    { items: [["one"], [{ emphasis: "em", spans: ["two"] }]] },
    { items: [[{ tex: "x", typed: "$x$", isDisplay: false }], ["y"]], start: 3 },
    { spans: ["-1 is no item"] },
  ]);
});

test("any text, once escaped, is only itself", () => {
  const pieces = ["$", "$$", "*", "**", "\\", "\n", "- ", "1. ", " ", "x", "^", ".", "\ufffc"];
  for (let seed = 1; seed <= 500; seed++) {
    const letters = [...noise(14, seed)];
    const text = letters.map((letter) => pieces[letter.charCodeAt(0) % 13]).join("");
    expect(blocksOf(escaped(text.trim()))).toEqual([{ spans: [text.trim()] }]);
  }
});

test("every formula in our lessons can be typeset, and no dollar is left over", () => {
  for (const text of LESSONS.flatMap(textsOf)) {
    // A single backslash in the source would be a control character, or would vanish.
    expect(proseOf(text)).not.toMatch(/[$\\]/);
    for (const { tex } of formulasIn(text)) {
      expect(tex).not.toMatch(/\p{Cc}/u);
      temml.renderToString(tex, { throwOnError: true });
    }
  }
});

const fixture = (name) => readFileSync(`tests/fixtures/lesson-version-3/${name}`, "utf8");

test("a file, a link and a draft of version 3 keep their text, and stay plain", async () => {
  const file = JSON.parse(fixture("file.json"));
  const { lesson: name } = parseLink(fixture("link.txt")).state;
  await receive(name);
  const [id, text] = fixture("draft.txt").split("\n");
  const storage = () => ({ length: 0, getItem: () => text });
  const draft = finished(new Drafts(storage, storage).read(id));
  for (const lesson of [read(fixture("file.json")), lessonNamed(name), draft]) {
    expect(lesson.isPlain).toBe(true);
    expect(JSON.parse(writeLesson(lesson))).toEqual(file);
  }
  expect(read(JSON.stringify(file.lesson)).isPlain).toBe(true);
  expect(read(JSON.stringify({ ...file, version: 4 })).isPlain).toBeUndefined();
});

test("given homework, a plain lesson is saved as version 4, and looks as it did", () => {
  const old = read(fixture("file.json"));
  old.experiments[1].number = 2;
  const text = writeLesson(old);
  expect(JSON.parse(text).version).toBe(4);
  expect(textsOf(read(text)).map(blocksOf)).toEqual(textsOf(old).map((it) => [{ spans: [it] }]));
});

const fileWith = (look) => `{"version": 4,\n"lesson": {"experiments": [{"look": "${look}"}]}}`;

test.each([
  ["\\tau = \\beta", "tau"],
  ["So \\frac{1}{2}", "frac"],
  ["$\\rho$", "rho"],
  ["where \\nu is small", "nu"],
  ["$x\\nu$", "nu"],
  ["a\\nabla u", "nabla"],
  ["$2\\pi$", "pi"],
  ["\\underline{u}", "underline"],
  ["\\$5", "\\$"],
])("%s with single backslashes is refused", (look, name) => {
  const advice = new RegExp(`line 2, \\\\${name} .*Double each backslash`);
  expect(() => read(fileWith(look))).toThrow(advice);
  expect(read(fileWith(look.replaceAll("\\", "\\\\"))).experiments[0].look).toBe(look);
});

test("true line breaks and tabs are read, and whatever the editor saves opens again", () => {
  for (const look of ["One.\\r\\nTwo", "It is:\\nu = y", 'a\\tb\\nthe \\u00e9 \\"x\\"'])
    expect(read(fileWith(look)).experiments[0].look).toBe(
      JSON.parse(`"${look}"`).replace("\r", ""),
    );
  const look = "$$a \nu$$ \nabla\tau \\tau";
  const saved = writeLesson({ title: "T", experiments: [{ title: "E", setup: "", look }] });
  expect(read(saved).experiments[0].look).toBe(look);
  const pasted = writeLesson({ title: "One\fpage", experiments: [{ title: "E", setup: "" }] });
  expect(read(pasted).title).toBe("Onepage");
});

test.each([
  ["הפרופיל הוא 1 - y^2.", ["1 - y^2"]],
  ["نیمرخ ۱ - y^2 است، و ۲ نه", ["۱ - y^2"]],
  ["ראו (1 - y)/2 (כאשר Re = 10), או −1", ["(1 - y)/2", "Re = 10", "−1"]],
  ["ב-100 נסו 1, 2, 3?", ["100", "1", "2", "3"]],
  ["שלום - עולם!", []],
])("in %s, the runs from left to right are %j", (text, runs) => {
  const parts = splitAtRuns(text);
  expect([parts.join(""), parts.filter((_, n) => n % 2)]).toEqual([text, runs]);
});
