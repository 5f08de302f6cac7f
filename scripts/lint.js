// npm run lint: formatting, lints and types, for Rust and JavaScript.

import { installNodeModules } from "./lib/node-modules.js";
import { findRust } from "./lib/rust.js";
import { attempt, command, Failure, run, say, tool } from "./lib/shell.js";
import { buildPackage, buildWasm } from "./lib/steps.js";
import { wasmToolchain } from "./lib/wasm-toolchain.js";

const DENY_WARNINGS = ["--", "-D", "warnings"];

await command(() => {
  const wasm = wasmToolchain();
  installNodeModules();
  if (!attempt("cargo", ["fmt", "--version"]) || !attempt("cargo", ["clippy", "--version"])) {
    if (findRust().origin !== "rustup") {
      throw new Failure("rustfmt or Clippy is missing. Install them as you installed Rust.");
    }
    run("rustup", ["component", "add", "rustfmt", "clippy"]);
  }
  say("Formatting, and Biome");
  run("cargo", ["fmt", "--all", "--check"]);
  run(...tool("biome", "ci", "--error-on-warnings"));

  say("Clippy, for this machine and for wasm");
  run("cargo", ["clippy", "--locked", "--workspace", "--all-targets", ...DENY_WARNINGS]);
  wasm.cargo("clippy", ["--locked", "--lib", ...DENY_WARNINGS]);

  // The solver's types are generated with the wasm, and the benchmarks import the package.
  buildWasm();
  buildPackage();
  say("Types");
  run(...tool("tsc"));
  run(...tool("tsc", "--project", "scripts"));
});
