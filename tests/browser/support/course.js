// A course's page with the lab in a frame, on another origin than the lab's.

import { once } from "node:events";
import { createServer } from "node:http";
import { test as base } from "./lab.js";

export const test = base.extend({
  /** Opens a page with this body, and gives the frame in it. */
  course: async ({ page }, use) => {
    let html = "";
    const server = createServer((_, response) =>
      response.writeHead(200, { "content-type": "text/html" }).end(html),
    );
    await once(server.listen(0, "127.0.0.1"), "listening");
    await use(async (body) => {
      html = `<!doctype html><link rel="icon" href="data:,"><body style="margin: 0">${body}`;
      await page.goto(`http://127.0.0.1:${server.address().port}/`);
      return page.frames()[1];
    });
    server.close().closeAllConnections();
  },
});

export const sandboxed = (address) =>
  `<iframe sandbox="allow-scripts" src="${address}" width="1200" height="700"></iframe>`;
