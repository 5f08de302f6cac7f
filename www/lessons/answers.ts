// What a student has predicted and answered, kept in this browser and sent nowhere.

import type { Experiment } from "./lesson.ts";
import { taskOf } from "./pages.ts";

export interface Answers {
  /** The index of the choice. */
  prediction?: number;
  /** The number, as it was typed. */
  typed?: string;
  /** The student has asked whether that number is right. */
  isChecked?: boolean;
}

const PREFIX = "rayleigh-channel answers ";
const NAME_KEY = `${PREFIX}by`;

/** What the browser would not store lasts as long as the page. */
const unstored = new Map<string, string>();

function read(key: string): string {
  try {
    return unstored.get(key) ?? localStorage.getItem(key) ?? "";
  } catch {
    return "";
  }
}

function write(key: string, text: string): void {
  try {
    if (text) localStorage.setItem(key, text);
    else localStorage.removeItem(key);
    unstored.delete(key);
  } catch {
    unstored.set(key, text);
  }
}

/** A 64-bit FNV-1a hash of what was asked: so answers follow a lesson from its link to its file. */
function keyOf(experiment: Experiment): string {
  const { title, question, choices = [], setup } = experiment;
  let hash = 0xcbf29ce484222325n;
  const asked = JSON.stringify([title, question ?? "", choices, taskOf(experiment) ?? "", setup]);
  for (const byte of new TextEncoder().encode(asked))
    hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  return PREFIX + hash.toString(36);
}

export function answersTo(experiment: Experiment): Answers {
  try {
    return { ...JSON.parse(read(keyOf(experiment))) };
  } catch {
    return {};
  }
}

export function noteAnswers(experiment: Experiment, answers: Answers): void {
  write(keyOf(experiment), JSON.stringify({ ...answersTo(experiment), ...answers }));
}

export const forgetAnswers = (experiment: Experiment): void => write(keyOf(experiment), "");

export const studentName = (): string => read(NAME_KEY);

export const noteStudentName = (name: string): void => write(NAME_KEY, name);

/** Whether a reload would lose something. */
export const areAnswersAtRisk = (): boolean => [...unstored.values()].some(Boolean);
