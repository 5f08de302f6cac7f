// npm run check:packages: installs the project in every way that it is offered.
// The git installs build the last commit from nothing, which takes minutes.

import { runNodeTests } from "./lib/node-tests.js";
import { command, say } from "./lib/shell.js";
import { buildEverything } from "./lib/steps.js";

await command(() => {
  buildEverything();
  say("From the tarball");
  runNodeTests("tests/package", "tarball.test.js");
  say("From a git address, with npm and with cargo (several minutes)");
  runNodeTests("tests/package", "git-install.slow.js");
  say("With pip, from a wheel and from a git address (several minutes)");
  runNodeTests("tests/package", "python-install.slow.js");
});
