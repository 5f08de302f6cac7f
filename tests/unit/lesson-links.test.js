// What a link to a lesson's page means, in the query or after the #.

import "./support.js";
import { expect, test } from "vitest";
import { LESSONS, pageCount, pageOf } from "../../www/lessons/index.ts";
import { isAstray, resolveLink } from "../../www/lessons/links.ts";
import { formatLink, parseLink } from "../../www/state/link.ts";
import { takeQuery } from "../../www/state/link-keys.ts";
import { edited } from "../../www/ui/actions/edit.ts";

function opened(text) {
  const { state, problems } = resolveLink(text);
  return [state.spec.nx, isAstray(pageOf(state), state), problems.length];
}

test.each([
  ["", [4, false, 0]],
  ["&", [4, false, 0]],
  ["&paused=0&embed=1", [4, false, 0]],
  ["&colour", [4, false, 1]],
  ["&field=<b>", [4, false, 1]],
  ["&nx=3", [3, true, 0]],
  ["&nx=0", [5, true, 1]],
  ["&version=1", [5, true, 0]],
  ["&flow=cavity", [24, true, 0]],
  ["&force_x=1", [5, true, 0]],
  ["&compare=none", [4, true, 0]],
])("page 8 with %j has its case, or is known not to", (more, expected) => {
  expect(opened(`#lesson=elements&page=8${more}`)).toEqual(expected);
});

test("view keys go on top of the set-up", () => {
  const { state, time } = resolveLink("lesson=elements&page=8&field=u&t=0.1");
  expect([state.field, state.compare, time]).toEqual(["u", "element", 0.1]);
});

test("every page's address, bare or written out, has the page's own case", {
  timeout: 120_000,
}, () => {
  for (const lesson of LESSONS) {
    for (let page = 1; page <= pageCount(lesson); page++) {
      const bare = `lesson=${lesson.id}&page=${page}`;
      for (const text of [bare, formatLink(resolveLink(bare).state, 0)])
        expect(opened(text).slice(1), text).toEqual([false, 0]);
    }
  }
});

test("an unknown lesson is named, and the rest is kept", () => {
  const { state, problems } = resolveLink("lesson=none-such&nx=3");
  expect([state.lesson, state.spec.nx]).toEqual(["", 3]);
  expect(problems).toEqual([expect.stringMatching(/^lesson accepts wall, .*not "none-such"/)]);
});

test.each([
  ["?id=7&utm_source=mail", "#nx=3", "?id=7&utm_source=mail", "nx=3"],
  ["?version=12", "", "?version=12", ""],
  ["?version=1&nx=3&id=7", "", "?id=7", "version=1&nx=3"],
  ["?flow=cavity&top_u=2&id=7", "", "?id=7", "flow=cavity&top_u=2"],
  ["?nx=3&ny=4", "#ny=6", "", "nx=3&ny=6"],
])("the query %s gives up the lab's keys alone", (query, hash, search, link) => {
  expect(takeQuery(query, hash)).toEqual({ search, link });
});

test("a look's own controls never lead astray, and an explanation has only its set-up", () => {
  const { state } = resolveLink("lesson=thin-layer&page=2");
  const strays = (page, edits) =>
    isAstray(pageOf({ ...state, page }), { ...state, spec: edited(state.spec, edits) });
  expect([
    strays(2, { dt: "0.01", ny: "20" }),
    strays(2, { nx: "3" }),
    strays(3, { ny: "20" }),
  ]).toEqual([false, true, true]);
});

test("no page sends the reader to another panel, and no set-up hangs on the gallery", () => {
  for (const experiment of LESSONS.flatMap(({ experiments }) => experiments)) {
    const { title, question, look = "", explanation, setup, controls = [] } = experiment;
    expect([question, look, ...explanation].join(" "), title).not.toMatch(
      /Parameters|Views|More settings/,
    );
    if (/\b(try|refine the|drag re|then make)/i.test(look)) expect(controls, title).not.toEqual([]);
    expect(parseLink(setup).flow, title).toBeUndefined();
  }
});
