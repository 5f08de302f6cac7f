// Opens and closes the dialogs. They use no form for it, because a sandbox may forbid forms.

import { all, byId, one } from "../kit/dom.ts";

function isOnBackdrop(dialog: HTMLDialogElement, { target, x, y }: MouseEvent): boolean {
  const { left, right, top, bottom } = dialog.getBoundingClientRect();
  return target === dialog && (x < left || x > right || y < top || y > bottom);
}

export function connectDialogs(): void {
  for (const button of all("[data-opens]")) {
    button.onclick = (): void => byId<HTMLDialogElement>(button.dataset.opens ?? "").showModal();
  }
  for (const dialog of all<HTMLDialogElement>("dialog")) {
    one(".dialog-head button:last-child", dialog).onclick = (): void => dialog.close();
    // Selecting text may end on the backdrop, and that is no tap.
    let beganOutside = false;
    dialog.addEventListener("pointerdown", (event) => {
      beganOutside = isOnBackdrop(dialog, event);
    });
    dialog.addEventListener("click", (event) => {
      if (beganOutside && isOnBackdrop(dialog, event)) dialog.close();
    });
  }
}
