// npm run test:long: the property tests at length, Rust's slow tests, the whole sweeps,
// and the browser's endurance tests.

import { locate } from "./lib/browsers.js";
import { command, run, say, tool } from "./lib/shell.js";
import { buildEverything } from "./lib/steps.js";

const env = { RAYLEIGH_LONG: "1", PROPTEST_CASES: process.env.PROPTEST_CASES ?? "5000" };

await command(() => {
  buildEverything();

  say(`Rust, with ${env.PROPTEST_CASES} cases for each property, and the tests marked #[ignore]`);
  run("cargo", ["test", "--profile=long", "--tests", "--", "--include-ignored"], { env });

  say("The gallery over all of its sliders");
  run(...tool("vitest", "run", "gallery-"), { env });

  say("Whole sweeps and endurance in Chromium");
  locate("chromium");
  run(...tool("playwright", "test", ...process.argv.slice(2)), { env });
});
