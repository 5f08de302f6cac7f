// Lesson files: the data that our own lessons are, as JSON.

import { catalogue, decodeFile, jsonParts, nearestName, parseNumber } from "../../solver/rust.ts";
import { parseLink } from "../../state/link.ts";
import { messageOf } from "../../state/notices.ts";
import { type FigureName, liveFigures } from "../figures.ts";
import { readNumber, readTolerance } from "../homework.ts";
import { type Experiment, type Lesson, PICTURES } from "../lesson.ts";
import { escaped, hasMarks, withTexts } from "../markup.ts";
import { asksNumber } from "../pages.ts";
import { checkBackslashes, withoutFalseCommands } from "./backslashes.ts";
import { findName, quote, Value } from "./json.ts";
import { LIMITS } from "./limits.ts";
import { readControl, readSetup } from "./read-controls.ts";

const VERSION = 4;

/** The last version with no homework, and no marks in its texts. */
const PLAIN_VERSION = 3;

export const UNTITLED = "Untitled lesson";

/** A lesson before it has a name in the address. */
export type Contents = Omit<Lesson, "id">;

const EXPERIMENT_MEMBERS = [
  "title",
  "question",
  "choices",
  "answer",
  "setup",
  "look",
  "watch",
  "isChartless",
  "controls",
  "figures",
  "task",
  "number",
  "tolerance",
  "hint",
  "explanation",
] as const satisfies (keyof Experiment)[];

const EXPECTED =
  'A lesson file is a JSON object, such as {"version": 4, "lesson": {"title": "…", "experiments": […]}}';

function numberIn(value: Value): number {
  try {
    return parseNumber(value.text());
  } catch {
    return Number.NaN;
  }
}

function readFlag(value: Value): boolean {
  const [yes, no] = [
    ["true", "1", "yes", "on"],
    ["false", "0", "no", "off"],
  ].map((words) => findName(value.text(), words));
  return yes || no ? Boolean(yes) : value.refuse("true or false");
}

/** A choice's place from 0, or its own words. */
function readAnswer(value: Value, choices: string[]): number {
  if (choices.length === 0) value.fault("there are no choices for it to name.");
  const counted = choices.findIndex((_, index) => index === numberIn(value));
  const worded = value.isString ? choices.indexOf(value.text()) : -1;
  if (counted >= 0 && worded >= 0 && counted !== worded) {
    value.fault(
      `${quote(value.text())} is both a choice and the place of another. Write ${worded} or ${counted}, with no quotes.`,
    );
  }
  if (counted < 0 && worded < 0)
    value.refuse(
      `a whole number from 0 (the first choice) to ${choices.length - 1}, or a choice's words`,
    );
  return Math.max(counted, worded);
}

/** A number that was typed in the editor is a number in the file, if JSON spells it so. */
const unquoted = (typed?: string | number): string | number | undefined =>
  String(Number(typed)) === typed ? Number(typed) : typed;

function readRightNumber(value: Value): string {
  const [text, names] = [value.text(LIMITS.title), Object.keys(liveFigures())];
  const figure = findName(text, names);
  try {
    if (!figure) readNumber(text);
  } catch (error) {
    value.flaw(
      /^[a-z][\w -]{2,}$/i.test(text)
        ? `${quote(text)} is neither a number nor a figure. The nearest figure is ${nearestName(text, names)}.`
        : messageOf(error),
    );
  }
  return figure ?? text;
}

const HOMEWORK_MEMBERS = ["task", "number", "tolerance", "hint"] as const;

function readHomework(
  given: Partial<Record<(typeof HOMEWORK_MEMBERS)[number], Value>>,
): Partial<Experiment> {
  const number = given.number?.text() ? readRightNumber(given.number) : undefined;
  const tolerance = given.tolerance?.text(LIMITS.title);
  for (const name of HOMEWORK_MEMBERS)
    if (!number && given[name]?.text()) given[name].flaw("it needs a number, the right answer.");
  let isShare = true;
  try {
    if (tolerance) ({ isShare } = readTolerance(tolerance));
  } catch (error) {
    given.tolerance?.flaw(`it accepts a distance or a share, as 0.05 or "1%". ${messageOf(error)}`);
  }
  if (isShare && given.number && numberIn(given.number) === 0)
    given.number.flaw("a share of 0 is nothing, so give a tolerance such as 0.001.");
  const [task, hint] = [given.task, given.hint].map((each) => each?.text(LIMITS.text));
  return { task, number, tolerance, hint };
}

/** Leaves out what says nothing, and puts the rest in the order of reading. */
function tidied(given: Experiment): Experiment {
  const [number, tolerance] = [given.number, given.tolerance].map(unquoted);
  const experiment = { ...given, number, tolerance };
  const kept = EXPERIMENT_MEMBERS.filter((name) => {
    const value = experiment[name];
    return name === "setup" || (Array.isArray(value) ? value.length > 0 : value || value === 0);
  });
  return Object.fromEntries(kept.map((name) => [name, experiment[name]])) as unknown as Experiment;
}

