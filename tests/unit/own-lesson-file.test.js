// Lesson files, as people write them by hand.

import "./support.js";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { LESSONS } from "../../www/lessons/index.ts";
import { readLesson, writeLesson } from "../../www/lessons/own/file.ts";
import { phasesOf } from "../../www/lessons/pages.ts";
import { readCaseFile, writeCaseFile } from "../../www/solver/rust.ts";
import { parseLink } from "../../www/state/link.ts";
import { EXPERIMENT, fileOf, MARKUP } from "../support/own-lesson.js";

const read = (text) => readLesson(Buffer.from(text));
const readOne = (changes) => read(fileOf([{ ...EXPERIMENT, ...changes }])).experiments[0];
const WEEK_3 = { title: "Week 3", experiments: [EXPERIMENT] };

test("the least example opens, with choices that are alike", () => {
  const text =
    '{ "version": 3, "lesson": { "title": "…", "experiments": [{ "title": "…", "question": "…", "choices": ["…", "…"], "answer": 0, "setup": "sides=open", "look": "…", "explanation": ["…"] }] } }';
  expect(read(text)).toEqual(JSON.parse(text).lesson);
});

test("the manual's example opens", () => {
  const [, text] = /```json(.*?)```/s.exec(readFileSync("docs/lesson-files.md", "utf8"));
  expect(read(text)).toEqual(JSON.parse(text).lesson);
});

test.each(LESSONS)("our lesson $id is a lesson file", ({ id, ...lesson }) => {
  const written = writeLesson(lesson, 2);
  expect(JSON.parse(writeLesson(read(written)))).toEqual(JSON.parse(written));
  expect(read(JSON.stringify({ id, version: 4, ...lesson }))).toEqual(read(written));
});

test("every Unicode encoding gives the same text", () => {
  const title = `Течение 流れ تدفق 𝜔 ${MARKUP}`;
  const text = fileOf([EXPERIMENT], title).replaceAll("\n", "\r\n");
  const utf32 = (marked) => Buffer.from(Uint32Array.from(marked, (c) => c.codePointAt(0)).buffer);
  for (const marked of [text, `\ufeff${text}`, `\n ${text}\x1a`]) {
    const utf16 = () => Buffer.from(marked, "utf16le");
    for (const bytes of [Buffer.from(marked), utf16(), utf16().swap16(), utf32(marked)])
      expect(readLesson(bytes)).toEqual({ ...WEEK_3, title, isPlain: true });
  }
});

test("members may have any letter case, and the wrapper and version may be left out", () => {
  const shouted = fileOf([EXPERIMENT]).replace(
    /"(\w+)":/g,
    (_, name) => `" ${name.toUpperCase()}":`,
  );
  for (const text of [
    shouted,
    JSON.stringify(WEEK_3),
    JSON.stringify({ version: "3.0", lesson: WEEK_3 }),
  ])
    expect(read(text)).toEqual(WEEK_3);
});

test.each([
  [{ answer: "1" }, { answer: 1 }],
  [{ answer: " Yes " }, { answer: 1 }],
  [
    { choices: [2, 4, 8], answer: 2 },
    { choices: ["2", "4", "8"], answer: 2 },
  ],
  [{ look: "One.\r\nTwo.\0" }, { look: "One.\nTwo." }],
  [{ explanation: "One." }, { explanation: ["One."] }],
  [{ is_chartless: "Yes" }, { isChartless: true }],
  [{ watch: ["Chart", "channel"] }, { watch: ["channel", "chart"] }],
  [{ figures: "exact-lag" }, { figures: ["exactLag"] }],
  [{ controls: ["Re-St", "element"] }, { controls: ["re_st", "element"] }],
  [
    { setup: { nx: 8, top_u: "1 + t", probe: [0.5, 0.9] } },
    { setup: "nx=8&top_u=1%20%2B%20t&probe=0.5_0.9" },
  ],
  [
    { controls: { label: "Mesh", options: [["Fine", { NY: "32", mesh: "no" }]] } },
    { controls: [{ label: "Mesh", options: [["Fine", { ny: 32, mesh: false }]] }] },
  ],
])("%j is read as %j", (given, meant) => {
  expect(readOne(given)).toEqual({ ...EXPERIMENT, ...meant });
});

test.each([
  [{ question: null, choices: [], answer: null }, ["look", "explain"]],
  [{ look: "" }, ["predict", "explain"]],
  [{ look: null, controls: ["nx"] }, ["predict", "look", "explain"]],
  [{ explanation: [] }, ["predict", "look", "explain"]],
  [{ explanation: null, answer: null, look: null }, ["predict", "look"]],
  [{ question: null, choices: null, answer: null, look: null }, ["explain"]],
  [{ question: null, choices: null, answer: null, look: null, explanation: null }, ["look"]],
])("with %j, the pages are %j", (changes, phases) => {
  expect(phasesOf(readOne(changes))).toEqual(phases);
});

