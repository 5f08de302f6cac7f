// A table as text that a spreadsheet or a program can read.

/** With every digit that it has. Pictures are drawn from single precision, which has seven. */
function numberText(value: number): string {
  if (!Number.isFinite(value)) return "";
  const isSingle = Math.fround(value) === value && String(value).length > 12;
  return String(isSingle ? Number(value.toPrecision(7)) : value);
}

/** `separator` is a tab, or else the comma of a CSV, which becomes a semicolon beside decimal commas. */
export function tableText(
  rows: (string | number)[][],
  separator: "\t" | ",",
  hasDecimalCommas: boolean,
): string {
  const between = separator === "," && hasDecimalCommas ? ";" : separator;
  function cellText(cell: string | number): string {
    if (typeof cell === "number")
      return numberText(cell).replace(".", hasDecimalCommas ? "," : ".");
    // A spreadsheet would run such a text as a formula.
    const text = /^[-+=@]/.test(cell) ? `'${cell}` : cell;
    return text.includes(between) || /["\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  }
  return rows.map((row) => `${row.map(cellText).join(between)}\n`).join("");
}