function readExperiment(value: Value, index: number, isOld: boolean): Experiment {
  const place = `Experiment ${index + 1}`;
  const [, heading] =
    value
      .at(place)
      .entries()
      .find(([name]) => findName(name, ["title"])) ?? [];
  const named = heading?.isString && heading.text() ? `${place} (${quote(heading.text())})` : place;
  const given = value.at(named).members(EXPERIMENT_MEMBERS);

  const question = given.question?.text(LIMITS.text);
  const choices = (given.choices?.items(LIMITS.choices) ?? []).map(
    (choice) => choice.text(LIMITS.text) || choice.fault("it is empty."),
  );
  if (choices.length > 0 && !question) given.choices?.flaw("they need a question.");
  const setup = given.setup ? readSetup(given.setup) : "";
  const { spec } = parseLink(setup).state;
  const watched = given.watch?.items(PICTURES.length).map((each) => each.name(PICTURES));
  const figures = given.figures
    ?.items(LIMITS.figures)
    .map((each) => each.name(Object.keys(liveFigures()) as FigureName[]));
  const isChartless = given.isChartless && readFlag(given.isChartless);
  if (isChartless && String(watched) === "chart" && parseLink(setup).state.chart === "error")
    given.watch?.flaw("it names only the chart, which isChartless leaves out.");
  const notes = isOld ? [] : undefined;
  const controls = given.controls
    ?.items(LIMITS.controls)
    .map((each) => readControl(each, spec, notes));
  return tidied({
    title: given.title?.text(LIMITS.title) || place,
    question,
    choices,
    answer: given.answer && readAnswer(given.answer, choices),
    setup,
    look: [given.look?.text(LIMITS.text), ...(notes ?? [])].filter(Boolean).join("\n"),
    watch: PICTURES.filter((picture) => watched?.includes(picture)),
    isChartless,
    controls,
    figures: [...new Set(figures)],
    ...readHomework(given),
    explanation: given.explanation
      ?.items(LIMITS.paragraphs)
      .map((paragraph) => paragraph.text(LIMITS.text))
      .filter(Boolean),
  });
}

function readVersion(value: Value): number {
  const version = numberIn(value);
  if (version > VERSION) {
    throw new Error(
      `This lesson has version ${quote(value.text())}, from a newer Rayleigh Channel. This one reads version ${VERSION}.`,
    );
  }
  if (!Number.isInteger(version) || version < 1) value.at("The file, version").refuse(`${VERSION}`);
  return version;
}

/** A file is checked as typed by hand. A link holds what the lab wrote, and a draft may have flaws. */
type Source = "file" | "link" | "draft";

/** The `lesson` member, or the whole file if it has been left without its wrapper. */
function lessonIn(text: string, source: Source): [lesson: Value, version?: number] {
  const start = text.trim();
  if (!start) throw new Error(`${EXPECTED}. This is empty.`);
  if (start.startsWith("```")) throw new Error(`${EXPECTED}. Remove the \`\`\` lines around it.`);
  if (!/^[{/#]/.test(start)) throw new Error(`${EXPECTED}, not ${quote(start)}.`);
  if (source !== "link") checkBackslashes(text);
  // Rust names the line of a comment that comes first.
  jsonParts(text);
  const file = new Value(text, "The file", source === "draft");
  const entries = file.entries();
  const has = (names: string[]): boolean => entries.some(([name]) => findName(name, names));
  // This comes before the members: a newer file's unknown ones are not the news.
  const [version] = entries.flatMap(([name, value]) =>
    findName(name, ["version"]) ? [readVersion(value)] : [],
  );
  if (has(["experiments"]) && !has(["lesson"])) return [file, version];
  const { keys, formula_keys } = catalogue();
  if (
    !has(["lesson"]) &&
    has(["case", "flow", ...[...keys, ...formula_keys].map(({ name }) => name)])
  ) {
    throw new Error(
      "This is a case file, which holds one flow and no lesson. Open it by Share > Open a case file, and then press Add to my lesson.",
    );
  }
  const { lesson } = file.members(["version", "lesson", "about"]);
  return [lesson ?? file.fault("lesson is missing."), version];
}

/** Throws the first fault, which names its experiment and its member. */
export function readLesson(bytes: Uint8Array, source: Source = "file"): Contents {
  if (bytes.length > catalogue().max_file_bytes)
    throw new Error("A lesson file may be at most 1 MB. This is larger.");
  const text = decodeFile(bytes);
  if (text === undefined)
    throw new Error("The lesson file is not UTF-8 or UTF-16 text. Save it as JSON, in UTF-8.");
  const [found, version] = lessonIn(text, source);
  const lesson = found.at("The lesson");
  const given = lesson.members(["title", "summary", "experiments", "id", "version"]);
  const experiments = given.experiments?.items(LIMITS.experiments) ?? [];
  if (experiments.length === 0) lesson.flaw("it needs one or more experiments.");
  const contents = {
    title: given.title?.text(LIMITS.title) || UNTITLED,
    summary: given.summary?.text(LIMITS.text) || undefined,
    experiments: experiments.map((each, n) => readExperiment(each, n, (version ?? 0) < VERSION)),
  };
  // A file that states no version is of the oldest that could hold it.
  const isOld = version ? version <= PLAIN_VERSION : !contents.experiments.some(asksNumber);
  return isOld && hasMarks(contents) ? { ...contents, isPlain: true } : contents;
}

/** In the oldest version that holds it. With no `indent`, it is as short as it can be. */
export function writeLesson(contents: Contents, indent = 0): string {
  const hasHomework = contents.experiments
    .map(tidied)
    .some((experiment) => HOMEWORK_MEMBERS.some((name) => name in experiment));
  const isOld = !hasHomework && (contents.isPlain || !hasMarks(contents));
  const { title, summary, experiments } =
    contents.isPlain && !isOld ? withTexts(contents, escaped) : contents;
  const lesson = { title, summary: summary || undefined, experiments: experiments.map(tidied) };
  const version = isOld ? PLAIN_VERSION : VERSION;
  return withoutFalseCommands(JSON.stringify({ version, lesson }, null, indent));
}
