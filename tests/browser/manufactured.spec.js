// The editor's check of an exact solution, and pastes that plain text would spoil.

import { click, expect, formula, open, openEditor, test } from "./support/lab.js";

test("one action makes the force and the sides follow a solution that failed", async ({ page }) => {
  await open(page, "exact_u=y%5E2*cos(t)&nx=2&ny=2&paused=1");
  await openEditor(page);
  const verdict = page.locator("#editor .exact-check");
  await expect(verdict).toContainText("does not satisfy momentum and top_u");
  await click(page, "Make the force and the sides follow it");
  await expect(verdict).toContainText("Checked");
  await expect(formula(page, "Force fx")).toHaveValue("manufactured");
  await expect(formula(page, "Top u")).toHaveValue("exact_u");
});

test("a paste keeps its superscripts, and so does a copy of the echo", async ({ page }) => {
  await open(page, "force_x=2%5Ey/(1%2Bt)-sqrt(x)&paused=1");
  await openEditor(page);
  const echoOf = (key) => page.locator(`#formula-${key}-remarks .typeset`);
  const paste = (name, html) =>
    formula(page, name).evaluate((input, html) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/html", html);
      input.focus();
      input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, cancelable: true }));
    }, html);

  await paste("Bottom u", "<p>2×10<sup>−3</sup>e<sup><i>t</i></sup></p>");
  await expect(echoOf("bottom_u")).toHaveAttribute("aria-label", "= 2*10^-3*e^t");
  const sum = "<mi>y</mi><mo>+</mo><mn>1</mn>";
  for (const [html, meant] of [
    ["<sup>y+1</sup>⁄<sub>2</sub>", "(y + 1)/2"],
    ['<span class="num">1</span><span>/</span><span class="den">y+1</span>', "1/(y + 1)"],
    [`<math><mrow><mn>2</mn><mo>/</mo><mrow>${sum}</mrow></mrow></math>`, "2/(y + 1)"],
    ['√<span style="text-decoration: overline">y+1</span>', "sqrt(y + 1)"],
    [`<math><mn>4</mn><mfenced><mrow>${sum}</mrow></mfenced></math>`, "4*(y + 1)"],
    [`<math><msup><mrow>${sum}</mrow><mn>2</mn></msup></math>`, "(y + 1)^2"],
    ['<math><mfenced open="|" close="|"><mi>t</mi></mfenced></math>', "abs(t)"],
  ]) {
    await formula(page, "Bottom u").selectText();
    await paste("Bottom u", html);
    await expect(echoOf("bottom_u")).toHaveAttribute("aria-label", `= ${meant}`);
  }
  await formula(page, "Bottom u").selectText();
  await paste("Bottom u", '2<span style="border-top: 1px solid">y+1</span>');
  await expect(page.locator("#formula-bottom_u-remarks")).toContainText("accents are not read");
  await formula(page, "Bottom u").fill("0");
  const read = "= 2^y/(1 + t) - sqrt(x)";
  await paste("Force fy", await echoOf("force_x").innerHTML());
  await expect(echoOf("force_y")).toHaveAttribute("aria-label", read);

  await formula(page, "Force fy").blur();
  await echoOf("force_x").selectText();
  await page.keyboard.press("ControlOrMeta+c");
  await formula(page, "Start u").press("ControlOrMeta+v");
  await expect(echoOf("initial_u")).toHaveAttribute("aria-label", read);
});
