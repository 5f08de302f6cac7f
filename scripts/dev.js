// npm run dev [-- VITE OPTIONS]: Vite's live-reloading server, on the quick wasm.

import { installNodeModules } from "./lib/node-modules.js";
import { command, run, tool } from "./lib/shell.js";
import { buildWasm } from "./lib/steps.js";

await command(() => {
  installNodeModules();
  buildWasm({ quick: true });
  run(...tool("vite", ...process.argv.slice(2)));
});
