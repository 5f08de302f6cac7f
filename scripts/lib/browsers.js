// Finds the system's browsers, for the tests. None is downloaded.

import { mkdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { basename, join } from "node:path";
import { Failure, findProgram } from "./shell.js";
import { installSystemPackages } from "./system-packages.js";

const PROGRAMS = {
  chromium: {
    title: "Chromium",
    setting: "RAYLEIGH_CHROMIUM",
    names: [
      "chromium",
      "chromium-browser",
      "google-chrome",
      "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
      "/Applications/Chromium.app/Contents/MacOS/Chromium",
      "C:/Program Files/Google/Chrome/Application/chrome",
    ],
    packages: ["chromium", "fonts-dejavu-core"],
  },
  firefox: {
    title: "Firefox",
    setting: "RAYLEIGH_FIREFOX",
    names: [
      "firefox-esr",
      "firefox",
      "/Applications/Firefox.app/Contents/MacOS/firefox",
      "C:/Program Files/Mozilla Firefox/firefox",
    ],
    packages: ["firefox-esr"],
  },
  webkit: {
    title: "WebKit's driver",
    setting: "RAYLEIGH_WEBKIT_DRIVER",
    names: ["WebKitWebDriver"],
    packages: ["webkit2gtk-driver"],
  },
  display: {
    title: "A virtual display",
    setting: "RAYLEIGH_XVFB",
    names: ["Xvfb"],
    packages: ["xvfb"],
  },
};

/**
 * Whether this starts a snap: as a link to `snap` itself, or as a small script, like Ubuntu's.
 * @param {string} path
 */
function isSnap(path) {
  if (path.startsWith("/snap/") || basename(realpathSync(path)) === "snap") return true;
  return statSync(path).size < 10_000 && readFileSync(path, "utf8").includes("/snap/bin/");
}

/**
 * A snap cannot see the system's temporary folder, where drivers put profiles and downloads.
 * @param {string} snap
 */
function useTemporaryFolderOf(snap) {
  process.env.TMPDIR = join(homedir(), "snap", snap, "common/rayleigh-channel");
  mkdirSync(process.env.TMPDIR, { recursive: true });
}

/**
 * The path of a program, which is installed first if it is missing and that is allowed.
 * @param {keyof typeof PROGRAMS} program
 */
export function locate(program) {
  const { title, setting, names, packages } = PROGRAMS[program];
  const chosen = process.env[setting];
  if (!chosen && !findProgram(...names)) {
    installSystemPackages(title, packages, `Install it, or set ${setting} to its path.`);
  }
  const path = chosen ? findProgram(chosen.replace(/\.exe$/, "")) : findProgram(...names);
  if (!path) throw new Failure(`${title} was not found. Set ${setting} to its path.`);
  if (isSnap(path)) useTemporaryFolderOf(program);
  return path;
}
