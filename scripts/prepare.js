// npm runs this before it packs the project, which it also does to install from a git address.

import { resolve } from "node:path";
import { command, root } from "./lib/shell.js";
import { buildEverything } from "./lib/steps.js";

// It also runs after a plain `npm install` in the checkout, which asks for no build.
const { npm_command: npmCommand = "", npm_config_local_prefix: project = "" } = process.env;
const installingTools = ["install", "ci"].includes(npmCommand) && resolve(project) === root;

if (!installingTools) await command(buildEverything);
