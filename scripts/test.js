// npm test: sets up, builds, and runs every test that is quick enough for each change.

import { locate } from "./lib/browsers.js";
import { runNodeTests } from "./lib/node-tests.js";
import { EXTENSION_ENV, installPythonTools, testPython, WITH_EXTENSION } from "./lib/python.js";
import { command, run, say, tool } from "./lib/shell.js";
import { buildEverything } from "./lib/steps.js";

await command(() => {
  buildEverything();
  installPythonTools();

  say("Rust");
  run("cargo", ["test", ...WITH_EXTENSION], { env: EXTENSION_ENV });

  say("The Python package, and its notebook");
  testPython();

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
