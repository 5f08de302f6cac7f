// Playwright drives only its own build of Firefox. Puppeteer drives the stock one, over BiDi.

import { test } from "node:test";
import puppeteer from "puppeteer-core";
import { locate } from "../../scripts/lib/browsers.js";
import { testMainFlow } from "./main-flow.js";

test("the main flow in Firefox", async (suite) => {
  const firefox = await puppeteer.launch({
    browser: "firefox",
    executablePath: locate("firefox"),
    defaultViewport: { width: 1366, height: 768 },
    timeout: 120_000,
  });
  suite.after(() => firefox.close());
  const page = await firefox.newPage();
  await testMainFlow(suite, {
    open: (url) => page.goto(url),
    evaluate: (action, argument) => page.evaluate(action, argument),
    clickAt: (x, y) => page.mouse.click(x, y),
  });
});
