// Going through the lessons, on the state alone. tests/endurance/ does it in the page.

import "./support.js";
import { expect, test, vi } from "vitest";
import { LESSONS, pageCount, pageOf } from "../../www/lessons/index.ts";
import { resolveLink } from "../../www/lessons/links.ts";
import { pagesOf } from "../../www/lessons/pages.ts";
import { formatLink, parseLink } from "../../www/state/link.ts";
import { Notices } from "../../www/state/notices.ts";
import { Store } from "../../www/state/store.ts";
import { edit } from "../../www/ui/actions/edit.ts";
import { choose, followClicker, turnPage } from "../../www/ui/lessons/turning.ts";

vi.stubGlobal("matchMedia", () => ({ matches: false }));
vi.stubGlobal("document", { querySelector: () => ({}) });

function labAt(link) {
  const store = new Store(resolveLink(link).state);
  return {
    store,
    notices: new Notices(),
    get state() {
      return store.state;
    },
    seek: (_, patch) => store.update(patch),
  };
}

const placeOf = ({ state }) => `${state.lesson} ${state.page}`;

const OTHER_VALUES = { wall: "sin", element: "cr", start: "impulsive", bdf: "3", adapt: "2" };

/** Each way to press a control. */
function pressesOf(control) {
  if (control.options)
    return control.options.map(
      ([, sets]) =>
        (lab) =>
          choose(lab, sets),
    );
  const changed = ({ spec }) =>
    control.define
      ? { define: spec.define.replace(new RegExp(`${control.define} = [\\d.]+`), "$&1") }
      : { [control]: OTHER_VALUES[control] ?? String(2 * spec[control]) };
  return [(lab) => edit(lab, changed(lab.state))];
}

test.each(LESSONS)("$id: each control does something, and Explain puts it back", (lesson) => {
  for (const { phase, number, experiment } of pagesOf(lesson)) {
    if (phase !== "look") continue;
    const link = (state) => formatLink({ ...state, lesson: "", page: 1 }, 0);
    const wanted = link(parseLink(experiment.setup).state);
    const point = (lab) => lab.store.update({ probe: [0.1, 0.2] });
    for (const presses of [[point], ...(experiment.controls ?? []).map(pressesOf)]) {
      const reached = presses.map((press) => {
        const lab = labAt(`lesson=${lesson.id}&page=${number}`);
        press(lab);
        const pressed = link(lab.state);
        turnPage(lab, 1);
        expect([...lab.notices.current], experiment.title).toEqual([]);
        expect([pageOf(lab.state).phase, link(lab.state)]).toEqual(["explain", wanted]);
        return pressed;
      });
      expect(new Set(reached).size, experiment.title).toBe(presses.length);
      expect(reached, experiment.title).not.toEqual([wanted]);
    }
  }
});

test("Back on a first page leads to the list, or to the page that one came from", () => {
  const [first, second] = LESSONS;
  const opened = labAt(`lesson=${second.id}`);
  turnPage(opened, -1);
  expect(placeOf(opened)).toBe(" 1");

  const lab = labAt(`lesson=${first.id}&page=${pageCount(first)}`);
  turnPage(lab, 1);
  expect(placeOf(lab)).toBe(`${second.id} 1`);
  turnPage(lab, -1);
  expect(placeOf(lab)).toBe(`${first.id} ${pageCount(first)}`);
});

test("one click too many, at either end, keeps the place", () => {
  const last = LESSONS.at(-1);
  for (const [id, page, by] of [
    [last.id, pageCount(last), 1],
    [last.id, 1, -1],
  ]) {
    const lab = labAt(`lesson=${id}&page=${page}`);
    followClicker(lab, by);
    expect(placeOf(lab)).toBe(`${id} ${page}`);
  }
  const finished = labAt(`lesson=${last.id}&page=${pageCount(last)}`);
  turnPage(finished, 1);
  followClicker(finished, -1);
  expect(placeOf(finished)).toBe(`${last.id} ${pageCount(last)}`);
});
