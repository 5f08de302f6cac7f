// Plain text keeps no superscripts or fraction bars, so they are spelt out on the way.

const RAISED = 'sup, [style*="vertical-align:super"], [style*="vertical-align: super"]';
const LOWERED = 'sub, [style*="vertical-align:sub"], [style*="vertical-align: sub"]';
/** Pages often hold a formula twice: once to be seen, and once as MathML. */
const UNREAD = 'style, script, annotation, annotation-xml, mphantom, [aria-hidden="true"]';

const OVERLINED = 'span[style*="overline"], span[style*="border-top:"], .overline';
const NUMERATOR = `${RAISED}, .num`;
const DENOMINATOR = `${LOWERED}, .den`;
const SLASH = /^\s*[/⁄∕]\s*$/;
/** No formula may hold it, so what has no spelling here is refused and not misread. */
const OVERLINE = "‾";

const is = (node: Node | undefined, selector: string): node is Element =>
  node instanceof Element && node.matches(selector);

/** What is set as one piece stays one piece as the base of a power. */
function grouped(node: Node | undefined): string {
  const text = node ? spell(node) : "";
  return is(node, "mrow, mstyle") && node.children.length > 1 ? `{${text}}` : text;
}

function spellRow(nodes: Node[], space: string): string {
  const parts: string[] = [];
  const isSlash = (at: number): boolean => SLASH.test(nodes[at]?.textContent ?? "");
  for (let at = 0; at < nodes.length; at++) {
    const [node, below] = [nodes[at], nodes[at + 2]];
    if (is(node, NUMERATOR) && isSlash(at + 1) && is(below, DENOMINATOR)) {
      parts.push(`\\frac{${contents(node)}}{${contents(below)}}`);
      at += 2;
    } else if (is(node, OVERLINED)) {
      const isRoot = /[√∛]\s*$/.test(parts.join(""));
      parts.push(`${isRoot ? "" : OVERLINE}(${contents(node)})`);
    } else if (is(node, "mrow") && nodes.length === 3 && isSlash(1)) {
      parts.push(`(${spell(node)})`);
    } else parts.push(spell(node));
  }
  return parts.join(space);
}

function childrenOf(node: Element): Node[] {
  const isMath = node.namespaceURI?.endsWith("MathML");
  return [...(isMath && node.children.length > 0 ? node.children : node.childNodes)];
}

function contents(node: Element): string {
  const isMath = node.namespaceURI?.endsWith("MathML") && node.children.length > 0;
  return spellRow(childrenOf(node), isMath ? " " : "");
}

function spell(node: Node): string {
  if (node instanceof Text) return node.data.replace(/\s+/g, " ");
  if (!(node instanceof Element) || node.matches(UNREAD)) return "";
  if (node.matches(`${RAISED}, ${LOWERED}`)) {
    const text = contents(node);
    return text.trim() && (node.matches(RAISED) ? `^(${text})` : `_{${text}}`);
  }
  const children = childrenOf(node);
  const part = (index: number): string => (children[index] ? spell(children[index]) : "");
  const attribute = (name: string, unset: string): string => node.getAttribute(name) ?? unset;
  switch (node.localName) {
    case "msup":
      return `${grouped(children[0])}^(${part(1)})`;
    case "msub":
      return `${part(0)}_{${part(1)}}`;
    case "msubsup":
      return `${part(0)}_{${part(1)}}^(${part(2)})`;
    case "mfrac": {
      const hasBar = Number.parseFloat(attribute("linethickness", "1")) !== 0;
      return `\\${hasBar ? "frac" : "binom"}{${part(0)}}{${part(1)}}`;
    }
    case "msqrt":
      return `sqrt(${contents(node)})`;
    case "mroot":
      return `\\sqrt[${part(1)}]{${part(0)}}`;
    case "mfenced": {
      const list = children.map(spell).join(`${attribute("separators", ",").trim()[0] ?? ""} `);
      return attribute("open", "(") + list + attribute("close", ")");
    }
    case "menclose":
      return `${attribute("notation", "") === "radical" ? "sqrt" : OVERLINE}(${contents(node)})`;
    case "mover":
    case "munder":
    case "munderover":
    case "mmultiscripts":
      return `${OVERLINE}(${contents(node)})`;
    case "mtable":
      return node.querySelectorAll("mtd").length > 1
        ? `\\cases{${contents(node)}}`
        : contents(node);
    case "br":
      return "\n";
    case "p":
    case "div":
      return `${contents(node)}\n`;
    default:
      return node.matches(".frac, .sfrac") ? `{${contents(node)}}` : contents(node);
  }
}

/** The text of some HTML, if plain text would lose part of its meaning. */
export function laidOutText(html: string): string | undefined {
  // A parsed document is inert: it runs and fetches nothing.
  const { body } = new DOMParser().parseFromString(html, "text/html");
  const laidOut = `math, msup, mfrac, msqrt, mfenced, ${NUMERATOR}, ${DENOMINATOR}, ${OVERLINED}`;
  return body.querySelector(laidOut) ? spell(body).trim() : undefined;
}

export function keepLayoutOfPastes(input: HTMLTextAreaElement): void {
  input.addEventListener("paste", (event) => {
    const text = laidOutText(event.clipboardData?.getData("text/html") ?? "");
    if (!text) return;
    event.preventDefault();
    // Only this way can the paste be undone.
    if (document.activeElement === input && document.execCommand("insertText", false, text)) return;
    input.setRangeText(text, input.selectionStart, input.selectionEnd, "end");
    input.dispatchEvent(new Event("input"));
  });
}

/** Any part of a typeset formula is copied as the whole of its text. */
export function copyEchoesAsText(): void {
  document.addEventListener("copy", (event) => {
    const selection = getSelection();
    if (!selection || selection.isCollapsed || event.target instanceof HTMLTextAreaElement) return;
    const holder = selection.getRangeAt(0).commonAncestorContainer;
    const echo = (holder instanceof Element ? holder : holder.parentElement)?.closest(".typeset");
    const label = echo?.getAttribute("aria-label");
    if (!label) return;
    event.preventDefault();
    event.clipboardData?.setData(
      "text/plain",
      label.replace(/^= /, "").replace(/^(?:.-)?traction = (.*)/, "traction($1)"),
    );
  });
}
