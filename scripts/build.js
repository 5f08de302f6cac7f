// npm run build: the site into dist/, and the JavaScript package into pkg/.

import { command } from "./lib/shell.js";
import { buildEverything } from "./lib/steps.js";

await command(buildEverything);
