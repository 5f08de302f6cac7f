// Numbers as people read them.

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** Plain text that a program can read back, such as 2.595e-3. */
export function scientific(value: number, digits = 4): string {
  return value.toExponential(digits - 1).replace("e+", "e");
}

/** The same, but with no exponent where a person would write none: 3.613, or 0.05204. */
export function readable(value: number, digits = 4): string {
  const size = Math.abs(Number(value.toPrecision(digits)));
  if (size !== 0 && (size < 0.01 || size >= 1e6)) return scientific(value, digits);
  return size < 10 ** digits ? value.toPrecision(digits) : value.toFixed(0);
}

/** A few significant figures, with a true minus sign. */
export function short(value: number, digits = 3): string {
  const size = Math.abs(value);
  const rounded = Number(value.toPrecision(digits));
  const isPlain = size === 0 || (size >= 1e-3 && size < 1e5);
  return (isPlain ? String(rounded) : rounded.toExponential().replace("e+", "e")).replaceAll(
    "-",
    "−",
  );
}

/** A time, with as many decimals as tell one step from the next, so that its width holds still. */
export function timeText(time: number, dt: number): string {
  let decimals = 3;
  const finest = Math.max(decimals, 3 - Math.floor(Math.log10(dt)));
  while (decimals < finest && Number(dt.toFixed(decimals)) !== dt) decimals++;
  return time.toFixed(decimals);
}

export function powerOfTen(exponent: number): string {
  if (exponent === 0) return "1";
  const digits = [...String(Math.abs(exponent))].map((digit) => SUPERSCRIPTS[Number(digit)]);
  return `10${exponent < 0 ? "⁻" : ""}${digits.join("")}`;
}

export function capitalised(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}
