// A user's project outside the checkout, and what must work in it however the package got there.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { inRoot, npm, outputOf, run } from "../../scripts/lib/shell.js";
import { finalError, L2_ERROR } from "./tutorial.js";

/** A folder that is removed when the test ends. */
export function scratchFolder(context) {
  const folder = mkdtempSync(join(tmpdir(), "rayleigh channel "));
  context.after(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** As in a new terminal: without the settings that an enclosing `npm test` hands down. */
const ownProject = { npm_config_local_prefix: undefined, npm_config_prefix: undefined };

export function install(project, args, env = {}) {
  writeFileSync(join(project, "package.json"), '{ "private": true, "type": "module" }');
  const options = { cwd: project, env: { ...ownProject, ...env } };
  run(...npm("install", "--no-audit", "--no-fund", ...args), options);
}

const TYPED_USE = `
  import { type CaseInput, type Outcome, type ProblemInput, type Report, simulate } from "rayleigh-channel";
  const input: CaseInput = { element: "cr", start: "impulsive", nx: 2 };
  const report: Report = await simulate(input);
  export const figures: number[] = [report.trace[0].l2_error, report.case.dt, ...report.nodes.u];
  await simulate();
  // @ts-expect-error
  await simulate({ element: "p1" });
  // @ts-expect-error
  await simulate({ reynolds: 1 });
  // @ts-expect-error
  export const text: string = report.unknowns;

  const lid: ProblemInput = { flow: "cavity", top_u: "sin(pi*x)", force_x: 1 };
  const outcome: Outcome = await simulate(lid);
  export const error: number | null = (await simulate(outcome.case)).trace[0].l2_error;
  // @ts-expect-error
  export const sure: number = (await simulate({ top_u: "x" })).trace[0].l2_error;
  // @ts-expect-error
  export const alsoSure: number = (await simulate(lid)).trace[0].l2_error;`;

/** Compiles one file as a strict Node project would. */
export function checkTypes(project, file) {
  const options = ["--noEmit", "--strict", "--module", "nodenext", "--lib", "es2022"];
  const tsc = [inRoot("node_modules/typescript/bin/tsc"), "--ignoreConfig", ...options, file];
  assert.doesNotThrow(() => run(process.execPath, tsc, { cwd: project }));
}

/** Ending npx would leave its child running, so npx shows the help and Node starts the server. */
async function labAddress(context, project) {
  const npx = npm("exec", "--no", "--", "rayleigh-channel-lab", "--help");
  assert.match(outputOf(...npx, { cwd: project, env: ownProject }), /--port/);

  const folder = join(project, "node_modules/rayleigh-channel");
  const { bin } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const args = [join(folder, bin["rayleigh-channel-lab"]), "--port", "0"];
  const lab = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "inherit"] });
  context.after(() => lab.kill() && once(lab, "exit"));
  for await (const line of createInterface(lab.stdout)) {
    const address = line.match(/http:\/\/localhost:\d+\//);
    if (address) return address[0];
  }
  assert.fail("the lab printed no address");
}

export async function checkInstalled(suite, project) {
  await suite.test("simulate gives the tutorial's error", () => {
    const script = `import { simulate } from "rayleigh-channel";
      console.log(JSON.stringify(await simulate()));`;
    writeFileSync(join(project, "use.js"), script);
    const report = JSON.parse(outputOf(process.execPath, ["use.js"], { cwd: project }));
    assert.equal(finalError(report), L2_ERROR.exact);
  });

  await suite.test("the types accept good use and refuse bad, without the DOM's", () => {
    writeFileSync(join(project, "typed.ts"), TYPED_USE);
    checkTypes(project, "typed.ts");
  });

  await suite.test("npx rayleigh-channel-lab serves the whole site", async (context) => {
    const address = await labAddress(context, project);
    const page = await (await fetch(address)).text();
    const script = page.match(/<script[^>]* src="([^"]+)"/)[1];
    for (const file of ["index.html", script, "rayleigh-channel.html"]) {
      const installed = join(project, "node_modules/rayleigh-channel/dist", file);
      assert.ok(
        (await (await fetch(address + file)).text()) === readFileSync(installed, "utf8"),
        file,
      );
    }
  });
}
