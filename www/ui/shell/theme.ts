// Light or dark: the system's choice, until the button overrules it.

import { byId } from "../kit/dom.ts";

const STORAGE_KEY = "rayleigh-channel theme";

/** A sandbox has no storage. The choice then lasts as long as the page does. */
function inStorage<Value>(use: (storage: Storage) => Value): Value | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

export function connectTheme(): void {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const { classList } = document.documentElement;
  const apply = (isDark: boolean): void => {
    classList.toggle("dark", isDark);
    byId("theme").setAttribute("aria-pressed", String(isDark));
  };
  /** A choice that agrees with the system's is not kept, so that the lab follows it again. */
  const choose = (isDark: boolean): void => {
    apply(isDark);
    inStorage((storage) =>
      isDark === system.matches
        ? storage.removeItem(STORAGE_KEY)
        : storage.setItem(STORAGE_KEY, isDark ? "dark" : "light"),
    );
  };
  system.onchange = (): void => choose(system.matches);
  byId("theme").onclick = (): void => choose(!classList.contains("dark"));
  const kept = inStorage((storage) => storage.getItem(STORAGE_KEY));
  apply(kept ? kept === "dark" : system.matches);
}
