// Shrinks a box's text until it needs no scrolling, whatever fonts the machine has.

const SCALES = [1, 0.95, 0.9, 0.85, 0.8];

/**
 * Keeps `--fit` on the box, for a style to multiply its font size by.
 * Call the result when the box's content changes.
 */
export function fitText(box: HTMLElement): () => void {
  function fit(): void {
    for (const scale of SCALES) {
      box.style.setProperty("--fit", String(scale));
      if (box.scrollHeight <= box.clientHeight && box.scrollWidth <= box.clientWidth) return;
    }
  }
  new ResizeObserver(fit).observe(box, { box: "border-box" });
  return fit;
}
