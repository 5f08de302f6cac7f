// A lecturer's lesson in a link, and beside the hosted lab.

import "./support.js";
import { deflateSync, inflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { isOurs, lessonNamed, pageAfter, pageOf } from "../../www/lessons/index.ts";
import { isAstray, resolveLink } from "../../www/lessons/links.ts";
import { addressOfFile } from "../../www/lessons/own/fetch.ts";
import { receive, receiveFile } from "../../www/lessons/own/sources.ts";
import { formatLink, parseLink } from "../../www/state/link.ts";
import { directionOf } from "../../www/ui/lessons/direction.ts";
import { EXPERIMENT, fileOf, noise } from "../support/own-lesson.js";

const packed = (text) => `packed:${deflateSync(text).toString("base64url")}`;

async function opened(link) {
  await receive(parseLink(link).state.lesson);
  return resolveLink(link);
}

test("a file's lesson is named by its own text, as zlib in base 64", async () => {
  const { id } = await receiveFile(Buffer.from(fileOf([EXPERIMENT], "流れ")));
  const text = inflateSync(Buffer.from(id.replace("packed:", ""), "base64url"));
  expect(JSON.parse(text)).toEqual(JSON.parse(fileOf([EXPERIMENT], "流れ")));
});

test("a packed link opens its page's set-up, even when mail has wrapped it", async () => {
  const setup = "https://example.org/lab/#version=1&sides=open&lesson=wall&page=7&embed=1";
  const link = `lesson=${packed(fileOf([{ setup }, EXPERIMENT]))}`;
  for (const text of [link, link.replace(/.{70}/g, "$&\r\n"), `${link.replace(":", "%3A")}.`]) {
    const { state, problems } = await opened(text);
    expect([problems, state.spec.sides, state.page, state.embed]).toEqual([[], "open", 1, false]);
    expect(isAstray(pageOf(state), state)).toBe(false);
    expect(resolveLink(formatLink(state, 0)).state).toEqual(state);
  }
});

test("a lecturer's lesson is not ours, ends by itself, and is where a clicker begins", async () => {
  const first = pageOf((await opened(`lesson=${packed(fileOf([EXPERIMENT], "Alone"))}`)).state);
  const last = pageOf({ lesson: first.lesson.id, page: 99 });
  expect([isOurs(first.lesson), last.number]).toEqual([false, 3]);
  expect([pageAfter(first, -1), pageAfter(last, 1)]).toEqual([undefined, undefined]);
  expect(pageAfter(undefined, 1)).toBe(first);
});

test("a file cannot take the name of one of ours", async () => {
  const lesson = await receiveFile(Buffer.from(JSON.stringify({ id: "wall", experiments: [{}] })));
  expect([isOurs(lesson), lessonNamed("wall").title]).toEqual([false, "The oscillating wall"]);
});

test("a link that is cut anywhere, or has a letter changed, says so", async () => {
  const name = packed(fileOf([EXPERIMENT], "Cut"));
  for (let end = "packed:".length; end < name.length; end++)
    await expect(receive(name.slice(0, end)), `${end}`).rejects.toThrow(/cut short/);
  const changed = name.slice(0, 99) + (name[99] === "A" ? "B" : "A") + name.slice(100);
  await expect(receive(changed)).rejects.toThrow(/cut short or changed/);
});

test("a short link cannot unpack into a huge lesson", async () => {
  await expect(receive(packed(" ".repeat(2e7)))).rejects.toThrow(/at most 1 MB/);
});

test("the longest packed lesson fits a link, and a longer one is kept in the tab", async () => {
  const named = async (count) => {
    const slides = Array.from({ length: count }, (_, n) => ({ look: noise(5000, n + 1) }));
    const { id } = await receiveFile(Buffer.from(fileOf(slides)));
    expect(resolveLink(`lesson=${id}&page=${count}`).problems).toEqual([]);
    return id;
  };
  expect([await named(11), await named(12)]).toEqual([
    expect.stringMatching(/^packed:/),
    expect.stringMatching(/^kept:/),
  ]);
});

test.each(["week-3.json", "Course/Week 3 & 4.JSON", "../第3週.json"])(
  "the file name %s goes through a link unchanged",
  (lesson) => {
    const { state } = parseLink("");
    expect(parseLink(formatLink({ ...state, lesson }, 0)).state.lesson).toBe(lesson);
  },
);

const LAB = "https://lab.example/fluids/index.html?id=7#nx=3";

test("a file is looked for beside the lab", () => {
  expect(addressOfFile("week 3.json", LAB).href).toBe("https://lab.example/fluids/week%203.json");
  expect(addressOfFile("/all/a.json", LAB).href).toBe("https://lab.example/all/a.json");
  expect(() => addressOfFile("/sign-out?.json", LAB)).toThrow(/ends in \.json/);
  expect(() => addressOfFile("a.json", "file:///lab/index.html")).toThrow(/from disk/);
});

test.each([
  "https://other.example/a.json",
  "//other.example/a.json",
  "\\\\other.example\\a.json",
  "/\t/other.example/a.json",
  "http://lab.example/a.json",
  "https://lab.example:8443/a.json",
  "https://lab.example@other.example/a.json",
  "blob:https://lab.example/a.json",
  "data:application/json,a.json",
])("%s is not the lab's own site", (name) => {
  expect(() => addressOfFile(name, LAB)).toThrow(/only from its own site/);
});

test.each([
  ["Re = 100 ماذا يحدث عند", "rtl"],
  ["מה קורה?", "rtl"],
  ["א is the first letter", "ltr"],
  ["−0.5", "ltr"],
  ["流れ", "ltr"],
])("%s is written %s", (text, direction) => {
  expect(directionOf(text)).toBe(direction);
});
