// The rooms of src/ use each other one way only.

import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

const FILES = readdirSync("src", { recursive: true })
  .map((name) => name.replaceAll("\\", "/"))
  .filter((name) => name.endsWith(".rs") && !/(^|\/)tests(\.rs$|\/)|^lib\.rs$/.test(name));

/** Without its comments, its own tests, and the attic's re-exports at the released paths. */
const codeOf = (file) =>
  readFileSync(`src/${file}`, "utf8")
    .split(/^mod tests \{/m)[0]
    .replace(/\/\/.*/g, "")
    .replace(/pub use crate::attic::[^;]*;/g, "");

/** The first name of each path in `a, b::{c, d}`. */
function headsOf(list) {
  const flat = list.replace(/\{[^{}]*\}/g, "");
  return flat === list ? (list.match(/(?<![:\w])\w+/g) ?? []) : headsOf(flat);
}

/** The room behind each name that lib.rs exports. `case` only passes these two on. */
const ROOM_OF = Object.fromEntries([
  ...[...codeOf("lib.rs").matchAll(/use (\w+)::([^;]+);/g)].flatMap(([, room, names]) =>
    names.match(/\w+/g).map((name) => [name, room]),
  ),
  ["Case", "problem"],
  ["Problem", "problem"],
]);

function usesOfRooms() {
  const uses = new Map();
  for (const file of FILES) {
    const room = file.split(/[/.]/)[0];
    const paths = [...codeOf(file).matchAll(/crate::(?:\{([^;]*)\};|(\w+))/g)];
    const used = paths.flatMap(([, list, name]) => (list ? headsOf(list) : [name]));
    const others = used.map((name) => ROOM_OF[name] ?? name).filter((other) => other !== room);
    uses.set(room, new Set([...(uses.get(room) ?? []), ...others]));
  }
  return uses;
}

/** The first circle that is found, as the rooms along it. */
function circleIn(uses, path = [], cleared = new Set()) {
  for (const room of path.length > 0 ? (uses.get(path.at(-1)) ?? []) : uses.keys()) {
    if (path.includes(room)) return [...path.slice(path.indexOf(room)), room];
    const circle = cleared.has(room) ? undefined : circleIn(uses, [...path, room], cleared);
    if (circle) return circle;
    cleared.add(room);
  }
}

test("no room of src/ comes back to itself through the rooms that it uses", () => {
  const uses = usesOfRooms();
  expect(circleIn(uses)).toBeUndefined();

  expect(uses.get("output")).toContain("simulation");
  uses.get("solve").add("simulation");
  expect(circleIn(uses)).toEqual(expect.arrayContaining(["solve", "simulation"]));
});
