// npm run site: dist/, from whatever wasm is in pkg/wasm/.

import { existsSync } from "node:fs";
import { installNodeModules } from "./lib/node-modules.js";
import { command, Failure, inRoot } from "./lib/shell.js";
import { buildSite } from "./lib/steps.js";

await command(() => {
  if (!existsSync(inRoot("pkg/wasm"))) throw new Failure("There is no wasm yet: npm run wasm");
  installNodeModules();
  buildSite();
});
