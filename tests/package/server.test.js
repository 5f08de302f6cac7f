import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { serveFolder } from "../../js/server.js";
import { inRoot } from "../../scripts/lib/shell.js";
import { scratchFolder } from "./installed.js";

/** A small site, with a file beside it that must stay out of reach. */
async function serveExample(context, port) {
  const folder = scratchFolder(context);
  const site = join(folder, "site");
  mkdirSync(site);
  writeFileSync(join(site, "index.html"), "page");
  writeFileSync(join(site, "solver.wasm"), "wasm");
  writeFileSync(join(folder, "site-notes.txt"), "private");
  const server = await serveFolder(site, port);
  context.after(server.close);
  return { ...server, folder, site };
}

/** Sends the path as it is written: fetch would tidy it first. */
async function ask({ port }, path, method = "GET") {
  const [response] = await once(
    request({ host: "127.0.0.1", port, path, method }).end(),
    "response",
  );
  return [response.statusCode, response.headers["content-type"], await text(response)];
}

test("files come with their types, on the loopback address alone", async (context) => {
  const server = await serveExample(context);
  assert.equal(server.host, "127.0.0.1");
  assert.deepEqual(await ask(server, "/?from=slides"), [200, "text/html; charset=utf-8", "page"]);
  assert.deepEqual(await ask(server, "/solver.wasm"), [200, "application/wasm", "wasm"]);
  assert.deepEqual(await ask(server, "/solver.wasm", "HEAD"), [200, "application/wasm", ""]);
  assert.equal((await ask(server, "/", "POST"))[0], 405);
});

test("a path that is broken, or leads out of the folder, finds nothing", async (context) => {
  const server = await serveExample(context);
  const outside = ["/../site-notes.txt", "/%2e%2e%2fsite-notes.txt", "/..%5csite-notes.txt"];
  for (const path of [...outside, "/%", "/%00", "/missing", "/."]) {
    assert.equal((await ask(server, path))[0], 404, path);
  }
});

test("a link that leads out of the folder is not followed", async (context) => {
  const server = await serveExample(context);
  try {
    // Windows lets anyone make a junction, but not a symbolic link.
    symlinkSync(server.folder, join(server.site, "out"), "junction");
  } catch (error) {
    return context.skip(`this system makes no links (${error.code})`);
  }
  assert.equal((await ask(server, "/out/site-notes.txt"))[0], 404);
});

test("a port that is taken gives way to a free one", async (context) => {
  const first = await serveExample(context);
  const second = await serveExample(context, first.port);
  assert.notEqual(second.port, first.port);
  assert.equal((await ask(second, "/"))[0], 200);
});

test("the lab's command names a bad option", () => {
  for (const [args, message] of [
    [["--port", "http"], /port must be a whole number.*"http"/],
    [["--port", "70000"], /port must be a whole number.*"70000"/],
    [["--prot"], /--prot/],
  ]) {
    const { status, stderr } = spawnSync(process.execPath, [inRoot("js/bin.js"), ...args]);
    assert.equal(status, 2);
    assert.match(String(stderr), message);
  }
});
