// npm run wasm [-- --quick]: the solver alone, into pkg/wasm/.

import { parseArgs } from "node:util";
import { installNodeModules } from "./lib/node-modules.js";
import { command } from "./lib/shell.js";
import { buildWasm } from "./lib/steps.js";

await command(() => {
  const { values } = parseArgs({ options: { quick: { type: "boolean" } } });
  installNodeModules();
  buildWasm(values);
});
