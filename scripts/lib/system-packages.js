// Debian's packages: installed for root, and only suggested to anyone else.

import { existsSync } from "node:fs";
import { Failure, run, say } from "./shell.js";

const onDebian = existsSync("/etc/debian_version");
let listsAreFresh = false;

export const mayInstall = onDebian && process.getuid?.() === 0;

/**
 * @param {string} what what is missing, for the messages
 * @param {string[]} packages
 * @param {string} elsewhere the advice for a system other than Debian
 */
export function installSystemPackages(what, packages, elsewhere) {
  const names = packages.join(" ");
  if (!mayInstall) {
    const advice = onDebian ? `Run:\n\n    sudo apt-get install ${names}\n` : elsewhere;
    throw new Failure(`${what} is missing. ${advice}`);
  }
  say(`${what} is missing. This is root on Debian, so installing system packages: ${names}`);
  const env = { DEBIAN_FRONTEND: "noninteractive" };
  if (!listsAreFresh) run("apt-get", ["update", "-qq"], { env });
  listsAreFresh = true;
  run("apt-get", ["install", "-qq", "-y", "--no-install-recommends", ...packages], { env });
}
