// The set-up and the controls of an experiment in a file, checked by the rules of links and cases.

import { readingOf } from "../../flows/formulas.ts";
import { caseFileNotes } from "../../solver/formulas.ts";
import { catalogue, editCase, readCaseFile } from "../../solver/rust.ts";
import type { Case } from "../../solver/types.ts";
import { parseLink } from "../../state/link.ts";
import { givesCase } from "../../state/link-keys.ts";
import { messageOf } from "../../state/notices.ts";
import { DEFAULT_VIEW, type View } from "../../state/state.ts";
import type { Choice, Control } from "../lesson.ts";
import { attempt } from "./attempt.ts";
import { findName, quote, type Value } from "./json.ts";
import { LIMITS } from "./limits.ts";

const NOT_FOR_BUTTONS = ["lesson", "page", "embed", "pinned", "stirs"];

function caseKeys(): (keyof Case)[] {
  const { keys, formula_keys } = catalogue();
  return [...keys, ...formula_keys].map(({ name }) => name as keyof Case);
}

/** As a link has it: `[0.5, 0.7]` is `0.5_0.7`, and a shape is its kind and then its place. */
function linkText(value: Value): string {
  if (value.json === "null") return "";
  const { kind, place } = value.isObject ? value.members(["kind", "place"]) : { place: value };
  const parts = [kind ?? [], place?.items(2) ?? []].flat();
  return parts.map((part) => part.text()).join("_");
}

/** A link, or an object of the same keys. */
export function readSetup(value: Value): string {
  const setup = value.isObject
    ? value
        .entries()
        .map(([key, each]) => `${key}=${encodeURIComponent(linkText(each))}`)
        .join("&")
    : value.text();
  const { problems, state } = parseLink(setup);
  if (problems.length > 0) value.fault(problems.join(" "));
  if (state.lesson && !givesCase(setup))
    value.fault("it names a lesson, and no case. Open that page, and use Share > Copy a link.");
  return setup;
}

function readViewKey(key: keyof View, value: Value): unknown {
  if (key === "shape" && value.json === "null") return null;
  const { state, problems } = parseLink(`${key}=${encodeURIComponent(linkText(value))}`);
  return problems.length > 0 ? value.fault(problems[0]) : state[key];
}

/**
 * `notes` is given for an older lesson. A formula of its that is now refused keeps the reading that
 * it had, in brackets, and a note says so.
 */
function caseWith(spec: Case, texts: Record<string, string>, notes?: string[]): Case {
  try {
    return editCase(spec, texts);
  } catch (error) {
    const bytes = new TextEncoder().encode(JSON.stringify({ ...spec, ...texts, version: 3 }));
    const found = (notes && attempt(() => caseFileNotes(bytes))) ?? [];
    if (found.length === 0) throw error;
    notes?.push(...found);
    return readCaseFile(bytes);
  }
}

/** What an option sets, in the form that the state has it. */
function readSets(value: Value, spec: Case, notes?: string[]): Choice["options"][number][1] {
  const keys = [...caseKeys(), ...Object.keys(DEFAULT_VIEW)];
  const given = value.members(keys.filter((key) => !NOT_FOR_BUTTONS.includes(key)));
  const entries = Object.entries(given) as [string, Value][];
  if (entries.length === 0) value.fault("it sets no key.");
  const texts = entries
    .filter(([key]) => !(key in DEFAULT_VIEW))
    .map(([key, each]) => [key, each.text()]);
  let next: Case = Object.fromEntries(texts);
  try {
    next = caseWith(spec, Object.fromEntries(texts), notes);
  } catch (error) {
    value.flaw(messageOf(error));
  }
  return Object.fromEntries(
    entries.map(([key, each]) => [
      key,
      key in DEFAULT_VIEW ? readViewKey(key as keyof View, each) : (next[key as keyof Case] ?? ""),
    ]),
  );
}

function readOption(value: Value, spec: Case, notes?: string[]): Choice["options"][number] {
  const [name, sets, more] = value.items(LIMITS.options);
  if (!sets || more) value.refuse('a name and what it sets, as ["Fine", {"ny": 32}]');
  return [name.text(LIMITS.title), readSets(sets.at(value.place), spec, notes)];
}

function readDefinition(value: Value, spec: Case): Control {
  const names = readingOf(spec)
    .definitions.filter(({ number }) => number !== null)
    .map(({ name }) => name);
  const define = findName(value.text(), names);
  if (!define) value.flaw(`the set-up defines no number ${quote(value.text())}.`);
  return { define: define ?? value.text() };
}

export function readControl(value: Value, spec: Case, notes?: string[]): Control {
  if (!value.isObject) return value.name(caseKeys().filter((key) => key !== "stirs"));
  const { define, label, options } = value.members(["define", "label", "options"]);
  if (define && !label && !options) return readDefinition(define, spec);
  const listed = options?.items(LIMITS.options) ?? [];
  if (define || !label || listed.length === 0)
    value.fault("give define, or else label and options.");
  return {
    label: label.text(LIMITS.title),
    options: listed.map((each) => readOption(each, spec, notes)),
  };
}
