// npm test: sets up, builds, and runs every test that is quick enough for each change.

import { locate } from "./lib/browsers.js";
import { command, run, say, tool } from "./lib/shell.js";
import { buildEverything } from "./lib/steps.js";

await command(() => {
  buildEverything();

  say("Rust");
  run("cargo", ["test"]);

  say("The page's units");
  run(...tool("vitest", "run"));

  say("Chromium");
  locate("chromium");
  run(...tool("playwright", "test"));
});
