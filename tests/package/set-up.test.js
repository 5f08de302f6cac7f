// What set-up does on other people's machines, whose programs are played by small scripts.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { inRoot, root } from "../../scripts/lib/shell.js";
import { scratchFolder } from "./installed.js";

const skip = process.platform === "win32" && "the stand-ins are shell scripts";

/** What `code` prints for an ordinary user who has only these programs. */
function onMachine(context, programs, code) {
  const home = scratchFolder(context);
  for (const [name, script] of Object.entries(programs)) {
    mkdirSync(dirname(join(home, name)), { recursive: true });
    writeFileSync(join(home, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  }
  const args = ["--input-type=module", "--eval", `process.getuid = () => 1000; ${code}`];
  const env = { HOME: home, PATH: join(home, "bin") };
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: root, env });
  return `${stdout}${stderr}`.replaceAll(home, "~");
}

const rust = (version, sysroot) => ({
  "bin/cargo": "",
  "bin/rustc": `case $1 in --version) echo rustc ${version};; *) echo ${sysroot};; esac`,
});
const RUSTUPS = "/nowhere/.rustup/toolchains/stable";
const HOMEBREWS = "/nowhere/homebrew/Cellar/rust";

test("the advice on Rust fits the way that it was installed", { skip }, (context) => {
  const setUp = `const { command } = await import("./scripts/lib/shell.js");
    await command((await import("./scripts/lib/wasm-toolchain.js")).wasmToolchain);`;
  for (const [programs, advice] of [
    [{}, /^\s*Rust is missing.*rustup\.rs/],
    [{ ".cargo/bin/rustup": "" }, /add ~\/\.cargo\/bin to PATH/],
    [{ "bin/rustup": "", "bin/rustc": "exit 1", "bin/cargo": "" }, /rustup default stable/],
    [{ "bin/rustup": "", ...rust("1.90.0", RUSTUPS) }, /1\.91 or later.*1\.90\.0.*rustup update/s],
    [{ "bin/rustup": "", ...rust("1.100.0", RUSTUPS) }, /target is missing.*rustup target add/s],
    [rust("1.91.0", HOMEBREWS), /target is missing.*brew uninstall rust.*rustup\.rs/],
    [{ ".cargo/bin/rustup": "", ...rust("1.95.0", HOMEBREWS) }, /Put ~\/\.cargo\/bin first/],
    [rust("1.75.0", "/nowhere/usr"), /1\.91 or later.*your system's.*rustup\.rs/],
    [rust("1.95.0", "/nowhere/usr"), /target is missing.*your system's.*rustup\.rs/],
  ]) {
    assert.match(onMachine(context, programs, setUp), advice);
  }
});

test("a snap's browser gets a temporary folder that it can read", { skip }, (context) => {
  const locate = `(await import("./scripts/lib/browsers.js")).locate("firefox");
    console.log((await import("node:os")).tmpdir());`;
  const folderFor = (script) => onMachine(context, { "bin/firefox": script }, locate);
  assert.match(folderFor('exec /snap/bin/firefox "$@"'), /^~\/snap\/firefox\/common\//);
  assert.equal(folderFor("exec /opt/firefox/firefox"), "/tmp\n");
});

test("every tool runs on the oldest Node of each line that is offered", () => {
  const { packages } = JSON.parse(readFileSync(inRoot("package-lock.json"), "utf8"));
  const { engines } = JSON.parse(readFileSync(inRoot("package.json"), "utf8"));
  const allows = (range, node) => {
    const [, sign, least] = range.match(/(\^|>=)?\s*([\d.]*)/);
    const sameLine = Number.parseInt(node, 10) === Number.parseInt(least, 10);
    return node.localeCompare(least, "en", { numeric: true }) >= 0 && (sign !== "^" || sameLine);
  };
  for (const node of engines.node.match(/[\d.]+/g)) {
    for (const [name, { engines: wanted, optional }] of Object.entries(packages)) {
      const ranges = (wanted?.node ?? "*").split("||").map((range) => range.trim());
      assert.ok(optional || ranges.some((range) => allows(range, node)), `${name} on ${node}`);
    }
  }
});
