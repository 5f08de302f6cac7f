// Presenter mode: full screen, large type and thick lines.

import { byId } from "../kit/dom.ts";

const { classList } = document.documentElement;

export function isPresenting(): boolean {
  return classList.contains("presenting");
}

export function present(isOn: boolean): void {
  classList.toggle("presenting", isOn);
  byId("present").setAttribute("aria-pressed", String(isOn));
  // With the focus on the button, Space would press it again.
  if (isOn) byId("present").blur();
  // Some phones and iframes refuse the full screen. The large type still helps there.
  if (isOn) document.documentElement.requestFullscreen?.().catch(() => {});
  else if (document.fullscreenElement) void document.exitFullscreen();
}

export function connectPresenter(): void {
  byId("present").onclick = (): void => present(!isPresenting());
  document.addEventListener("fullscreenchange", () => {
    if (!document.fullscreenElement) present(false);
  });
}
