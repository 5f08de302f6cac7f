// npm test: sets up, builds, and runs every test that is quick enough for each change.

import { locate } from "./lib/browsers.js";
import { runNodeTests } from "./lib/node-tests.js";
import { command, run, say, tool } from "./lib/shell.js";
import { buildEverything } from "./lib/steps.js";

await command(() => {
  buildEverything();

  say("Rust");
  run("cargo", ["test"]);

  say("The package and its wasm, under Node");
  runNodeTests("tests/package");

  say("The page's units");
  run(...tool("vitest", "run"));

  say("Chromium");
  locate("chromium");
  run(...tool("playwright", "test"));

  say("Firefox");
  locate("firefox");
  runNodeTests("tests/cross-browser", "firefox.test.js");
});
