// Numbers as they stand in other people's tables.

export type Mark = "." | ",";

/** A cell that is a number, with either decimal mark. They differ for one such as 1,234. */
export type Readings = Partial<Record<Mark, number>>;

const GROUPED = (mark: string): string => `[1-9]\\d{0,2}(?:[${mark} '’]\\d{3})+`;
const shapeWith = (decimal: string, group: string): RegExp =>
  new RegExp(`^([-+]?)(${GROUPED(group)}|\\d*)(?:[${decimal}](\\d*))?(?:[ed]([-+]?\\d+))?$`, "i");
const SHAPES = { ".": shapeWith(".", ","), ",": shapeWith(",", ".") };

const RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";

/** In characters: no number is longer. */
const LONGEST = 64;

/** With ASCII digits, signs and spaces, and with 1.5×10⁻³ as 1.5e-3. */
function plain(cell: string): string {
  return cell
    .slice(0, LONGEST + 1)
    .replace(new RegExp(`[${RAISED}]+`, "g"), "^$&")
    .normalize("NFKC")
    .replace(/[−–—‐‑]/g, "-")
    .replace(/\s*[x×*·⋅]\s*10\^/, "e");
}

export function readingsOf(cell: string): Readings {
  const readings: Readings = {};
  // A comma at the end parts two cells.
  if (cell.endsWith(",") || cell.length > LONGEST) return readings;
  for (const mark of [".", ","] as const) {
    const [, sign, whole = "", fraction = "", exponent = "0"] =
      SHAPES[mark].exec(plain(cell)) ?? [];
    const value = Number(`${sign}${whole.replace(/\D/g, "")}.${fraction}e${exponent}`);
    if (Number.isFinite(value)) readings[mark] = value;
  }
  return readings;
}

export const isNumber = (cell: string): boolean => Object.keys(readingsOf(cell)).length > 0;

/** Whether it was meant as a number, though it may be mistyped. */
export const seemsANumber = (cell: string): boolean => /^[-+(]?[.,]?\d/.test(plain(cell));

export const isMissing = (cell: string): boolean =>
  /^(|-+|#?n\/?a|nan|null|none)$/i.test(plain(cell));

/** The one decimal mark that some of these cells show and none contradicts. */
export function markOf(cells: string[]): Mark | undefined {
  const marks = new Set(cells.map((cell) => String(Object.keys(readingsOf(cell)))));
  if (marks.has(".") === marks.has(",")) return undefined;
  return marks.has(".") ? "." : ",";
}
