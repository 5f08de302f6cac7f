// The solver reads JSON and judges the values. This refuses only what JSON cannot carry, which
// JSON.stringify would drop, or turn into null, without a word.

/** "Object", "Array", "Map", "BigInt" and so on; unlike instanceof, it works across realms. */
function kindOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

function describe(value: unknown): string {
  if (value == null || typeof value === "number") return String(value);
  return `a value of type ${kindOf(value)}`;
}

function checkMembers(holder: object, path: string, ancestors: object[]): void {
  const members = Array.isArray(holder)
    ? Array.from(holder, (value, index) => [`${path}[${index}]`, value])
    : Object.entries(holder)
        .filter(([, value]) => value !== undefined)
        .map(([key, value]) => [path ? `${path}.${key}` : key, value]);

  for (const [key, value] of members) {
    if (ancestors.includes(value)) throw new TypeError(`${key} contains itself.`);
    const kind = kindOf(value);
    if (kind === "Object" || kind === "Array") {
      checkMembers(value, key, [...ancestors, value]);
    } else if (!Number.isFinite(value) && !["String", "Boolean", "Null"].includes(kind)) {
      throw new TypeError(
        `${key} cannot be ${describe(value)}: a case holds finite numbers, names, true and false.`,
      );
    }
  }
}

export function caseToJson(input: object): string {
  if (kindOf(input) !== "Object") {
    throw new TypeError(`A case is an object such as { nx: 8 }, not ${describe(input)}.`);
  }
  checkMembers(input, "", [input]);
  return JSON.stringify(input);
}

export function optionsToJson(study: string, options: object): string {
  if (kindOf(options) !== "Object") {
    throw new TypeError(`The options of ${study} are an object, not ${describe(options)}.`);
  }
  const isTyped = (value: unknown): value is Float64Array => ArrayBuffer.isView(value);
  const plain = Object.fromEntries(
    Object.entries(options).map(([key, value]) => [key, isTyped(value) ? [...value] : value]),
  );
  checkMembers(plain, "", [options]);
  return JSON.stringify(plain);
}
