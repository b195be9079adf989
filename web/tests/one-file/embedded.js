// microc.html on a site, and inside a course's page.

import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { after, before, test } from "node:test";
import { deflateSync } from "node:zlib";
import { chromium } from "playwright-core";

import { CHROMIUM_FLAGS, GIVE_UP_MS, ONE_FILE, onPath } from "../support.js";

const MANUAL = readFileSync(new URL("../../../docs/workbench-sharing.md", import.meta.url), "utf8");
const LINK = `#microc1=${deflateSync('{"name":"task.mic","text":"begin end","view":"scanner"}').toString("base64url")}`;

let browser, server, address;
before(async () => {
  server = createServer((request, response) => {
    const { pathname, searchParams } = new URL(request.url, address);
    response.setHeader("content-type", "text/html; charset=utf-8");
    const policy = searchParams.get("policy");
    if (policy) response.setHeader("content-security-policy", policy);
    const isWorkbench = pathname === "/microc.html";
    response.end(isWorkbench ? readFileSync(ONE_FILE) : (searchParams.get("html") ?? ""));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  address = `http://127.0.0.1:${server.address().port}/`;
  browser = await chromium.launch({ executablePath: onPath("chromium"), args: CHROMIUM_FLAGS });
});
after(async () => {
  await browser?.close();
  server?.close();
});

function siteTest(name, path, body, options) {
  test(name, async () => {
    const context = await browser.newContext({ locale: "en-US", ...options });
    context.setDefaultTimeout(GIVE_UP_MS);
    const problems = [];
    context.on("weberror", (error) => problems.push(error.error().stack));
    try {
      const page = await context.newPage();
      await page.goto(address + path);
      await body(page, page.frames().at(-1));
    } finally {
      await context.close();
    }
    assert.deepEqual(problems, []);
  });
}

const coursePage = (html) => `course?html=${encodeURIComponent(html)}`;
const framed = (attributes) =>
  coursePage(`<iframe src="microc.html" width="1200" height="650" ${attributes}></iframe>`);
const withPolicy = (policy) => `microc.html?policy=${encodeURIComponent(policy)}`;
const shows = (frame, selector, text) =>
  frame.locator(selector, { hasText: text }).first().waitFor();

async function edit(page, frame) {
  await shows(frame, ".cm-content", "begin");
  await frame.click(".cm-content");
  await page.keyboard.press("Control+End");
  await page.keyboard.insertText("-- mine");
  await shows(frame, "#tabs .unsaved", "sum.mic");
}

for (const [name, path] of [
  ["on a site", "microc.html"],
  ["in the manual's frame", coursePage(/<iframe[^]*?<\/iframe>/.exec(MANUAL)[0])],
  [
    "in a sandbox that allows it",
    framed('sandbox="allow-scripts allow-same-origin allow-downloads"'),
  ],
]) {
  siteTest(`${name}, work is saved and stored`, path, async (page, frame) => {
    await edit(page, frame);
    const [file] = await Promise.all([
      page.waitForEvent("download"),
      page.keyboard.press("Control+S"),
    ]);
    assert.match(readFileSync(await file.path(), "utf8"), /-- mine$/);
    assert.ok(await frame.isHidden("#dialog, #not-stored >> nth=0"));
    assert.equal(await frame.locator(".unsaved").count(), 0);
    await page.reload();
    await shows(page.frames().at(-1), ".cm-content", "-- mine");
  });
}

for (const [path, isStored] of [
  [framed('sandbox="allow-scripts"'), false],
  [framed('sandbox="allow-scripts allow-forms allow-popups allow-modals"'), false],
  [framed('sandbox="allow-scripts allow-same-origin"'), true],
  [withPolicy("sandbox allow-scripts"), false],
]) {
  const name = /sandbox[^>]*/.exec(decodeURIComponent(path))[0];
  siteTest(`with ${name}, nothing is lost in silence`, path, async (page, frame) => {
    await edit(page, frame);
    await page.keyboard.press("Control+S");
    await shows(frame, "#question", "may forbid downloads");
    assert.match(await frame.inputValue("#to-copy"), /-- mine$/);
    await frame.click("#copy");
    await shows(frame, "#copy", "Copied");
    await frame.click("#accept");
    assert.equal(await frame.isHidden("#not-stored"), isStored);
    await shows(frame, "#tabs .unsaved", "sum.mic");

    await frame.click("#file-menu summary");
    await frame.click("#rename");
    await frame.fill("#answer", "mine.mic");
    await page.keyboard.press("Enter");
    await shows(frame, "#tabs .current", "mine.mic");
    await frame.fill("#input", "1");
    await frame.click("#run");
    await frame.fill("#console input", "41");
    await frame.click("#console button");
    await shows(frame, "#console .output", "42");
    await frame.click("#share");
    await frame.locator("#dialog").waitFor();
    assert.match(await frame.inputValue("#to-copy"), /microc\.html.*#microc1=/);
  });
}

siteTest(
  "far down a page, the frame neither scrolls it nor takes its focus",
  coursePage(
    `<p style="height:3000px">Week 1</p><iframe src="microc.html${LINK}" width="900" height="600" sandbox="allow-scripts"></iframe>`,
  ),
  async (page, frame) => {
    await frame.waitForFunction(() => document.querySelector("#automaton td.lit"), null, {
      polling: 100,
    });
    assert.deepEqual(await page.evaluate(() => [scrollY, document.activeElement.tagName]), [
      0,
      "BODY",
    ]);
  },
);

for (const [name, path] of [
  ["a sandbox", framed("sandbox")],
  ["a site's policy", withPolicy("script-src 'none'")],
]) {
  siteTest(
    `where ${name} forbids scripts, a notice takes the place of the controls`,
    path,
    async (_, frame) => {
      assert.match(
        await frame.innerText("body"),
        /scripts cannot run here[^]*no se pueden ejecutar/,
      );
      assert.ok(await frame.isHidden("#run"));
    },
  );
}

siteTest(
  "where workers are forbidden, the page says so, and still edits and saves",
  withPolicy("worker-src 'none'"),
  async (page) => {
    await shows(page, "#notice", "You can still edit and save");
    await edit(page, page);
    await Promise.all([page.waitForEvent("download"), page.keyboard.press("Control+S")]);
    await page.click("#run");
    await shows(page, "#console", "The compiler cannot start");
  },
);
