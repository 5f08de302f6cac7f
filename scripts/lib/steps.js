// The steps of the build. Each does nothing when its result is up to date.

import { rmSync } from "node:fs";
import { join, relative } from "node:path";
import { installNodeModules } from "./node-modules.js";
import { writePackageTypes } from "./package-types.js";
import { TARGET } from "./rust.js";
import { inRoot, outputOf, root, run, say, tool } from "./shell.js";
import { isFresh, whenStale } from "./stale.js";
import { wasmToolchain } from "./wasm-toolchain.js";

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
    const { cargo, folder } = wasmToolchain();
    say("Compiling the solver to wasm (a few minutes, the first time)");
    // As a cdylib alone: cargo skips link-time optimisation when it also makes an rlib.
    cargo("rustc", ["--lib", "--crate-type", "cdylib", "--profile", profile, "--", ...SMALL_CODE]);

    const compiled = relative(root, join(folder, TARGET, profile, "rayleigh_channel.wasm"));
    const bindgen = ["run", "--quiet", "--package=bindgen", "--example=bindgen", "--profile=tool"];
    rmSync(inRoot("pkg/wasm"), { recursive: true, force: true });
    run("cargo", [...bindgen, "--", compiled, "pkg/wasm"]);

    if (quick) return;
    say("Optimising the wasm");
    const wasm = "pkg/wasm/rayleigh_channel_bg.wasm";
    // Merging large functions would make the browser slower to optimise the hot ones.
    const smallInlinesOnly = "--one-caller-inline-max-function-size=20";
    run(...tool("wasm-opt", "-O2", smallInlinesOnly, "--debuginfo", wasm, "-o", NAMED_WASM));
    // Functions with like names have like code, and gzip looks back only 32 kB.
    run(
      ...tool("wasm-opt", "--reorder-functions-by-name", "--strip-debug", NAMED_WASM, "-o", wasm),
    );
  });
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
