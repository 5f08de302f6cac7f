// npm run lint: formatting, lints and types, for Rust, JavaScript and Python.

import { installNodeModules } from "./lib/node-modules.js";
import { EXTENSION_ENV, installPythonTools, PYTHON, WITH_EXTENSION } from "./lib/python.js";
import { findRust } from "./lib/rust.js";
import { attempt, command, Failure, run, say, tool } from "./lib/shell.js";
import { buildPackage, buildWasm } from "./lib/steps.js";
import { wasmToolchain } from "./lib/wasm-toolchain.js";

const DENY_WARNINGS = ["--", "-D", "warnings"];

await command(() => {
  const wasm = wasmToolchain();
  installNodeModules();
  installPythonTools();
  if (!attempt("cargo", ["fmt", "--version"]) || !attempt("cargo", ["clippy", "--version"])) {
    if (findRust().origin !== "rustup") {
      throw new Failure("rustfmt or Clippy is missing. Install them as you installed Rust.");
    }
    run("rustup", ["component", "add", "rustfmt", "clippy"]);
  }
  say("Formatting, and Biome");
  run("cargo", ["fmt", "--all", "--check"]);
  run(...tool("biome", "ci", "--error-on-warnings"));

  say("Ruff and mypy");
  run(PYTHON, ["-m", "ruff", "format", "--check", "--quiet"]);
  run(PYTHON, ["-m", "ruff", "check"]);
  run(PYTHON, ["-m", "mypy", "--config-file=python/pyproject.toml", "python/rayleigh_channel"]);

  say("Clippy, for this machine and for wasm");
  const everything = [...WITH_EXTENSION, "--package=bindgen", "--all-targets"];
  run("cargo", ["clippy", "--locked", ...everything, ...DENY_WARNINGS], { env: EXTENSION_ENV });
  wasm.cargo("clippy", ["--locked", "--lib", ...DENY_WARNINGS]);

  // The solver's types are generated with the wasm, and the benchmarks import the package.
  buildWasm();
  buildPackage();
  say("Types");
  run(...tool("tsc"));
  run(...tool("tsc", "--project", "scripts"));
});
