// Each form of the lab under the least policy and sandbox that docs/hosting.md states for it.

import { readFileSync } from "node:fs";
import { L2_ERROR } from "../package/tutorial.js";
import { sandboxed, test } from "./support/course.js";
import { alert, click, expect, expectFlowToolsToWork, readout, saved } from "./support/lab.js";

const FORMS = [
  ...readFileSync("docs/hosting.md", "utf8").matchAll(/^\| `(\S+)`(.*?) \| `(default-src.*)` \|/gm),
].map(([, file, where, policy]) => ({ file, where, policy }));

test.use({ expectedErrors: /Download is disallowed/ });

test.afterEach(({ context }) => context.unrouteAll({ behavior: "ignoreErrors" }));

const LINK = "#start=impulsive&t=2&paused=1";

const policies = new WeakMap();

/** The route stays when the policy changes, since the last page may still have a request in it. */
async function sendPolicy(context, baseURL, policy) {
  const isRouted = policies.has(context);
  policies.set(context, policy);
  if (isRouted) return;
  await context.route(`${baseURL}**`, async (route) => {
    const response = await route.fetch();
    const headers = { ...response.headers(), "content-security-policy": policies.get(context) };
    await route.fulfill({ response, headers });
  });
}

test("the manual gives a policy for each form", () => {
  expect(FORMS.map(({ file }) => file)).toEqual([
    "index.html",
    "index.html",
    "rayleigh-channel.html",
  ]);
});

for (const { file, where, policy } of FORMS) {
  const isSandboxed = where.includes("sandbox");

  if (!where.includes("without")) {
    test(`${file} runs and saves under its policy`, async ({ page, context, baseURL }) => {
      await sendPolicy(context, baseURL, policy);
      await page.goto(file + LINK);
      await expect(readout(page, "l2_error")).toHaveText(L2_ERROR.impulsive);
      await saved(page, "Save the channel as PNG");
      await click(page, "Share");
      await click(page, "Copy an iframe snippet");
      expect(String(await saved(page, "Trace (CSV)"))).toContain("l2_error");
      await click(page, "Close");
      await expectFlowToolsToWork(page);
    });
  }

  if (isSandboxed) {
    test(`${file} runs in the least sandbox, and is honest about downloads`, async ({
      course,
      context,
      baseURL,
    }) => {
      await sendPolicy(context, baseURL, policy);
      const lab = await course(sandboxed(baseURL + file + LINK));
      await expect(readout(lab, "l2_error")).toHaveText(L2_ERROR.impulsive);
      expect(lab.url()).toBe(baseURL + file + LINK);
      await lab.getByRole("radio", { name: "Exact" }).check();
      await expect.poll(() => lab.evaluate(() => location.hash)).toBe("#version=1&t=2&paused=1");

      await click(lab, "Share");
      await click(lab, "Trace (CSV)");
      await expect(lab.locator("#share-status")).toContainText("allow-downloads");
      await expect(lab.locator("#share-status")).not.toContainText("Saved");
      await expect(lab.locator("#copied")).toHaveValue(/l2_error/);
      await click(lab, "Close");
      await expect(lab.locator("#share")).toBeHidden();
      await expectFlowToolsToWork(lab);
    });
  }

  test.describe(() => {
    test.use({ expectedErrors: /Content Security Policy/ });
    test(`${file}${where} names each rule that its policy lacks`, async ({
      page,
      course,
      context,
      baseURL,
    }) => {
      const rules = policy.split("; ").filter((rule) => !/^(default|img)-src/.test(rule));
      for (const [directive, ...sources] of rules.map((rule) => rule.split(" "))) {
        for (const source of sources) {
          const less = policy.replace(new RegExp(`(${directive}[^;]*) ${source}`), "$1");
          await sendPolicy(context, baseURL, less);
          const lab = isSandboxed ? await course(sandboxed(baseURL + file)) : page;
          if (!isSandboxed) await page.goto(file);
          const isSilenced = directive === "script-src" && !source.includes("wasm");
          const words = isSilenced ? lab.locator("#loading") : alert(lab);
          await expect(words).toContainText(
            new RegExp(`Security-Policy.*${directive}.* ${source}`, "s"),
          );
        }
      }
    });
  });
}
