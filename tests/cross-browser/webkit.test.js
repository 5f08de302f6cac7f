// WebKitGTK through its WebDriver. It has no headless mode, so it gets a virtual display.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { test } from "node:test";
import { locate } from "../../scripts/lib/browsers.js";
import { eventually, testMainFlow } from "./main-flow.js";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** The `send` of a WebDriver client. */
function client(port) {
  return async (method, path, body) => {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, {
      method,
      body: body && JSON.stringify(body),
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  };
}

function clickActions(x, y) {
  const actions = [
    { type: "pointerMove", x, y },
    { type: "pointerDown", button: 0 },
    { type: "pointerUp", button: 0 },
  ];
  return { actions: [{ type: "pointer", id: "mouse", actions }] };
}

test("the main flow in WebKit", async (suite) => {
  const screen = ["-displayfd", "1", "-screen", "0", "1440x900x24", "-nolisten", "tcp"];
  const display = spawn(locate("display"), screen, { stdio: ["ignore", "pipe", "ignore"] });
  let driver;
  try {
    const [number] = await once(display.stdout, "data");
    const port = await freePort();
    const env = { ...process.env, DISPLAY: `:${Number(number)}`, GDK_BACKEND: "x11" };
    driver = spawn(locate("webkit"), [`--port=${port}`], { env, stdio: "ignore" });

    const send = client(port);
    await eventually(() => send("GET", "/status"));
    const { sessionId } = await send("POST", "/session", { capabilities: {} });
    const session = `/session/${sessionId}`;
    await testMainFlow(suite, {
      open: (url) => send("POST", `${session}/url`, { url }),
      evaluate: (action, argument = null) =>
        send("POST", `${session}/execute/sync`, {
          script: `return (${action})(arguments[0])`,
          args: [argument],
        }),
      clickAt: (x, y) => send("POST", `${session}/actions`, clickActions(x, y)),
    });
    await send("DELETE", session);
  } finally {
    driver?.kill();
    display.kill();
  }
});
