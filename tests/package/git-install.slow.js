// Each of these builds the last commit from nothing, so only `npm run check:packages` runs them.

import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { outputOf, root, run } from "../../scripts/lib/shell.js";
import { checkInstalled, install, scratchFolder } from "./installed.js";
import { finalError, L2_ERROR } from "./tutorial.js";

const repository = pathToFileURL(root).href;
const commit = outputOf("git", ["rev-parse", "HEAD"]);

test("npm installs from a git address", async (suite) => {
  const project = scratchFolder(suite);
  install(project, ["--allow-git=root", `git+${repository}#${commit}`]);
  await checkInstalled(suite, project);
});

test("cargo installs from a git address", (context) => {
  const prefix = scratchFolder(context);
  run("cargo", ["install", "--git", repository, "--rev", commit, "--root", prefix], {
    cwd: prefix,
  });
  const json = outputOf(join(prefix, "bin/rayleigh-channel"), ["run", "--json"], { cwd: prefix });
  assert.equal(finalError(JSON.parse(json)), L2_ERROR.exact);
});
