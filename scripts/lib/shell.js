// Running other programs. Like everything that set-up needs, this uses only Node's own modules.

import { spawnSync } from "node:child_process";
import { accessSync, constants, readFileSync, statSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";

/** The top of the checkout. */
export const root = resolve(import.meta.dirname, "../..");

/** A failure whose message is all that the user needs: it is shown without a stack. */
export class Failure extends Error {}

/** @typedef {{ cwd?: string, env?: NodeJS.ProcessEnv, timeout?: number }} Options */

/**
 * @param {string} program
 * @param {string[]} args
 * @param {Options} options
 * @param {import("node:child_process").StdioOptions} stdio
 */
function spawn(program, args, options, stdio) {
  const { error, status, signal, stdout } = spawnSync(program, args, {
    cwd: root,
    ...options,
    env: { ...process.env, ...options.env },
    stdio,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  if (error) throw new Failure(`Could not run ${program}: ${error.message}`);
  if (status !== 0) {
    throw new Failure(`Failed (${signal ?? `exit ${status}`}): ${program} ${args.join(" ")}`);
  }
  return stdout;
}

/**
 * Runs a program in the user's sight, and throws if it fails.
 * @param {string} program
 * @param {string[]} args
 * @param {Options} [options]
 */
export function run(program, args, options = {}) {
  spawn(program, args, options, "inherit");
}

/**
 * Runs a program for its standard output, and throws if it fails.
 * @param {string} program
 * @param {string[]} args
 * @param {Options} [options]
 */
export function outputOf(program, args, options = {}) {
  return spawn(program, args, options, ["ignore", "pipe", "inherit"]).trim();
}

/**
 * Runs a program that may be missing or fail, in silence. Then there is no output.
 * @param {string} program
 * @param {string[]} args
 * @param {Options} [options]
 */
export function attempt(program, args, options = {}) {
  try {
    return spawn(program, args, options, ["ignore", "pipe", "ignore"]).trim();
  } catch {
    return undefined;
  }
}

/**
 * The command line for npm. On Windows `npm` is a batch file, which only a shell can start.
 * @param {string[]} args
 * @returns {[string, string[]]}
 */
export function npm(...args) {
  const script = process.env.npm_execpath;
  return script?.endsWith("npm-cli.js") ? [process.execPath, [script, ...args]] : ["npm", args];
}

/**
 * The command line for a program in node_modules, without the wait for npx.
 * @param {string} name
 * @param {string[]} args
 * @returns {[string, string[]]}
 */
export function tool(name, ...args) {
  const { packages } = JSON.parse(readFileSync(inRoot("package-lock.json"), "utf8"));
  const folder = Object.keys(packages).find((folder) => packages[folder].bin?.[name]);
  if (!folder) throw new Failure(`No package in package-lock.json has the program ${name}.`);
  return [process.execPath, [inRoot(folder, packages[folder].bin[name]), ...args]];
}

/**
 * The first of these programs that is on PATH, or at the absolute path given.
 * @param {string[]} names
 */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const suffix = process.platform === "win32" ? ".exe" : "";
  return names
    .flatMap((name) => folders.map((folder) => resolve(folder, name + suffix)))
    .find((path) => {
      try {
        accessSync(path, constants.X_OK);
        return statSync(path).isFile();
      } catch {
        return false;
      }
    });
}

/** @param {string[]} parts */
export function inRoot(...parts) {
  return join(root, ...parts);
}

/** @param {string} message */
export function say(message) {
  // Standard output belongs to the command: `npm pack --json` builds, and is then parsed.
  console.error(`\n» ${message}`);
}

/**
 * The body of a command: a foreseen failure ends it with one message.
 * @param {() => unknown} body
 */
export async function command(body) {
  try {
    await body();
  } catch (error) {
    const badOption = String(Object(error).code).startsWith("ERR_PARSE_ARGS");
    if (!(error instanceof Failure || badOption)) throw error;
    console.error(`\n${Object(error).message}`);
    process.exitCode = 1;
  }
}
