// Questions that take a number: in files, as students answer them, and over a reload.

import "./support.js";
import { expect, test, vi } from "vitest";
import { answersTo, areAnswersAtRisk, noteAnswers } from "../../www/lessons/answers.ts";
import { isRight, momentOf, readNumber } from "../../www/lessons/homework.ts";
import { readLesson, writeLesson } from "../../www/lessons/own/file.ts";
import { phasesOf, taskOf } from "../../www/lessons/pages.ts";
import { EXPERIMENT, FakeStorage, fileOf } from "../support/own-lesson.js";

const readOne = (experiment) =>
  readLesson(Buffer.from(fileOf([experiment], "T", 4))).experiments[0];

test.each([
  ...["5.58", "5,58", " 5.58e0 ", "558E-2", "５．５８", "Cd = 5.58", "≈ 5.58", "0.558*10^1"].map(
    (text) => [text, 5.58],
  ),
  ["pi/2", Math.PI / 2],
  ["π²/4", Math.PI ** 2 / 4],
  ["−1/8", -0.125],
  ["sqrt(2)/2", Math.SQRT1_2],
  ["1/e", Math.exp(-1)],
  ["1.2×10^-3", 0.0012],
  ["57°", 57],
])("%s is %d", (text, value) => {
  expect(readNumber(text)).toBeCloseTo(value, 12);
});

test.each([
  ["1,708", /ambiguous: write 1708 or 1.708|ambiguous: write 1.708 or 1708/],
  ["1/2pi", /ambiguous/],
  ["2×103", /ambiguous/],
  ["5%", /two readings/],
  ["", /Type a number/],
  ...["5 58", "1 1/2", "1.2.3", "x", "re", "2t", "1/0", "sqrt(-1)", "5 m", "1; 2", "<b>"].map(
    (text) => [text, /./],
  ),
])("%j is refused", (text, why) => {
  expect(() => readNumber(text)).toThrow(why);
});

test.each([
  [undefined, [-202, -198], [-202.1, 200]],
  ["0,5 %", [-201, -199], [-201.1, -198.9]],
  [0.1, [-200.1, -199.9], [-200.11, -199.89]],
  ["± 1/2", [-200.5], [-200.6]],
  [0, [-200], [-200.0001]],
])("with the tolerance %j, %j pass for −200 and %j do not", (tolerance, right, wrong) => {
  const passes = (answer) => isRight(answer, -200, { tolerance });
  expect([...right, ...wrong].filter(passes)).toEqual(right);
});

test.each([
  [
    { number: "5.58", tolerance: "0.5" },
    { number: 5.58, tolerance: 0.5 },
  ],
  [
    { number: "pi/2", tolerance: "2%", hint: "H" },
    { number: "pi/2", tolerance: "2%", hint: "H" },
  ],
  [{ number: "Exact-Lag" }, { number: "exactLag" }],
  [
    { number: 0, tolerance: 1e-9 },
    { number: 0, tolerance: 1e-9 },
  ],
])("%j is read as %j, and saved as version 4", (given, meant) => {
  const experiment = readOne(given);
  expect(experiment).toEqual({ title: "Experiment 1", setup: "", ...meant });
  expect(JSON.parse(writeLesson({ title: "T", experiments: [experiment] }))).toEqual({
    version: 4,
    lesson: { title: "T", experiments: [experiment] },
  });
});

test.each([
  [{ number: "unknwons" }, /number: "unknwons" is neither .* nearest figure is unknowns/],
  [{ number: "constructor" }, /number: "constructor" is neither/],
  [{ number: "1,708" }, /number: .*ambiguous/],
  [{ number: [1, 2] }, /number: it accepts text/],
  [{ number: 0 }, /number: a share of 0/],
  [{ number: 1, tolerance: "-1%" }, /tolerance: .*negative/],
  [{ number: 1, tolerance: "wide" }, /tolerance: it accepts a distance or a share/],
  [{ hint: "H" }, /hint: it needs a number/],
  [{ tolerance: 1 }, /tolerance: it needs a number/],
])("%j is refused", (given, fault) => {
  expect(() => readOne(given)).toThrow(fault);
});

test.each([
  [{ question: "Q" }, ["look"], "Q"],
  [{ question: "Q", explanation: "E" }, ["look", "explain"], "Q"],
  [{ question: "Q", task: "T" }, ["predict", "look"], "T"],
  [EXPERIMENT, ["predict", "look", "explain"], undefined],
])("with a number, %j has the pages %j", (given, phases, task) => {
  const experiment = readOne({ ...given, number: 1 });
  expect([phasesOf(experiment), taskOf(experiment)]).toEqual([phases, task]);
});

test("a figure is taken where its set-up is paused, or else at the end", () => {
  const setups = ["t=0.5&paused=1", "t=0.5", "paused=1", "t=9&paused=1"];
  expect(setups.map((setup) => momentOf({ setup }).time)).toEqual([0.5, 2, 2, 2]);
});

test("answers are stored under what was asked, and a full storage is known", () => {
  vi.stubGlobal("localStorage", new FakeStorage());
  noteAnswers(EXPERIMENT, { prediction: 1 });
  noteAnswers(EXPERIMENT, { typed: "5,58" });
  const again = [{ explanation: [] }, { choices: ["Yes", "No"] }, { setup: "nx=3" }];
  expect(again.map((changes) => answersTo({ ...EXPERIMENT, ...changes }))).toEqual([
    { prediction: 1, typed: "5,58" },
    {},
    {},
  ]);
  expect([localStorage.size, areAnswersAtRisk()]).toEqual([1, false]);
  localStorage.isFull = true;
  noteAnswers(EXPERIMENT, { typed: "6" });
  expect([answersTo(EXPERIMENT).typed, areAnswersAtRisk()]).toEqual(["6", true]);
});
