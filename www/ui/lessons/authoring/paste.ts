// Plain text keeps no superscripts: 10³ from a web page or a document would be pasted as 103.

const RAISED = 'sup, [style*="vertical-align:super"], [style*="vertical-align: super"]';
const LOWERED = 'sub, [style*="vertical-align:sub"], [style*="vertical-align: sub"]';
/** Pages often hold a formula twice: once to be seen, and once as MathML. */
const UNREAD = 'style, script, annotation, annotation-xml, [aria-hidden="true"]';

const SIGNS = "0123456789+-−=()ni";
const SCRIPTS = { "^": "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁼⁽⁾ⁿⁱ", _: "₀₁₂₃₄₅₆₇₈₉₊₋₋₌₍₎ₙᵢ" };

/** In Unicode's small signs if it has them all, and else as ^(…) or _(…). */
function shifted(mark: keyof typeof SCRIPTS, text = ""): string {
  const signs = [...text.trim()];
  const small = signs.map((sign) => SCRIPTS[mark][SIGNS.indexOf(sign)]);
  if (small.every(Boolean)) return small.join("");
  return mark + (signs.length > 1 ? `(${signs.join("")})` : signs[0]);
}

function spell(node: Node): string {
  if (node instanceof Text) return node.data.replace(/\s+/g, " ");
  if (!(node instanceof Element) || node.matches(UNREAD)) return "";
  const tex = node.localName === "math" && node.querySelector('[encoding="application/x-tex"]');
  if (tex) return `$${tex.textContent?.trim()}$`;
  const isMath = node.namespaceURI?.endsWith("MathML") && node.children.length > 0;
  const parts = [...(isMath ? node.children : node.childNodes)].map(spell);
  const [all, [first, second, third]] = [parts.join(""), parts];
  if (node.matches(RAISED)) return shifted("^", all);
  if (node.matches(LOWERED)) return shifted("_", all);
  if (node.matches("msup")) return first + shifted("^", second);
  if (node.matches("msub, msubsup")) return first + shifted("_", second) + shifted("^", third);
  if (node.matches("mfrac")) return `((${first})/(${second}))`;
  if (node.matches("msqrt")) return `√(${all})`;
  if (node.matches("mroot")) return `(${first})^(1/(${second}))`;
  if (node.matches("td, th")) return `${all} `;
  if (node.matches("li")) return `- ${all.trim()}\n`;
  if (node.matches("p, h1, h2, h3, h4")) return `${all.trim()}\n\n`;
  return node.matches("br, div, tr") ? `${all}\n` : all;
}

export function keepPowersOfPastes(box: HTMLInputElement | HTMLTextAreaElement): void {
  box.onpaste = (event): void => {
    const html = event.clipboardData?.getData("text/html") ?? "";
    if (!/<(su[bp]|math)\b|vertical-align: ?su/i.test(html)) return;
    // A parsed document is inert: it runs and fetches nothing.
    const spelt = spell(new DOMParser().parseFromString(html, "text/html").body).trim();
    const text = spelt.replace(
      box instanceof HTMLInputElement ? /\s*\n\s*/g : /(?<=\n) +/g,
      (gap) => (gap.includes("\n") ? " " : ""),
    );
    event.preventDefault();
    // Only this way can the paste be undone.
    if (document.activeElement === box && document.execCommand("insertText", false, text)) return;
    box.setRangeText(text, box.selectionStart ?? 0, box.selectionEnd ?? 0, "end");
    box.dispatchEvent(new Event("input"));
  };
}
