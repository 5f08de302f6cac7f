// The steps of the build. Each does nothing when its result is up to date.

import { copyFileSync, readFileSync, rmSync } from "node:fs";
import { join, relative } from "node:path";
import { installNodeModules } from "./node-modules.js";
import { writePackageTypes } from "./package-types.js";
import { TARGET } from "./rust.js";
import { Failure, inRoot, outputOf, root, run, say, tool } from "./shell.js";
import { isFresh, whenStale } from "./stale.js";
import { wasmToolchain } from "./wasm-toolchain.js";

const WASM = "pkg/wasm/rayleigh_channel_bg.wasm";

/** The same without what the page's first screen does not need. */
const FIRST_WASM = "pkg/wasm/first_screen.wasm";

/** The wasm that ships, but with its functions' names still in it, for the profiler. */
export const NAMED_WASM = "target/named.wasm";

/**
 * Most of the code runs once, so it is compiled for size. The hot loops ask for what they need
 * with `#[inline(always)]` and explicit SIMD. Cargo's own `opt-level = "s"` would not unroll
 * them, which makes a solve ten times as slow.
 */
const SMALL_CODE = [
  "force-attribute=optsize",
  "inline-threshold=15",
  "inlinehint-threshold=70",
  "unroll-threshold=250",
  "unroll-runtime=false",
].map((option) => `-Cllvm-args=-${option}`);

/** What the Rust library is compiled from. */
export const CRATE = ["src", "flows", "Cargo.toml", "Cargo.lock"];

/** @param {{ quick?: boolean }} [options] `quick` trades speed and size for a short rebuild */
export function buildWasm({ quick = false } = {}) {
  const profile = quick ? "wasm-quick" : "wasm";
  const recipe = ["scripts/lib/steps.js", "scripts/lib/wasm-toolchain.js", "tools/bindgen"];
  const step = { name: "wasm", inputs: [...CRATE, ...recipe], outputs: ["pkg/wasm"] };
  // The wasm that ships will do for any purpose.
  if (isFresh({ ...step, variant: "wasm" })) return;
  whenStale({ ...step, variant: profile }, () => {
    say("Compiling the solver to wasm (a few minutes, the first time)");
    compileWasm(profile, [], "pkg/wasm");
    if (quick) return copyFileSync(inRoot(WASM), inRoot(FIRST_WASM));

    say("Compiling it again without the studies, for the page's first load");
    compileWasm(profile, ["--no-default-features"], "target/first-wasm");
    requireSameImports("target/first-wasm");
    say("Optimising the wasm");
    optimiseWasm("target/first-wasm/rayleigh_channel_bg.wasm", FIRST_WASM);
    optimiseWasm(WASM, WASM);
  });
}

/**
 * Writes the wasm and its JavaScript bindings into a folder.
 * @param {string} profile
 * @param {string[]} features
 * @param {string} output
 */
function compileWasm(profile, features, output) {
  const { cargo, folder } = wasmToolchain();
  // As a cdylib alone: cargo skips link-time optimisation when it also makes an rlib.
  const library = ["--lib", "--crate-type", "cdylib", "--profile", profile];
  cargo("rustc", [...library, ...features, "--", ...SMALL_CODE]);

  const compiled = relative(root, join(folder, TARGET, profile, "rayleigh_channel.wasm"));
  const bindgen = ["run", "--quiet", "--package=bindgen", "--example=bindgen", "--profile=tool"];
  rmSync(inRoot(output), { recursive: true, force: true });
  run("cargo", [...bindgen, "--", compiled, output]);
}

/**
 * The page runs both wasm files with the bindings of the whole one.
 * @param {string} folder that of the other's own bindings
 */
function requireSameImports(folder) {
  const [whole, first] = ["pkg/wasm", folder].map((it) =>
    readFileSync(inRoot(`${it}/rayleigh_channel.js`), "utf8"),
  );
  const imports = first.match(/^ +__wb\w+: function[\s\S]*?^ {8}\},$/gm) ?? [];
  const stray =
    imports.length === 0 ? "(none was found)" : imports.find((it) => !whole.includes(it));
  if (stray) throw new Failure(`The two wasm files differ in an import:\n${stray}`);
}

/**
 * @param {string} input
 * @param {string} output
 */
function optimiseWasm(input, output) {
  // Merging large functions would make the browser slower to optimise the hot ones.
  const smallInlinesOnly = "--one-caller-inline-max-function-size=20";
  // The lowest addresses are the far end of the stack, so a constant may move into a load's offset.
  const passes = ["-O2", smallInlinesOnly, "--low-memory-unused"];
  run(...tool("wasm-opt", ...passes, "--debuginfo", input, "-o", NAMED_WASM));
  // Functions with like names have like code, and gzip looks back only 32 kB.
  run(
    ...tool("wasm-opt", "--reorder-functions-by-name", "--strip-debug", NAMED_WASM, "-o", output),
  );
}

/** @param {string[]} args */
function vite(...args) {
  console.error(outputOf(...tool("vite", "build", ...args)));
}

export function buildSite() {
  const recipe = ["vite.config.js", "scripts/vite", "package-lock.json", "tsconfig.json"];
  const inputs = ["index.html", "www", "pkg/wasm", ...recipe];
  whenStale({ name: "site", inputs, outputs: ["dist"] }, () => {
    say("Building the site");
    vite();
    vite("--mode", "single-file");
  });
}

export function buildPackage() {
  const recipe = ["scripts/lib/package-types.js", "package-lock.json", "tsconfig.json"];
  const inputs = ["js", "pkg/wasm", ...recipe];
  whenStale({ name: "package", inputs, outputs: ["pkg/lib"] }, () => {
    say("Building the JavaScript package");
    vite("--config", "js/vite.config.js");
    writePackageTypes();
  });
}

export function buildEverything() {
  installNodeModules();
  buildWasm();
  buildPackage();
  buildSite();
}
