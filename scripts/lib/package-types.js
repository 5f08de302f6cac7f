// The package's type declarations.

import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { inRoot, run, tool } from "./shell.js";

const DATA_TYPE =
  /^(?:\/\*\*\n(?: \*.*\n)+)?export (?:interface \w+.*\{\n(?: .*\n)*\}|type [\s\S]*?;)$/gm;
const LOADER_TYPE = /^export \w+ (?:Sync)?Init(?:Input|Output)\b/m;

/** @param {string} path */
const read = (path) => readFileSync(inRoot(path), "utf8");

export function writePackageTypes() {
  run(...tool("tsc", "--project", "js"));
  rmSync(inRoot("pkg/lib/case-to-json.d.ts"));

  // Only the data's types: the loader's mention the DOM, which a Node project does not know.
  const generated = read("pkg/wasm/rayleigh_channel.d.ts").match(DATA_TYPE) ?? [];
  const data = generated.filter((declaration) => !LOADER_TYPE.test(declaration));
  writeFileSync(inRoot("pkg/lib/data.d.ts"), `${data.join("\n\n")}\n`);

  const index = read("pkg/lib/index.d.ts").replace("../pkg/wasm/rayleigh_channel.js", "./data.js");
  writeFileSync(inRoot("pkg/lib/index.d.ts"), index);
}
