// In JSON, "\tau" is a tab and "au". A file that is typed by hand is checked for such slips.

/** After \n or \t, these letters are TeX's, and hardly the start of a line or a column. */
const COMMANDS =
  /^(n(abla|eq|eg|otin|onumber|ewline|leq|geq|mid|parallel)|t(au|heta|imes|ilde|ext[a-z]*|an|anh|frac|o|op|ag|herefore|riangle|hinspace))$/;

/** These may be: "u = y" can begin a line. */
const DOUBTFUL = /^n(u|e|i|ot)$/;

const STRING = /"(?:[^"\\\n]+|\\.)*"?/g;
const ESCAPE = /\\(?:u[\da-fA-F]{4}|([a-zA-Z]+)|(.))/g;

/** `before` and `after` are the rest of its string. */
function isTeX(name: string, before: string, after: string): boolean {
  if (!/^[bfnrt"\\/]/.test(name) || /^[bf]./.test(name) || /^r[a-z]/.test(name)) return true;
  if (!DOUBTFUL.test(name)) return COMMANDS.test(name);
  const isInFormula = before.split("$").length % 2 === 0 && after.includes("$");
  return isInFormula || !/([.:;,!?] *|[\p{L}\p{N})$])$/u.test(before);
}

/** Throws at the first backslash that was meant to be seen. */
export function checkBackslashes(json: string): void {
  for (const { 0: text, index: start } of json.matchAll(STRING)) {
    for (const { 0: whole, 1: letters, 2: sign, index } of text.matchAll(ESCAPE)) {
      const name = letters ?? sign;
      const before = text.slice(Math.max(0, index - 500), index);
      if (!name || !isTeX(name, before, text.slice(index, index + 500))) continue;
      const [line, typed] = [json.slice(0, start).split("\n").length, whole.slice(0, 30)];
      const other = DOUBTFUL.test(name) ? " For a new line, write \\u000a in place of \\n." : "";
      throw new Error(
        `On line ${line}, ${typed} has a single backslash, which JSON takes as a code. Double each backslash, as \\${typed}.${other}`,
      );
    }
  }
}

/** Spells a true line break, tab or other code so that it cannot be taken for TeX. */
export function withoutFalseCommands(json: string): string {
  return json.replace(ESCAPE, (whole, name?: string) => {
    if (!name || !isTeX(name, "", "")) return whole;
    const code = JSON.parse(`"\\${name[0]}"`).charCodeAt(0);
    return `\\u${code.toString(16).padStart(4, "0")}${name.slice(1)}`;
  });
}
