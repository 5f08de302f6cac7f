// Skips a build step whose inputs have the same contents as when it last succeeded.

import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { inRoot } from "./shell.js";

/**
 * @param {string} path a file or folder of the checkout
 * @returns {string[]}
 */
function filesUnder(path) {
  const stats = fs.statSync(inRoot(path), { throwIfNoEntry: false });
  if (!stats) return [];
  if (!stats.isDirectory()) return [path];
  const names = fs.readdirSync(inRoot(path)).sort();
  return names.flatMap((name) => filesUnder(join(path, name)));
}

/** @param {string[]} paths */
function digest(paths) {
  const hash = createHash("sha256");
  for (const file of paths.flatMap(filesUnder)) {
    hash.update(`\0${file}\0`).update(fs.readFileSync(inRoot(file)));
  }
  return hash.digest("hex");
}

/** @typedef {{ name: string, inputs: string[], outputs: string[], variant?: string }} Step */

/** @param {Step} step */
const stampOf = ({ name }) => inRoot("target/stamps", name);

/** @param {Step} step */
const recipeOf = ({ variant = "", inputs }) => `${variant} ${digest(inputs)}`;

/**
 * Outputs count too, so that one that was deleted or overwritten is made again.
 * @param {Step} step
 */
export function isFresh(step) {
  const state = `${recipeOf(step)} ${digest(step.outputs)}`;
  return fs.existsSync(stampOf(step)) && fs.readFileSync(stampOf(step), "utf8") === state;
}

/**
 * @param {Step} step
 * @param {() => void} build
 */
export function whenStale(step, build) {
  if (isFresh(step)) return;
  const [stamp, before] = [stampOf(step), recipeOf(step)];
  fs.rmSync(stamp, { force: true });
  build();
  fs.mkdirSync(dirname(stamp), { recursive: true });
  fs.writeFileSync(stamp, `${before} ${digest(step.outputs)}`);
}
