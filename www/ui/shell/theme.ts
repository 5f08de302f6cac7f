// Light or dark: the system's choice, until the button overrules it.

import { byId } from "../kit/dom.ts";

export function connectTheme(): void {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const { classList } = document.documentElement;
  const apply = (isDark: boolean): void => {
    classList.toggle("dark", isDark);
    byId("theme").setAttribute("aria-pressed", String(isDark));
  };
  system.onchange = (): void => apply(system.matches);
  byId("theme").onclick = (): void => apply(!classList.contains("dark"));
  apply(system.matches);
}
