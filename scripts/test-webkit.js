// npm run test:webkit: the main flow in WebKitGTK, on a virtual display.

import { locate } from "./lib/browsers.js";
import { runNodeTests } from "./lib/node-tests.js";
import { command } from "./lib/shell.js";
import { buildEverything } from "./lib/steps.js";

await command(() => {
  locate("webkit");
  locate("display");
  buildEverything();
  runNodeTests("tests/cross-browser", "webkit.test.js");
});
