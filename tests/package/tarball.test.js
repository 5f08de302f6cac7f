import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { npm, outputOf } from "../../scripts/lib/shell.js";
import { checkInstalled, install, scratchFolder } from "./installed.js";

test("the tarball works outside the checkout, without Rust", async (suite) => {
  const project = scratchFolder(suite);
  // What npm prints differs between its versions, so the folder is asked for the name.
  outputOf(...npm("pack", "--loglevel=warn", "--pack-destination", project));
  const [filename] = readdirSync(project);

  // Any call on cargo would now fail.
  install(project, [`./${filename}`], { RUSTC: "no-rust-here" });

  await suite.test("it brings no other package, and runs nothing at install", () => {
    const { packages } = JSON.parse(readFileSync(join(project, "package-lock.json"), "utf8"));
    assert.deepEqual(Object.keys(packages), ["", "node_modules/rayleigh-channel"]);
    assert.ok(!packages["node_modules/rayleigh-channel"].hasInstallScript);
  });
  await checkInstalled(suite, project);
});
