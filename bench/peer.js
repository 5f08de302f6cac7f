// pyoomph, a native finite element code: installing it, and timing it.

import { readFileSync, writeFileSync } from "node:fs";
import { attempt, inRoot, outputOf, run, say } from "../scripts/lib/shell.js";
import { installSystemPackages } from "../scripts/lib/system-packages.js";

const VERSION = "0.2.2";
const ENVIRONMENT = inRoot("target/bench/venv");
const PYTHON = `${ENVIRONMENT}/${process.platform === "win32" ? "Scripts" : "bin"}/python`;

export function installPeer() {
  if (attempt(PYTHON, ["-m", "pip", "show", "pyoomph"])?.includes(`Version: ${VERSION}`)) return;
  if (attempt("python3", ["-c", "import ensurepip"]) === undefined) {
    installSystemPackages("Python", ["python3-venv"], "Install Python 3, or pass --no-peer.");
  }
  say(`Installing pyoomph ${VERSION} into target/bench/venv`);
  run("python3", ["-m", "venv", "--clear", ENVIRONMENT]);
  run(PYTHON, ["-m", "pip", "install", "--quiet", `pyoomph==${VERSION}`]);
}

/**
 * @param {import("rayleigh-channel").AnyOutcome} outcome our result, for its case and its mesh
 * @param {import("./cases.js").Eigenvalues} [eigenvalues] those to find after the last step
 * @returns {{ ms: number, speedSquared: number, rightmost?: number[] } | null} null if its Newton
 * iteration failed
 */
export function timePeer(outcome, eigenvalues) {
  // It prints too much for its standard output to carry the result.
  const [given, result] = ["ours", "peer"].map((name) => inRoot(`target/bench/${name}.json`));
  writeFileSync(given, JSON.stringify({ ...outcome, eigenvalues }));
  // Where these are set, they hold OpenBLAS to a slow kernel, which would flatter us.
  const env = { OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined };
  outputOf(PYTHON, ["bench/peer.py", given, result], { env });
  return JSON.parse(readFileSync(result, "utf8"));
}

export const PEER_NAME = `pyoomph ${VERSION}`;
