import { readdirSync } from "node:fs";
import { inRoot, run } from "./shell.js";

/**
 * Runs a folder's tests with Node's own runner, whose versions disagree about folders and globs.
 * @param {string} folder
 * @param {string} [ending] of the files' names
 */
export function runNodeTests(folder, ending = ".test.js") {
  const names = readdirSync(inRoot(folder)).filter((name) => name.endsWith(ending));
  const files = names.map((name) => `${folder}/${name}`);
  run(process.execPath, ["--test", "--test-reporter=spec", ...files]);
}
