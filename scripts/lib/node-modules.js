// Keeps node_modules in step with package-lock.json.

import { existsSync, readFileSync } from "node:fs";
import { inRoot, npm, outputOf, say } from "./shell.js";

/**
 * @param {string} lockFile
 * @returns {Record<string, { version: string, optional?: boolean }>}
 */
function packagesOf(lockFile) {
  const path = inRoot(lockFile);
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")).packages : {};
}

function isUpToDate() {
  const installed = packagesOf("node_modules/.package-lock.json");
  return Object.entries(packagesOf("package-lock.json")).every(
    ([path, { version, optional }]) =>
      path === "" || optional || installed[path]?.version === version,
  );
}

export function installNodeModules() {
  if (isUpToDate()) return;
  say("Installing the JavaScript tools");
  const options = ["--ignore-scripts", "--include=dev", "--no-audit", "--no-fund"];
  // An enclosing `npm pack --dry-run` or `npm install --global` hands its settings down.
  console.error(outputOf(...npm("ci", ...options, "--no-dry-run", "--no-global")));
}
