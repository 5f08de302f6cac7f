// The built lab away from its own server: a plain host, a double click, someone else's bundle.

import { once } from "node:events";
import * as fs from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "vite";
import { SITE } from "../../js/lab.js";
import { serveFolder } from "../../js/server.js";
import { inRoot } from "../../scripts/lib/shell.js";
import { fourDigits, L2_ERROR } from "../package/tutorial.js";
import { test as base, click, expect, expectFlowToolsToWork, saved } from "./support/lab.js";

const AT_THE_END = "#t=2&paused=1";
const SUB_PATH = "/~lecturer/fluids%202/";
const FIRST_LOAD_LIMIT = 650_000;

const test = base.extend({
  /** A host that keeps the site at a sub-path, and takes .wasm for text. It notes what it sends. */
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from here
  plainHost: async ({}, use) => {
    const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };
    const sent = [];
    const server = createServer(async ({ url }, response) => {
      const name = url.slice(SUB_PATH.length) || "index.html";
      const bytes =
        url.startsWith(SUB_PATH) && (await fs.readFile(join(SITE, name)).catch(() => {}));
      if (!bytes) return response.writeHead(404).end();
      sent.push({ name, bytes });
      response.writeHead(200, { "content-type": types[extname(name)] ?? "text/plain" }).end(bytes);
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    await use({ url: `http://127.0.0.1:${server.address().port}${SUB_PATH}`, sent });
    server.close().closeAllConnections();
  },
});

async function expectError(page, figure) {
  const readout = page.locator('output[name="l2_error"]').first();
  await expect.poll(async () => fourDigits(await readout.textContent())).toBe(figure);
}

test("the site works at a sub-path, with the wrong type for wasm", async ({ page, plainHost }) => {
  await page.goto(`${plainHost.url}${AT_THE_END}&start=impulsive`);
  await expectError(page, L2_ERROR.impulsive);
});

test("the first load is at most 650 kB gzipped, from one origin", async ({ page, plainHost }) => {
  const addresses = [];
  page.context().on("request", (request) => addresses.push(request.url()));
  await page.goto(plainHost.url + AT_THE_END, { waitUntil: "networkidle" });
  await expectError(page, L2_ERROR.exact);

  const remote = addresses.filter((url) => url.startsWith("http"));
  expect(remote.filter((url) => !url.startsWith(plainHost.url))).toEqual([]);
  expect(plainHost.sent.filter(({ name }) => name.endsWith(".wasm"))).toHaveLength(1);
  const total = plainHost.sent.reduce((sum, { bytes }) => sum + gzipSync(bytes).length, 0);
  console.log(`First load: ${Math.round(total / 1000)} kB gzipped`);
  expect(total).toBeLessThanOrEqual(FIRST_LOAD_LIMIT);
});

test("the single file works alone in a folder, with no network", async ({
  page,
  context,
}, info) => {
  const copy = info.outputPath("my lab.html");
  await fs.copyFile(join(SITE, "rayleigh-channel.html"), copy);
  const address = pathToFileURL(copy).href;
  const fetched = [];
  context.on("request", (request) => fetched.push(request.url()));
  await context.setOffline(true);

  await page.goto(address + AT_THE_END);
  await expectError(page, L2_ERROR.exact);
  await page.locator('input[name="start"][value="impulsive"]').check({ force: true });
  await expectError(page, L2_ERROR.impulsive);
  await expectFlowToolsToWork(page);

  expect(page.workers().length).toBeGreaterThan(0);
  expect(fetched.filter((url) => !/^(blob|data):/.test(url) && !url.startsWith(address))).toEqual(
    [],
  );
});

test("index.html runs from disk, at its own address, and saves", async ({ page }) => {
  const address = `${pathToFileURL(join(SITE, "index.html"))}${AT_THE_END}&start=impulsive`;
  await page.goto(address);
  await expectError(page, L2_ERROR.impulsive);
  expect(page.url()).toBe(address);
  await click(page, "Share");
  expect(String(await saved(page, "Trace (CSV)"))).toContain("l2_error");
  await expect(page.locator("#share-status")).toHaveText("Saved trace.csv.");
  await click(page, "Close");
  await expectFlowToolsToWork(page);
});

/** Writes a page that shows `simulate`'s final error, with the package imported from `source`. */
async function writeUserPage(folder, source) {
  await fs.mkdir(folder, { recursive: true });
  const html = `<!doctype html><link rel="icon" href="data:,"><output name="l2_error"></output>
    <script type="module">
      import { simulate } from "${source}";
      const { trace } = await simulate({ element: "cr", start: "impulsive" });
      document.querySelector("output").value = trace.at(-1).l2_error;
    </script>`;
  await fs.writeFile(join(folder, "index.html"), html);
}

async function expectUserPageWorks(page, folder) {
  const server = await serveFolder(folder);
  try {
    await page.goto(server.url);
    await expectError(page, L2_ERROR.impulsive);
  } finally {
    server.close();
  }
}

test("simulate runs in a browser, as a plain module", async ({ page }, info) => {
  const project = info.outputPath("project");
  await writeUserPage(project, "./solver.js");
  await fs.copyFile(inRoot("pkg/lib/index.js"), join(project, "solver.js"));
  await expectUserPageWorks(page, project);
});

test("simulate runs in a browser, through a bundler with no settings", async ({ page }, info) => {
  const project = info.outputPath("project");
  await writeUserPage(project, "rayleigh-channel");
  for (const path of ["package.json", "pkg/lib"]) {
    await fs.cp(inRoot(path), join(project, "node_modules/rayleigh-channel", path), {
      recursive: true,
    });
  }
  await build({ root: project, configFile: false, logLevel: "error" });
  await expectUserPageWorks(page, join(project, "dist"));
});
