// The Python package's tools, in an environment of their own, and its build for the tests.

import { copyFileSync, cpSync, existsSync, rmSync } from "node:fs";
import { attempt, Failure, inRoot, outputOf, run, say } from "./shell.js";
import { whenStale } from "./stale.js";
import { installSystemPackages } from "./system-packages.js";

const ENVIRONMENT = "target/python/venv";
const REQUIREMENTS = "python/requirements-dev.txt";

/** Where the package is put together for the tests. */
const SITE = inRoot("target/python/site");

const isWindows = process.platform === "win32";

/**
 * The library and the extension together. Cargo then gives their dependencies one set of features,
 * so that the extension reuses the library that the Rust tests have compiled.
 */
export const WITH_EXTENSION = [
  "--package=rayleigh-channel",
  "--package=rayleigh-channel-python",
  "--features=rayleigh-channel-python/extension",
];

/**
 * A program of a virtual environment.
 * @param {string} environment
 * @param {string} name
 */
export function programIn(environment, name) {
  return `${environment}/${isWindows ? "Scripts" : "bin"}/${name}`;
}

export const PYTHON = programIn(inRoot(ENVIRONMENT), "python");

/** For cargo, whenever it compiles the extension. */
export const EXTENSION_ENV = { PYO3_PYTHON: PYTHON, PYO3_BUILD_EXTENSION_MODULE: "1" };

/** @param {string} folder */
export function makeEnvironment(folder) {
  const python = isWindows ? "python" : "python3";
  if (attempt(python, ["-c", "import ensurepip"]) === undefined) {
    installSystemPackages("Python", ["python3-venv"], "Install Python 3.10 or later.");
  }
  if (outputOf(python, ["-c", "import sys; print(sys.version_info >= (3, 10))"]) !== "True") {
    throw new Failure(`${python} is too old. Install Python 3.10 or later.`);
  }
  run(python, ["-m", "venv", "--clear", folder]);
}

export function installPythonTools() {
  // An environment holds its own path, so it does not survive a move of the checkout.
  const step = { inputs: [REQUIREMENTS], outputs: [`${ENVIRONMENT}/pyvenv.cfg`], variant: PYTHON };
  whenStale({ name: "python-tools", ...step }, () => {
    say(`Installing Python's tools into ${ENVIRONMENT}`);
    makeEnvironment(inRoot(ENVIRONMENT));
    run(PYTHON, ["-m", "pip", "install", "--quiet", "--no-compile", "--requirement", REQUIREMENTS]);
  });
}

/** Builds the extension as the Rust tests are built, and runs pytest on the package. */
export function testPython() {
  run("cargo", ["build", ...WITH_EXTENSION, "--lib", "--tests"], { env: EXTENSION_ENV });
  const metadata = outputOf("cargo", ["metadata", "--no-deps", "--format-version=1"]);
  const folder = `${JSON.parse(metadata).target_directory}/debug`;
  const names = ["lib%.so", "lib%.dylib", "%.dll"];
  const built = names.map((name) => `${folder}/${name.replace("%", "rayleigh_channel_python")}`);

  rmSync(SITE, { recursive: true, force: true });
  cpSync(inRoot("python/rayleigh_channel"), `${SITE}/rayleigh_channel`, { recursive: true });
  const extension = `${SITE}/rayleigh_channel/_native.${isWindows ? "pyd" : "abi3.so"}`;
  copyFileSync(built.find(existsSync) ?? built[0], extension);
  const env = { PYTHONPATH: SITE, MPLBACKEND: "agg" };
  run(PYTHON, ["-m", "pytest", "--quiet", "python/tests"], { env });
}
