// Someone's own points and formulas, and their text in a link: a line for each, such as
// `profile|Poiseuille|4y(1-y)`, or `probe|measured|0_0.1_0.5_0.32` for the points (0, 0.1) and (0.5, 0.32).

export type OwnData = {
  /** The id of the plot that it lies over. */
  plot: string;
  label: string;
} & ({ formula: string } | { points: [along: number, value: number][]; isJoined: boolean });

export const OWN_DATA_LIMITS = { sets: 8, points: 2000, label: 60 };

/** Stands before points that are joined by a line. */
const JOINED = "line_";

/** A label as a link can hold it. */
export function tidyLabel(text: string): string {
  const letters = [...text.replaceAll("|", "∣").replace(/\s+/g, " ").trim()];
  return letters.slice(0, OWN_DATA_LIMITS.label).join("").trim();
}

function readSet(line: string): OwnData | undefined {
  const [name, label = "", ...rest] = line.split("|");
  const [set, body] = [{ plot: name.replace(/\s/g, ""), label: tidyLabel(label) }, rest.join("|")];
  if (!set.plot || !body.trim()) return undefined;
  const [, joined, list] =
    body.replace(/\s/g, "").match(/^(line_)?([-.\d][-+.\de]*_[-+.\de_]*)$/) ?? [];
  if (!list) return { ...set, formula: body.trim() };
  const numbers = list.split("_").map(Number.parseFloat);
  const count = numbers.length / 2;
  if (count % 1 || count > OWN_DATA_LIMITS.points || !numbers.every(Number.isFinite))
    return undefined;
  const points = Array.from({ length: count }, (_, n): [number, number] => [
    numbers[2 * n],
    numbers[2 * n + 1],
  ]);
  return { ...set, points, isJoined: Boolean(joined) };
}

export function readOwnData(text: string): OwnData[] | undefined {
  const sets = text
    .split("\n")
    .filter((line) => line.trim())
    .map(readSet);
  const good = sets.filter((set) => set !== undefined);
  return good.length === sets.length && good.length <= OWN_DATA_LIMITS.sets ? good : undefined;
}

export function writeOwnData(sets: OwnData[]): string {
  const lines = sets.map((set) => {
    const body =
      "formula" in set ? set.formula : (set.isJoined ? JOINED : "") + set.points.flat().join("_");
    return [set.plot, set.label, body].join("|");
  });
  // Mail and Markdown take these signs for their own. Half a surrogate pair cannot be encoded.
  return encodeURIComponent(lines.join("\n").replace(/\p{Surrogate}/gu, "\ufffd")).replace(
    /[()*!'~]|[-._]$/g,
    (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}
