// Values in a JSON file that was typed by hand. Each knows where it stands, for its faults to say.

import { jsonParts, nearestName } from "../../solver/rust.ts";

export function quote(text: string): string {
  const letters = [...text.slice(0, 82).replace(/\s+/g, " ")];
  return `"${letters.slice(0, 40).join("")}${letters.length > 40 ? "…" : ""}"`;
}

/** Names are the same whatever their letter case, and whatever joins their words. */
const folded = (name: string): string =>
  name
    .normalize("NFKC")
    .replace(/[\s\p{Cf}\p{Pd}_−]/gu, "")
    .toLowerCase();

/** Exports leave control characters behind, which a page would draw as boxes. */
const printable = (text: string): string =>
  text
    .replace(/\r\n?/g, "\n")
    .replace(/(?![\n\t])\p{Cc}/gu, "")
    .trim();

export function findName<Name extends string>(
  given: string,
  names: readonly Name[],
): Name | undefined {
  return (
    names.find((name) => name === given.trim()) ??
    names.find((name) => folded(name) === folded(given))
  );
}

export class Value {
  /** `json` is as it was written. `place` begins each of its faults. A draft may have flaws. */
  constructor(
    readonly json: string,
    readonly place: string,
    private readonly isDraft = false,
  ) {}

  get isObject(): boolean {
    return this.json.trimStart().startsWith("{");
  }

  get isList(): boolean {
    return this.json.startsWith("[");
  }

  get isString(): boolean {
    return this.json.startsWith('"');
  }

  /** The same value, or a part of it, under another name in its faults. */
  at(place: string, json = this.json): Value {
    return new Value(json, place, this.isDraft);
  }

  fault(why: string): never {
    throw new Error(`${this.place}: ${why}`);
  }

  /** A fault that the editor can make, and so must be able to open and mend. */
  flaw(why: string): void {
    if (!this.isDraft) this.fault(why);
  }

  refuse(accepted: string): never {
    this.fault(`it accepts ${accepted}, not ${quote(this.isString ? this.text() : this.json)}.`);
  }

  /** A string's content, or a number as it was written: so `8` and `"8"` are the same. */
  text(longest = Number.POSITIVE_INFINITY): string {
    if (this.isObject || this.isList || this.json === "null") this.refuse("text in quotes");
    const text = this.isString ? printable(JSON.parse(this.json)) : this.json;
    const { length } = [...text];
    if (length > longest)
      this.flaw(`it has ${length} characters, and may have ${longest} at most.`);
    return text;
  }

  /** Its text, or `given`, as one of `names`. */
  name<Name extends string>(names: readonly Name[], given = this.text()): Name {
    return (
      findName(given, names) ??
      this.fault(
        `${quote(given)} is not one of ${names.join(", ")}. The nearest is ${nearestName(given, [...names])}.`,
      )
    );
  }

  /** A lone value stands for a list of one. */
  items(most: number): Value[] {
    if (!this.isList) return [this];
    const parts = jsonParts(this.json);
    if (parts.length > most)
      this.flaw(`it has ${parts.length} items, and may have ${most} at most.`);
    return parts.map(([, json], index) => this.at(`${this.place}, item ${index + 1}`, json));
  }

  /** An object's members under the names that they were given, repeats included. */
  entries(): [string, Value][] {
    if (!this.isObject) this.refuse("an object in { }");
    return jsonParts(this.json).map(([name, json]) => [name, this.at(this.place, json)]);
  }

  /** An object's members, which must be among `names`. One that is `null` is left out. */
  members<Name extends string>(names: readonly Name[]): Partial<Record<Name, Value>> {
    const found: Partial<Record<Name, Value>> = {};
    for (const [given, { json }] of this.entries()) {
      const name = this.name(names, given);
      if (json === "null") continue;
      if (found[name] && found[name].json !== json) this.fault(`${name} is given twice.`);
      found[name] = this.at(`${this.place}, ${name}`, json);
    }
    return found;
  }
}
