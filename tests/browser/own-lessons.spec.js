// A lecturer's own lesson, from writing it to handing it out. tests/unit/own-lesson-* have the logic.

import { once } from "node:events";
import { readFile, writeFile } from "node:fs/promises";
import { createServer } from "node:http";
import { pathToFileURL } from "node:url";
import { EXPERIMENT, fileOf, MARKUP, noise } from "../support/own-lesson.js";
import { expectNoViolations } from "./support/axe.js";
import { alert, click, expect, open, saved, tab, test, type } from "./support/lab.js";
import { liveFigures } from "./support/lessons.js";

test.use({ contextOptions: { reducedMotion: "reduce" } });

const field = (page, name) => page.getByRole("textbox", { name, exact: true });
const outline = (page) => page.locator("#authoring li > :first-child");

const editorButton = (page, name) =>
  page.locator("#authoring").getByRole("button", { name, exact: true });

const chooseFile = (page, text) =>
  page
    .locator("#case-file")
    .setInputFiles({ name: "mine.json", mimeType: "application/json", buffer: Buffer.from(text) });

test("a lesson is written in two tabs, outlasts a reload, and travels as a link", async ({
  page,
  context,
}) => {
  await open(page, "nx=3");
  await tab(page, "Lessons");
  await page.getByRole("button", { name: "Add to my lesson" }).dblclick();
  await field(page, "Title").fill("Coarse");
  await field(page, "Question").fill("How many unknowns?");
  await field(page, "Choice 1").fill("Few");
  await field(page, "Choice 2").fill("Many");
  await page.getByRole("radio", { name: "Choice 1 is right" }).check();
  await page.getByText("Live figures").click();
  await page.getByRole("checkbox", { name: "Unknowns", exact: true }).check();
  await page.locator("summary", { hasText: "Controls" }).click();
  await field(page, "The buttons' values").fill("1 100");
  await click(page, "Add buttons");
  await expectNoViolations(page, "the lesson editor");

  const other = await context.newPage();
  await open(other);
  await type(other, "ny", "4");
  await click(other, "Share");
  await click(other, "Add to my lesson");
  await field(other, "Title").fill("A slide");
  await expect(outline(page)).toHaveText(["1. Coarse", "2. A slide"]);
  await other.close();

  await click(page, "Move up: A slide");
  await click(page, "Move up: Coarse");
  await editorButton(page, "Delete: Coarse").dblclick();
  await expect(outline(page)).toHaveText(["1. A slide"]);
  await page.reload();
  await tab(page, "Lessons");
  await click(page, "My lessons");
  await editorButton(page, "Undo").dblclick();
  await expect(outline(page)).toHaveText(["1. A slide", "2. Coarse"]);
  await click(page, "Copy the lesson's link");
  await expect(field(page, "Text to copy")).toHaveValue(/#lesson=packed:[\w-]+&page=1$/);
  const link = await field(page, "Text to copy").inputValue();
  await click(page, "1. A slide");
  await field(page, "Explanation").fill(noise(4000));
  await click(page, "Copy the lesson's link");
  await expect(page.locator("#authoring")).toContainText("too long for mail");
  await click(page, "Preview");
  await expect(page.locator("#lesson-place")).toHaveText(/1\/4 Not one of the lab's own/);

  await page.goto(link.slice(0, -30));
  await expect(alert(page)).toContainText("cut short");
  await page.goto(link);
  await expect(page.locator("#key-ny")).toHaveValue("4");
  await click(page, "Present");
  await page.keyboard.press("Space");
  await expect(page.locator("html")).toHaveClass(/presenting/);
  await page.keyboard.press("PageDown");
  await page.getByRole("radio", { name: "Few" }).check();
  await page.keyboard.press("PageDown");
  await click(page, "100");
  await expect(liveFigures(page)).toHaveText([/^\d+$/]);
  await expect(page).toHaveURL(/nx=3.*re_st=100/);
  await page.keyboard.press("PageDown");
  await expect(page.locator(".verdict")).toHaveText("As you predicted: Few");
  await page.keyboard.press("PageDown");
  await page.reload();
  await expect(page.locator(".verdict")).toHaveText("As you predicted: Few");
});

test("an unfinished file opens in the editor, and the lab follows edits after a preview", async ({
  page,
}) => {
  await open(page, "nx=3");
  await chooseFile(page, fileOf([{ ...EXPERIMENT, question: "" }]));
  await expect(alert(page)).toContainText("they need a question");
  await click(page, "Open it in the editor");
  await field(page, "Question").evaluate((box) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/html", "At Re = 10<sup>3</sup>?");
    box.focus();
    box.dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
  });
  await click(page, "Preview");
  const body = page.locator("#lesson-body");
  await expect(body).toContainText("At Re = 10³?");

  await page.reload();
  await click(page, "Share");
  await click(page, "Add to my lesson");
  await expect(page.locator("#authoring .setup")).toContainText("5 × 10 cells");
  await click(page, "1. Open ends");
  await field(page, "Question").fill("Is $\\nosuch x$ the same as $x^2$?");
  await expect(page.locator("#authoring .preview .problem:visible")).toContainText("\\nosuch");
  await page.getByRole("radio", { name: "Choice 2 is right" }).check();
  await click(page, "Close");
  await expect(body).toContainText("Is $\\nosuch x$ the same");
  await expect(body.locator("math msup")).toHaveCount(1);
  await page.getByRole("radio", { name: "No" }).check();
  await click(page, "Set it up");
  await click(page, "Explain");
  await expect(page.locator(".verdict")).toHaveText("Not as you predicted. The answer: Yes");
});

test("a number is checked against its set-up, outlasts a reload, and is handed in", async ({
  page,
}) => {
  const asked = { question: "How many $n$?", number: "unknowns", tolerance: 0, controls: ["ny"] };
  // Poiseuille's flux is 2/3. It is a figure that the worker measures only when asked.
  const setup = "top_u=0&force_x=8&re_st=0&steps=1";
  const flux = { title: "Flux", setup, number: "flow_rate", tolerance: 1e-9 };
  await open(page);
  await chooseFile(
    page,
    fileOf([{ ...asked, title: MARKUP, hint: "*Count*" }, flux], "Homework", 4),
  );
  const verdict = page.locator(".answer-box").getByRole("status");
  await page.locator("#lesson-body").getByRole("textbox").first().fill("4");
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL(/ny=4/);
  for (const [typed, words] of [
    ["1,708", /ambiguous/],
    ["414", "Not right: 414."],
    // The tutorial's count, though the student has changed the mesh.
    ["4,15e2", "Right: 415."],
  ]) {
    await field(page, "Your answer").fill(typed);
    await click(page, "Check");
    await expect(verdict).toHaveText(words);
  }
  await page.reload();
  await expect(verdict).toHaveText("Right: 415.");
  await click(page, "Hint");
  await expect(page.locator(".answer-box em")).toBeVisible();
  await click(page, "My answers");
  await field(page, "Your name").fill(MARKUP);
  await expect(page.locator("#answers")).toContainText("4,15e2 · Right: 415.");
  await expectNoViolations(page, "the answer sheet");
  const sheet = String(await saved(page, "Save the sheet"));
  expect(sheet).toMatch(/<math.*4,15e2.*Right: 415.*no exam/s);
  expect(sheet).not.toContain("<img");
  await click(page, "Clear my answers");
  await expect(page.locator(".answer-box input")).toHaveValue("");
  await click(page, "Close");
  await click(page, "Homework");
  await field(page, "Your answer").fill("2/3");
  await page.keyboard.press("Enter");
  await expect(verdict).toHaveText("Right: 0.666667.");
});

test("a lesson of version 3 keeps its dollars and stars, and fetches no typesetter", async ({
  page,
}) => {
  const fixture = (name) => readFile(`tests/fixtures/lesson-version-3/${name}`, "utf8");
  const [{ look }] = JSON.parse(await fixture("file.json")).lesson.experiments;
  const fetched = [];
  page.on("request", (request) => fetched.push(request.url()));
  await open(page, (await fixture("link.txt")).replace("page=1", "page=2"));
  const body = page.locator("#lesson-body");
  await expect(body.locator("p.written")).toHaveText(look);
  await expect(body.locator(".options button")).toHaveText(["*4*", "$16$"]);
  await expect(body.locator("h2")).toContainText("The $cost$ of **inertia**");
  expect(String(fetched)).not.toContain("typesetter");
});

test("its text stays text in the page, on paper, and inside the one-file lab", async ({
  page,
}, testInfo) => {
  const arabic = "Re = 100 ماذا يحدث عند 1 - y^2 أو $\\sqrt{2}$";
  const marked = { ...EXPERIMENT, title: MARKUP, question: arabic, choices: [MARKUP, "−1"] };
  await open(page);
  await chooseFile(page, fileOf([marked], MARKUP, 4));
  await expect(page.locator("#lesson-body legend")).toHaveCSS("direction", "rtl");
  await expect(page.locator("#lesson-body legend > [dir=ltr]").nth(1)).toHaveText("1 - y^2");

  await page.evaluate(() => Object.assign(window, { print() {} }));
  await click(page, "Share");
  const sheet = page.locator(".worksheet");
  await click(page, "Print a worksheet");
  await expect(sheet).toContainText(EXPERIMENT.look);
  await expect(sheet.locator("msqrt")).toHaveCount(1);
  await expect(sheet).not.toContainText(/the answer|still parallel/);
  await click(page, "Print with answers");
  await expect(sheet).toContainText(`${MARKUP} (the answer)`);
  await expect(sheet).toContainText(/Not one of the lab's own.*still parallel/s);

  // The second time round, the one-file lab saves itself, with another lesson in place of the first.
  for (const [round, title] of [MARKUP, "Second"].entries()) {
    const path = testInfo.outputPath(`lab-${round}.html`);
    await writeFile(path, await saved(page, "Save it inside the lab"));
    await page.goto(pathToFileURL(path).href);
    await expect(page.locator("#lesson-place bdi")).toHaveText(title);
    await expect(page.locator("img, #lesson-inside + #lesson-inside")).toHaveCount(0);
    if (round > 0) break;
    await expect(page.locator("#lesson-body msqrt")).toBeVisible();
    await chooseFile(page, fileOf([EXPERIMENT], "Second"));
    await expect(page.locator("#lesson-place")).toContainText("Second");
    await click(page, "Share");
  }
});

test.describe("beside the hosted lab", () => {
  test.use({ expectedErrors: /404|same-origin|ERR_FAILED|Unsafe attempt/ });

  async function serve(answer) {
    const server = createServer(answer);
    await once(server.listen(0, "127.0.0.1"), "listening");
    return [
      `http://127.0.0.1:${server.address().port}`,
      () => server.close().closeAllConnections(),
    ];
  }

  test("a file opens at its page, and no other origin is asked", async ({ page }) => {
    const [asked, lesson] = [[], fileOf([EXPERIMENT])];
    const [other, closeOther] = await serve(({ url }, response) => {
      asked.push(url);
      response.writeHead(200, { "access-control-allow-origin": "*" }).end(lesson);
    });
    const files = {
      "/lab.html": await readFile("dist/rayleigh-channel.html"),
      "/Week-3.json": lesson,
      "/case.json": '{"nx": 8}',
      "/sign-in.json": "<!doctype html>",
    };
    const [own, closeOwn] = await serve(({ url }, response) => {
      if (url === "/moved.json") response.writeHead(302, { location: `${other}/a.json` }).end();
      else
        response.writeHead(files[url] ? 200 : 404, { "content-type": "text/html" }).end(files[url]);
    });

    await page.goto(`${own}/lab.html#lesson=Week-3.json&page=2`);
    await expect(page.locator("#lesson-body")).toContainText(EXPERIMENT.look);
    await expect(page.locator("#key-sides")).toHaveValue("open");
    for (const [name, reason] of [
      ["week-3.json", "answered 404"],
      ["case.json", "This is a case file"],
      ["sign-in.json", "a web page in its place"],
      [`${other}/a.json`, "only from its own site"],
      ["moved.json", "on to another site"],
    ]) {
      await page.goto(`${own}/lab.html#lesson=${name}`);
      await expect(alert(page)).toContainText(reason);
    }
    expect(asked).toEqual([]);
    closeOwn();
    closeOther();
  });
});
