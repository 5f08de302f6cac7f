// The two courses, and their syllabus in the manual.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { COURSES } from "../../www/lessons/courses.ts";
import { LESSONS } from "../../www/lessons/index.ts";
import { asksNumber, pagesOf } from "../../www/lessons/pages.ts";

const link = (words, keys) => `[${words}](../dist/rayleigh-channel.html#${keys})`;

const homeworkOf = (lessons) =>
  lessons.flatMap(pagesOf).filter((page) => page.phase === "look" && asksNumber(page.experiment));

function rowOf({ topic, lessons }, index) {
  const shown = lessons.map(({ id, title }) => link(title, `lesson=${id}`));
  const set = homeworkOf(lessons).map(({ lesson, number, experiment }) =>
    link(experiment.title, `lesson=${lesson.id}&page=${number}`),
  );
  return `| ${index + 1} | ${topic} | ${shown.join("; ")} | ${set.join("; ")} |\n`;
}

test("each course has ten weeks, each week a homework, and no lesson or experiment has another's name", () => {
  const weeks = COURSES.flatMap(({ weeks }) => weeks);
  expect(weeks.filter(({ lessons }) => homeworkOf(lessons).length === 0)).toEqual([]);
  for (const { weeks } of COURSES) expect(weeks.length).toBe(10);
  const names = LESSONS.flatMap(({ id, experiments }) => [
    id,
    ...experiments.map((it) => it.title),
  ]);
  expect(names.filter((name, n) => names.indexOf(name) < n)).toEqual([]);
});

// `npx vitest run tests/unit/courses -u` writes its tables again.
test("the syllabus is the list of weeks", async () => {
  const [opening] = readFileSync("docs/courses.md", "utf8").split(`## ${COURSES[0].title}`);
  const head = "| week | topic | demonstration | homework |\n|---|---|---|---|\n";
  const tables = COURSES.map(
    ({ title, weeks }) => `## ${title}\n\n${head}${weeks.map(rowOf).join("")}`,
  );
  await expect(opening + tables.join("\n")).toMatchFileSnapshot("../../docs/courses.md");
});
