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

/**
 * Outputs count too, so that one that was deleted or overwritten is made again.
 * @param {{ name: string, inputs: string[], outputs: string[], variant?: string }} step
 * @param {() => void} build
 */
export function whenStale({ name, inputs, outputs, variant = "" }, build) {
  const stamp = inRoot("target/stamps", name);
  const before = `${variant} ${digest(inputs)}`;
  const state = () => `${before} ${digest(outputs)}`;
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, "utf8") === state()) return;
  fs.rmSync(stamp, { force: true });
  build();
  fs.mkdirSync(dirname(stamp), { recursive: true });
  fs.writeFileSync(stamp, state());
}