const buttons = (sets) => ({ controls: [{ label: "L", options: [["A", sets]] }] });

test.each([
  [{ answer: 2 }, /, answer: .*from 0 \(the first choice\) to 1.*not "2"/],
  [{ answer: 0.5 }, /, answer: /],
  [{ choices: ["2", "4", "8"], answer: "2" }, /, answer: "2" is both .* Write 0 or 2/],
  [{ choices: null }, /, answer: there are no choices/],
  [{ question: "" }, /, choices: they need a question/],
  [{ choices: ["No", " "] }, /, choices, item 2: it is empty/],
  [{ qestion: "?" }, /: "qestion" is not one of .* The nearest is question\./],
  [{ Look: "Again" }, /: look is given twice/],
  [{ look: { en: "Hello" } }, /, look: it accepts text/],
  [{ look: "x".repeat(5001) }, /, look: it has 5001 characters, and may have 5000/],
  [{ setup: "nx=0" }, /, setup: nx /],
  [{ setup: "top_u=1%2B" }, /, setup: .*top_u/],
  [{ setup: "lesson=wall&page=2" }, /, setup: it names a lesson, and no case/],
  [{ figures: ["lag", "constructor"] }, /, figures, item 2: "constructor" is not one of/],
  [{ controls: [{ define: "a" }] }, /, controls, item 1, define: the set-up defines no number "a"/],
  [{ controls: [{ label: "L", options: [] }] }, /, controls, item 1: give define, or else/],
  [buttons({ nx: 0 }), /, controls, item 1, options, item 1: nx /],
  [buttons({ field: "<b>" }), /, field: field accepts/],
  [buttons({ lesson: "other.json" }), /: "lesson" is not one of/],
  [buttons({}), /: it sets no key/],
])("fault %# names the experiment and the member", (changes, fault) => {
  const reading = () => read(fileOf([EXPERIMENT, { ...EXPERIMENT, ...changes }]));
  expect(reading).toThrow(/^Experiment 2 \("Open ends"\)/);
  expect(reading).toThrow(fault);
});

test.each([
  ["", /This is empty/],
  ["[1]", /is a JSON object.*not "\[1\]"/],
  [`// Mine\n${fileOf([EXPERIMENT])}`, /line 1.*JSON has no comments/],
  [fileOf([EXPERIMENT]).replace('"look"', "“look”"), /line 15.*straight double quotes/],
  [fileOf([EXPERIMENT]).slice(0, -20), /not valid JSON/],
  [fileOf([]), /one or more experiments/],
  [fileOf(["Hello"]), /^Experiment 1: it accepts an object/],
  [fileOf(Array(101).fill({})), /101 items, and may have 100/],
  [fileOf([EXPERIMENT]) + " ".repeat(1e6), /at most 1 MB/],
  ['{"version": 5, "lesson": {"films": []}}', /from a newer Rayleigh Channel/],
  [Buffer.from(fileOf([EXPERIMENT], "Strömung"), "latin1"), /not UTF-8/],
  [
    `{"lesson": {"experiments": [{"look": ${"[".repeat(1e5)}${"]".repeat(1e5)}}]}}`,
    /look: it accepts text/,
  ],
])("bad file %# is refused with its cause", (text, fault) => {
  expect(() => read(text)).toThrow(fault);
});

test.each([
  [[]],
  [[{ choices: ["No", "Yes"], answer: 1 }]],
  [[{ look: "x".repeat(5001), explanation: Array(51).fill("y") }]],
  [[{ watch: ["chart"], isChartless: true }]],
  [[{ controls: [{ define: "a" }] }]],
  [[buttons({ nx: "0" })]],
  [[{ task: "T", hint: "H", tolerance: "wide" }]],
  [[{ number: "1,708" }]],
])("unfinished draft %# is refused as a lesson, and opens whole in the editor", (parts) => {
  const draft = { title: "T", experiments: parts.map((it) => ({ title: "E", setup: "", ...it })) };
  const bytes = Buffer.from(writeLesson(draft));
  expect(() => readLesson(bytes)).toThrow();
  expect(readLesson(bytes, "draft")).toEqual(draft);
});

test("an older lesson's button keeps the reading of a formula that is now refused", () => {
  const experiments = [{ ...EXPERIMENT, ...buttons({ force_x: "\\sqrt\\pi y" }) }];
  const [{ look, controls }] = read(fileOf(experiments)).experiments;
  expect(look).toMatch(/^Watch the profile.\n.*force_x/);
  expect(controls[0].options[0][1].force_x).toContain("(");
  expect(() => read(fileOf(experiments, "New", 4))).toThrow(/force_x/);
});

test("a case and a lesson are each known when given for the other", () => {
  expect(() => read(writeCaseFile(parseLink("flow=cavity").state.spec))).toThrow(
    /This is a case file/,
  );
  expect(() => readCaseFile(Buffer.from(fileOf([EXPERIMENT])))).toThrow(/This is a lesson/);
});
