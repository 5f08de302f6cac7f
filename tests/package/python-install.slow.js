// Each of these compiles the solver afresh, so only `npm run check:packages` runs them.

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { makeEnvironment, programIn } from "../../scripts/lib/python.js";
import { inRoot, outputOf, root, run } from "../../scripts/lib/shell.js";
import { scratchFolder } from "./installed.js";
import { finalError, fourDigits, L2_ERROR } from "./tutorial.js";

const USE = `
import importlib.resources, rayleigh_channel as rc
assert (importlib.resources.files(rc) / "py.typed").is_file()
print(rc.simulate(start="impulsive").trace.l2_error[-1])`;

/** A new environment outside the checkout, and a way to run its programs. */
function newUser(context) {
  const cwd = scratchFolder(context);
  const environment = join(cwd, "venv");
  makeEnvironment(environment);
  const pip = (...args) => run(programIn(environment, "python"), ["-m", "pip", ...args], { cwd });
  const output = (name, ...args) => outputOf(programIn(environment, name), args, { cwd });
  return { cwd, pip, output };
}

function checkInstalled({ output }) {
  assert.equal(fourDigits(output("python", "-c", USE)), L2_ERROR.impulsive);
  assert.equal(finalError(JSON.parse(output("rayleigh-channel", "run", "--json"))), L2_ERROR.exact);
}

test("pip installs the wheel", (context) => {
  const user = newUser(context);
  user.pip("wheel", "--quiet", "--no-deps", inRoot("python"));
  const wheel = readdirSync(user.cwd).find((name) => name.endsWith(".whl"));
  assert.match(wheel, /-abi3-/);
  user.pip("install", "--quiet", wheel);
  checkInstalled(user);
});

test("pip installs from a git address", (context) => {
  const [user, commit] = [newUser(context), outputOf("git", ["rev-parse", "HEAD"])];
  user.pip("install", "--quiet", `git+${pathToFileURL(root).href}@${commit}#subdirectory=python`);
  checkInstalled(user);
});
