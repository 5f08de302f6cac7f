// npm start [-- --port N]: builds what is stale, and serves the site.

import { labOptions, openLab } from "../js/lab.js";
import { command } from "./lib/shell.js";
import { buildEverything } from "./lib/steps.js";

// Read first, so that a mistyped option is told before a long build.
const options = labOptions();
await command(async () => {
  buildEverything();
  await openLab(options);
});
