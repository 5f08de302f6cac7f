// Finds a Rust compiler that can build for wasm, setting one up if need be.

import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { CARGO_HOME, findRust, isTooOld, requireRecent, TARGET, targetAdvice } from "./rust.js";
import { attempt, Failure, findProgram, inRoot, outputOf, run, say } from "./shell.js";
import { installSystemPackages, mayInstall } from "./system-packages.js";

const RUSTUP_SECONDS = 90;
const DEBIAN_PACKAGES = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-clippy"];
const DEBIAN_FOLDER = inRoot("target/debian");
const DEBIAN_SOURCE = "/usr/lib/rustlib/src/rust";

/**
 * @typedef {object} Toolchain
 * @property {string} folder its target folder: two compilers cannot share one
 * @property {(subcommand: string, args: string[]) => void} cargo runs cargo for wasm
 */

function hasTarget() {
  const folder = attempt("rustc", ["--print", "target-libdir", "--target", TARGET]);
  return folder !== undefined && existsSync(folder);
}

function addTarget() {
  say(`Adding Rust's wasm target with rustup (for at most ${RUSTUP_SECONDS} s)`);
  attempt("rustup", ["target", "add", TARGET], { timeout: RUSTUP_SECONDS * 1000 });
  return hasTarget();
}

function hasDebianPackages() {
  const status = attempt("dpkg", ["--status", ...DEBIAN_PACKAGES]);
  return status?.match(/^Status: .* installed$/gm)?.length === DEBIAN_PACKAGES.length;
}

/**
 * Panic messages name source files, so the folders of this machine get neutral names.
 * @param {Record<string, string>} folders
 */
function rustFlags(folders) {
  const sources = join(CARGO_HOME, "registry", "src");
  // A registry's folder is named after its host, and exists only after a first download.
  run("cargo", ["fetch", "--target", TARGET]);
  const registries = existsSync(sources) ? readdirSync(sources).sort() : [];
  const renames = [
    ...registries.map((name) => [join(sources, name), "crates"]),
    ...Object.entries(folders),
  ];
  return [
    "-Ctarget-feature=+simd128",
    ...renames.map(([from, to]) => `--remap-path-prefix=${from}=${to}`),
  ].join("\x1f");
}

/** @returns {Toolchain} */
function usualToolchain() {
  const folder = inRoot("target");
  const sysroot = outputOf("rustc", ["--print", "sysroot"]);
  const env = { CARGO_ENCODED_RUSTFLAGS: rustFlags({ [sysroot]: "rust" }) };
  const common = ["--target", TARGET, "--target-dir", folder];
  return {
    folder,
    cargo: (subcommand, args) => run("cargo", [subcommand, ...common, ...args], { env }),
  };
}

/** Debian's compiler has no linker for wasm, but rustup's has one for any target. */
function wasmLinker() {
  const hostLibraries = outputOf("rustc", ["--print", "target-libdir"]);
  const find = () => findProgram(join(dirname(hostLibraries), "bin/rust-lld"), "wasm-ld");
  if (!find()) installSystemPackages("A linker for wasm", ["lld"], targetAdvice(findRust()));
  return find();
}

/**
 * Debian's compiler, with the standard library built from Debian's copy of its source.
 * @returns {Toolchain}
 */
function debianToolchain() {
  if (!hasDebianPackages()) {
    installSystemPackages("A Rust compiler for wasm", DEBIAN_PACKAGES, targetAdvice(findRust()));
  }
  requireRecent(findRust("/usr/bin/rustc"));
  const env = {
    RUSTC: "/usr/bin/rustc",
    RUSTC_BOOTSTRAP: "1",
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: wasmLinker(),
    CARGO_ENCODED_RUSTFLAGS: rustFlags({ [DEBIAN_SOURCE]: "rust" }),
  };
  const common = ["--target", TARGET, "--target-dir", DEBIAN_FOLDER, "-Zbuild-std=std,panic_abort"];
  return {
    folder: DEBIAN_FOLDER,
    cargo(subcommand, args) {
      // Left to itself, cargo would pick rustup's clippy.
      const program = subcommand === "clippy" ? "/usr/bin/cargo-clippy" : "/usr/bin/cargo";
      run(program, [subcommand, ...common, ...args], { env: { ...env, CARGO: "/usr/bin/cargo" } });
    },
  };
}

export function wasmToolchain() {
  const rust = findRust();
  if (process.env.RAYLEIGH_DEBIAN_RUST) return debianToolchain();
  // Debian's rustc-web is newer than its rustc, and takes its place.
  if (isTooOld(rust) && rust.origin === "system" && !rust.rustup && mayInstall) {
    return debianToolchain();
  }
  requireRecent(rust);
  if (hasTarget()) return usualToolchain();
  // An earlier build found that rustup does not help here: do not wait for it again.
  if (existsSync(DEBIAN_FOLDER) && hasDebianPackages()) return debianToolchain();
  if (rust.origin === "rustup" && addTarget()) return usualToolchain();
  if (mayInstall || hasDebianPackages()) return debianToolchain();
  throw new Failure(`Rust's wasm target is missing. ${targetAdvice(rust)}`);
}
