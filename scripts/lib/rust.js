// Checks the Rust on PATH, and says what to do about it. That depends on where it came from.

import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { attempt, Failure, findProgram, inRoot } from "./shell.js";

export const TARGET = "wasm32-unknown-unknown";

export const CARGO_HOME = process.env.CARGO_HOME ?? join(homedir(), ".cargo");

const NEEDED = readFileSync(inRoot("Cargo.toml"), "utf8").match(/^rust-version = "(.*)"/m)?.[1];
const GET_RUSTUP = "install Rust from https://rustup.rs, open a new terminal and run this again";
const TARGET_PACKAGES = `
    sudo apt-get install libstd-rust-dev-wasm32 lld    (Debian, Ubuntu)
    sudo dnf install rust-std-static-${TARGET}    (Fedora)
    sudo pacman -S rust-wasm    (Arch)`;

/**
 * @typedef {object} Rust
 * @property {string} version
 * @property {"rustup" | "homebrew" | "system"} origin
 * @property {string} [rustup] its path, if it is installed at all
 */

/** @returns {Rust} */
export function findRust(rustc = "rustc") {
  const rustup = findProgram("rustup", join(CARGO_HOME, "bin/rustup"));
  const version = attempt(rustc, ["--version"])?.match(/\d+\.\d+\.\d+/)?.[0];
  if (!version || !findProgram("cargo")) {
    const advice = !rustup
      ? `To get it, ${GET_RUSTUP}.`
      : findProgram("rustc")
        ? commandAdvice("rustup default stable")
        : `Open a new terminal, or add ${dirname(rustup)} to PATH.`;
    throw new Failure(`Rust is missing. ${advice}`);
  }
  const sysroot = attempt(rustc, ["--print", "sysroot"]) ?? "";
  if (rustup && /[\\/]toolchains[\\/]/.test(sysroot)) return { version, origin: "rustup", rustup };
  return { version, origin: /Cellar|homebrew/i.test(sysroot) ? "homebrew" : "system", rustup };
}

/** @param {string} line */
const commandAdvice = (line) => `Run:\n\n    ${line}\n`;

/**
 * rustup cannot change a Rust that it did not install.
 * @param {Rust} rust
 */
function switchAdvice({ origin, rustup }) {
  const whose = origin === "homebrew" ? "Homebrew's" : "your system's";
  if (rustup) {
    return `This Rust is ${whose}, and hides rustup's. Put ${dirname(rustup)} first in PATH.`;
  }
  const first = origin === "homebrew" ? "Run `brew uninstall rust`, then" : "To get another,";
  return `This Rust is ${whose}. ${first} ${GET_RUSTUP}.`;
}

/** @param {Rust} rust */
export function isTooOld({ version }) {
  return version.localeCompare(NEEDED ?? "", "en", { numeric: true }) < 0;
}

/** @param {Rust} rust */
export function requireRecent(rust) {
  if (!isTooOld(rust)) return;
  const pinned = "If it is still old, it is pinned: run `rustup default stable`.";
  const advice =
    rust.origin === "rustup" ? `${commandAdvice("rustup update")}\n${pinned}` : switchAdvice(rust);
  throw new Failure(`Rust ${NEEDED} or later is needed, and this is ${rust.version}. ${advice}`);
}

/** @param {Rust} rust */
export function targetAdvice(rust) {
  if (rust.origin === "rustup") return commandAdvice(`rustup target add ${TARGET}`);
  const mayHavePackage = rust.origin === "system" && process.platform === "linux";
  const packages = `\nOr install the system's package of the target:\n${TARGET_PACKAGES}\n`;
  return switchAdvice(rust) + (mayHavePackage ? packages : "");
}
