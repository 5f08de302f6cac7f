// Small helpers for the document. Text is only ever set as text, never as markup.

export function byId<Found extends HTMLElement = HTMLElement>(id: string): Found {
  return one(`#${id}`);
}

export function one<Found extends Element = HTMLElement>(
  selector: string,
  within: ParentNode = document,
): Found {
  const found = within.querySelector<Found>(selector);
  if (!found) throw new Error(`The page has no ${selector}.`);
  return found;
}

export function all<Found extends Element = HTMLElement>(selector: string): Found[] {
  return [...document.querySelectorAll<Found>(selector)];
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

export function button(
  label: string,
  onClick: () => void,
  attributes: Record<string, string> = {},
): HTMLButtonElement {
  const made = element("button", { type: "button", ...attributes }, label);
  made.onclick = onClick;
  return made;
}

export function iconButton(icon: string, label: string, onClick: () => void): HTMLButtonElement {
  const made = button("", onClick, { class: "icon", "aria-label": label, title: label });
  const [svg, use] = ["svg", "use"].map((tag) =>
    document.createElementNS("http://www.w3.org/2000/svg", tag),
  );
  svg.setAttribute("aria-hidden", "true");
  use.setAttribute("href", `#icon-${icon}`);
  made.appendChild(svg).append(use);
  return made;
}

/** A row whose first cell is its heading. */
export function tableRow(heading: Node | string, ...cells: string[]): HTMLTableRowElement {
  return element(
    "tr",
    {},
    element("th", { scope: "row" }, heading),
    ...cells.map((cell) => element("td", {}, cell)),
  );
}

export function fillSelect(select: HTMLSelectElement, labels: Record<string, string>): void {
  select.replaceChildren(
    ...Object.entries(labels).map(([value, label]) => new Option(label, value)),
  );
}

/** Leaves unchanged text alone, which spares the layout and the screen reader. */
export function setText(target: Element, text: string): void {
  if (target.textContent !== text) target.textContent = text;
}

/** In CSS pixels, with the fractions that `clientWidth` rounds away. */
export function sizeOf(part: Element): { width: number; height: number } {
  const { width, height } = part.getBoundingClientRect();
  return { width, height };
}
