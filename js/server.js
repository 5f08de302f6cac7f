// A static file server for this computer alone.

import { once } from "node:events";
import { readFile, realpath } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, sep } from "node:path";

/** @type {Record<string, string>} */
const CONTENT_TYPES = {
  ".css": "text/css; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".woff2": "font/woff2",
};

/**
 * The file that an address names, unless there is none or it lies outside the folder.
 * @param {string} folder
 * @param {string} address
 */
async function fileAt(folder, address) {
  try {
    const name = decodeURIComponent(address.replace(/\?.*/, "")).replace(/\/$/, "/index.html");
    const path = await realpath(join(folder, name));
    if (!path.startsWith((await realpath(folder)) + sep)) return undefined;
    const type = CONTENT_TYPES[extname(path)] ?? "application/octet-stream";
    return { type, bytes: await readFile(path) };
  } catch {
    return undefined;
  }
}

/**
 * Serves a folder on the loopback address, at any free port if `port` is 0 or taken.
 * @param {string} folder
 * @param {number} [port]
 */
export async function serveFolder(folder, port = 0) {
  const server = createServer(async ({ method, url = "/" }, response) => {
    if (method !== "GET" && method !== "HEAD") {
      return response.writeHead(405, { allow: "GET, HEAD" }).end();
    }
    const file = await fileAt(folder, url);
    if (!file) return response.writeHead(404, { "content-type": "text/plain" }).end("Not found\n");
    response.writeHead(200, {
      "content-type": file.type,
      "content-length": file.bytes.length,
      "cache-control": "no-cache",
    });
    return response.end(file.bytes);
  });

  const listen = (/** @type {number} */ at) => once(server.listen(at, "127.0.0.1"), "listening");
  await listen(port).catch(() => listen(0));

  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  return {
    host: address.address,
    port: address.port,
    url: `http://localhost:${address.port}/`,
    close() {
      server.close().closeAllConnections();
    },
  };
}
