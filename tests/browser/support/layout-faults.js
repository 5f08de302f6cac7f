// Finds what is clipped, overlapping or blurred, in the document and inside its canvases.

/** Notes, on each canvas, the box of every text of its last drawing. Runs in the page. */
export function recordCanvasText() {
  const context = CanvasRenderingContext2D.prototype;
  const { fillText, clearRect } = context;
  context.clearRect = function (...box) {
    this.canvas.texts = [];
    clearRect.apply(this, box);
  };
  context.fillText = function (text, x, y) {
    const size = this.measureText(text);
    const [a, b] = [
      { x: x - size.actualBoundingBoxLeft, y: y - size.actualBoundingBoxAscent },
      { x: x + size.actualBoundingBoxRight, y: y + size.actualBoundingBoxDescent },
    ].map((corner) => this.getTransform().transformPoint(corner));
    const [left, right, top, bottom] = [
      Math.min(a.x, b.x),
      Math.max(a.x, b.x),
      Math.min(a.y, b.y),
      Math.max(a.y, b.y),
    ];
    this.canvas.texts?.push({ name: `"${text}"`, left, right, top, bottom });
    fillText.call(this, text, x, y);
  };
}

/** Runs in the page. */
export function layoutFaults() {
  const faults = [];
  const shown = (selector) =>
    [...document.querySelectorAll(selector)].filter((found) => found.checkVisibility());
  const boxOf = (found) => ({
    name: found.id || found.textContent || found.tagName,
    ...found.getBoundingClientRect().toJSON(),
  });
  const noteOverlaps = (boxes) => {
    for (const [n, a] of boxes.entries()) {
      for (const b of boxes.slice(n + 1)) {
        const across = Math.min(a.right, b.right) - Math.max(a.left, b.left);
        const down = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
        if (across > 1.5 && down > 1.5) faults.push(`${a.name} overlaps ${b.name}`);
      }
    }
  };

  const root = document.documentElement;
  if (root.scrollWidth > root.clientWidth) faults.push("the page scrolls sideways");
  for (const part of shown(
    "header, #toggles, #flow, .caption, #chart, #transport, #panel, [role=tabpanel], #lesson-body, #dof-count, dialog, #editor, .editor-body, #flow-list button",
  )) {
    if (part.scrollWidth > part.clientWidth + 1)
      faults.push(`${boxOf(part).name} is too wide for its box`);
    const scrolls = getComputedStyle(part).overflowY === "auto";
    if (!scrolls && part.scrollHeight > part.clientHeight + 2)
      faults.push(`${boxOf(part).name} is too tall for its box`);
  }
  noteOverlaps(
    shown(
      "h1, nav > *, .switch, #element-note, .sheet, .caption :is(h2, .hint, button), #squared-option, #dof-count, #panel, #editor, #transport :is(button, select, input, label)",
    ).map(boxOf),
  );

  for (const canvas of shown(".figure canvas")) {
    const { id } = canvas.closest(".figure");
    const columns = canvas.getBoundingClientRect().width * devicePixelRatio;
    if (!canvas.texts?.length || Math.abs(canvas.width - columns) > 1)
      faults.push(`${id} is blank or blurred`);
    const texts = (canvas.texts ?? []).map((text) => ({ ...text, name: `${id} ${text.name}` }));
    for (const { name, left, right, top, bottom } of texts) {
      if (left < -1 || top < -1 || right > canvas.width + 1 || bottom > canvas.height + 1)
        faults.push(`${name} is clipped`);
    }
    noteOverlaps(texts);
  }

  // A question has no toggles, and a lone table no picture.
  const [toggles, picture] = ["#toggles", ".sheet"].map((part) => shown(part).map(boxOf)[0]);
  if (!toggles || !picture) return faults;
  const together = Math.max(toggles.bottom, picture.bottom) - Math.min(toggles.top, picture.top);
  if (together > innerHeight) faults.push("the toggles and their picture do not fit on one screen");
  return faults;
}
