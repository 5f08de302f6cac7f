// Imports in www/ go one way. Imports of types count too.

import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

/** From the ground up. A file may import from its own part, and from any part on an earlier line. */
const LAYERS = [
  ["host/"],
  ["solver/", "tables/"],
  ["state/"],
  ["runs/"],
  ["flows/", "views/", "lab.ts"],
  ["lessons/", "export/"],
  ["ui/kit/"],
  ["ui/actions/"],
  ["ui/controls/", "ui/figures/"],
  ["ui/adapt/", "ui/charts/"],
  ["ui/lessons/", "ui/bodies/"],
  ["ui/sharing/", "ui/gallery/", "ui/editor/", "ui/equations/", "ui/own-data/"],
  ["ui/shell/"],
  ["ui/page.ts"],
  ["main.ts"],
];

const IMPORTS = new Map(
  readdirSync("www", { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => name.replaceAll("\\", "/"))
    .map((file) => {
      const found = readFileSync(`www/${file}`, "utf8").matchAll(
        /(?:from |import\()"(\.[^"]+\.ts)"/g,
      );
      return [file, [...found].map(([, path]) => posix.join(posix.dirname(file), path))];
    }),
);

const partOf = (file) => LAYERS.flat().find((part) => file.startsWith(part));
const heightOf = (file) => LAYERS.findIndex((parts) => parts.includes(partOf(file)));

test("every file has a layer, and imports nothing from above or beside it", () => {
  expect([...IMPORTS.keys()].filter((file) => !partOf(file))).toEqual([]);
  expect(IMPORTS.get("main.ts")).toContain("lab.ts");
  const wrong = [...IMPORTS].flatMap(([file, imported]) =>
    imported
      .filter((other) => partOf(other) !== partOf(file) && heightOf(other) >= heightOf(file))
      .map((other) => `${file} imports ${other}`),
  );
  expect(wrong).toEqual([]);
});

test("every part that is fetched later goes through loadPart", () => {
  const bare = /(?<!loadPart\(\s*\(\) =>\s*)\bimport\(["`]/;
  const files = [...IMPORTS.keys()];
  expect(files.filter((file) => bare.test(readFileSync(`www/${file}`, "utf8")))).toEqual([]);
});

test("no file imports itself, however far round", () => {
  const cleared = new Set();
  function visit(file, path) {
    if (cleared.has(file)) return;
    expect(path, [...path, file].join(" → ")).not.toContain(file);
    for (const other of IMPORTS.get(file) ?? []) visit(other, [...path, file]);
    cleared.add(file);
  }
  for (const file of IMPORTS.keys()) visit(file, []);
});
