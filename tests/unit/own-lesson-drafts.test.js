// Drafts in two tabs, and in a browser that will not store them.

import { beforeEach, expect, test, vi } from "vitest";
import { finished } from "../../www/lessons/own/drafts.ts";
import { Desk } from "../../www/ui/lessons/authoring/desk.ts";
import { FakeStorage } from "../support/own-lesson.js";

let listeners;

beforeEach(() => {
  listeners = {};
  vi.stubGlobal("localStorage", new FakeStorage());
  vi.stubGlobal("sessionStorage", new FakeStorage());
  vi.stubGlobal("addEventListener", (type, listener) =>
    Object.assign(listeners, { [type]: listener }),
  );
});

const titles = (desk) => desk.draft.experiments.map(({ title }) => title).join("");

function deskWith(letters) {
  const desk = new Desk();
  for (const title of letters) desk.add({ title, setup: "" });
  return desk;
}

function warnsOnLeaving() {
  const preventDefault = vi.fn();
  listeners.beforeunload({ preventDefault });
  return preventDefault.mock.calls.length > 0;
}

test("two tabs that never hear of each other both keep their work", () => {
  const [one, other] = [deskWith("AB"), new Desk()];
  const stale = other.draft.experiments[0];
  one.edit(one.draft.experiments[0], { look: "From one" });
  one.move(stale.key, 1);
  one.add({ title: "C", setup: "" });
  other.edit(stale, { question: "From the other" });
  other.add({ title: "D", setup: "" });
  const reloaded = new Desk();
  expect(titles(reloaded)).toBe("BACD");
  expect(reloaded.draft.experiments[1]).toMatchObject({
    look: "From one",
    question: "From the other",
  });
  expect(warnsOnLeaving()).toBe(false);
});

test("undo takes back each act in turn, even after a reload, and redo does it again", () => {
  const desk = deskWith("ABC");
  const keyAt = (at) => desk.draft.experiments[at].key;
  desk.deleteExperiment(keyAt(1));
  desk.move(keyAt(0), 1);
  for (const title of ["x", "xy"]) desk.edit(desk.draft.experiments[0], { title });
  desk.deleteDraft();
  expect([titles(desk), localStorage.size]).toEqual(["", 0]);
  const reloaded = new Desk();
  const retraced = (way) =>
    Array.from({ length: 5 }, () => reloaded.retrace(way) && titles(reloaded));
  expect(retraced("undo")).toEqual(["xyA", "CA", "AC", "ABC", "AB"]);
  expect(retraced("redo")).toEqual(["ABC", "AC", "CA", "xyA", ""]);
});

test("undo leaves what another tab has done since", () => {
  const [one, other] = [deskWith("AB"), new Desk()];
  one.edit(one.draft.experiments[0], { look: "From one" });
  one.deleteExperiment(one.draft.experiments[1].key);
  other.edit(other.draft.experiments[0], { title: "a" });
  other.add({ title: "C", setup: "" });
  one.retrace("undo");
  one.retrace("undo");
  expect([titles(one), one.draft.experiments[0].look]).toEqual(["aBC", undefined]);
});

test("a plain draft stays plain as it is edited, until marks are allowed", () => {
  const desk = new Desk();
  desk.begin({ title: "$5 *or* $6", isPlain: true, experiments: [] });
  desk.add({ title: "A", setup: "" });
  expect(desk.draft).toMatchObject({ title: "$5 *or* $6", isPlain: true });
  desk.allowMarks();
  expect(desk.draft).toMatchObject({ title: "\\$5 \\*or\\* \\$6", isPlain: false });
  desk.retrace("undo");
  expect(desk.draft).toMatchObject({ title: "$5 *or* $6", isPlain: true });
});

test("what one tab deletes while another types in it comes back", () => {
  const [one, other] = [deskWith("AB"), new Desk()];
  const typedIn = other.draft.experiments[1];
  one.deleteDraft();
  other.edit(typedIn, { title: "b" });
  expect(titles(new Desk())).toBe("Ab");
});

test("a copy is a new draft, and leaves the old one and its source alone", () => {
  const [desk, source] = [
    deskWith("A"),
    { title: "Ours", experiments: [{ title: "X", setup: "" }] },
  ];
  desk.begin(source);
  desk.edit(desk.experiment, { title: "Y" });
  expect([titles(desk), desk.drafts.list().length, source.experiments[0].title]).toEqual([
    "Y",
    2,
    "X",
  ]);
});

test("with storage full, a draft outlasts a reload, and is stored once there is room", () => {
  deskWith("A");
  localStorage.isFull = true;
  deskWith("B");
  const desk = new Desk();
  expect([titles(desk), desk.isAtRisk, warnsOnLeaving()]).toEqual(["AB", true, true]);
  desk.noteSaved();
  expect(warnsOnLeaving()).toBe(false);
  localStorage.isFull = false;
  desk.add({ title: "C", setup: "" });
  expect([titles(new Desk()), desk.isAtRisk]).toEqual(["ABC", false]);
});

test("a tab whose writes were refused does not overwrite one whose writes were not", () => {
  const [one, other] = [deskWith("A"), new Desk()];
  localStorage.isFull = true;
  one.add({ title: "B", setup: "" });
  localStorage.isFull = false;
  other.add({ title: "C", setup: "" });
  one.add({ title: "D", setup: "" });
  expect([titles(one), titles(other), localStorage.size]).toEqual(["ABD", "AC", 2]);
});

test("with no storage at all, the draft lasts as long as the page", () => {
  for (const name of ["localStorage", "sessionStorage"]) vi.stubGlobal(name, undefined);
  const desk = deskWith("AB");
  expect([titles(desk), desk.isAtRisk, warnsOnLeaving()]).toEqual(["AB", true, true]);
});

test("the answer follows its choice when blank ones are dropped", () => {
  const finish = (answer) =>
    finished({ experiments: [{ choices: ["", "No", " ", "Yes"], answer }] }).experiments[0];
  expect([3, 2, undefined].map(finish)).toEqual(
    [1, undefined, undefined].map((answer) => ({ choices: ["No", "Yes"], answer })),
  );
});
