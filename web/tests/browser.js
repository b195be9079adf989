// Drives the page in headless Chromium. With SCREENSHOTS set to a folder, tests also keep pictures.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

import { CHROMIUM_FLAGS, GIVE_UP_MS, MICROC, ONE_FILE, onPath, startServer } from "./support.js";

const HAS_STEPS = "#step-number:not(:empty)";

export const site = {};
let browser;
before(async () => {
  Object.assign(site, ONE_FILE ? { url: pathToFileURL(ONE_FILE) } : await startServer());
  browser = await chromium.launch({ executablePath: onPath("chromium"), args: CHROMIUM_FLAGS });
});
after(async () => {
  await site.stop?.();
  await browser?.close();
});

/** Most tests start from the Spanish sample, with the page in English. */
function storeFirstTab(text) {
  localStorage.clear();
  const tab = { id: "first", created: 1, name: "suma.mic", text, input: "3 4", saved: true };
  localStorage["microc.tab.first"] = JSON.stringify({
    version: 1,
    ...tab,
    origin: "sample suma.mic",
  });
}
const SUMA = readFileSync(new URL("../../samples/suma.mic", import.meta.url), "utf8");

/** A test on a fresh browser profile. It fails on any script error, policy violation or foreign request. */
export function pageTest(name, body, { skip, isFirstVisit, ...options } = {}) {
  test(name, { skip }, async () => {
    const usual = {
      viewport: { width: 1280, height: 720 },
      locale: "en-US",
      permissions: ["clipboard-read", "clipboard-write"],
    };
    const context = await browser.newContext({ ...usual, ...options });
    context.setDefaultTimeout(GIVE_UP_MS);
    const problems = [];
    const isOurs = (url) =>
      /^(data|blob):/.test(url) ||
      (ONE_FILE ? url.split("#")[0] === site.url.href : url.startsWith(site.url.href));
    context.on("weberror", (error) => problems.push(error.error().stack));
    context.on("console", (message) => {
      if (/Security Policy/.test(message.text())) problems.push(message.text());
    });
    context.on("request", (sent) => {
      if (!isOurs(sent.url())) problems.push(sent.url());
    });
    try {
      const page = await visit(context);
      if (!isFirstVisit) {
        await page.evaluate(storeFirstTab, SUMA);
        await page.reload();
        await page.locator(HAS_STEPS).waitFor({ state: "attached" });
      }
      await body(page);
    } finally {
      await context.close();
      assert.deepEqual(problems, []);
    }
  });
}

export async function visit(context, url = site.url.href, ready = HAS_STEPS) {
  const page = await context.newPage();
  await page.goto(url);
  await page.locator(ready).waitFor({ state: "attached" });
  return page;
}

export const shows = (page, selector, text) =>
  page.locator(selector, { hasText: text }).first().waitFor();
export const texts = (page, selector) => page.locator(selector).allTextContents();
/** The editor's text. Its lines are found and read in one call, since the editor replaces a line to colour it. */
export const source = (page) =>
  page.evaluate(() =>
    Array.from(document.querySelectorAll(".cm-line"), (line) => line.textContent).join("\n"),
  );
export const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

/** Waits until the page has drawn what it has been asked to. */
export const drawn = (page) =>
  page.evaluate(
    () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
  );

/** Goes from the first step to the last, and gives the sentence of each step that it reaches. */
export const allSentences = (page) =>
  page.evaluate(() =>
    Array.from({ length: Number(document.querySelector("#slider").max) }, () => {
      document.querySelector("#forward").click();
      return document.querySelector("#sentence").textContent;
    }),
  );

export async function picture(page, name) {
  if (process.env.SCREENSHOTS)
    await page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}.png` });
}

export async function open(page, name, content) {
  await page.setInputFiles("#files", {
    name,
    mimeType: "text/plain",
    buffer: Buffer.from(content),
  });
  await shows(page, "#tabs .current", name);
}

export async function type(page, text) {
  await page.focus(".cm-content");
  await page.keyboard.press("Control+A");
  await page.keyboard.insertText(text);
}

/** Opens its menu first, if it is in one. */
export async function choose(page, button) {
  const title = page.locator(`.menu:has(${button}) summary`);
  if (await title.count()) await title.click();
  await page.click(button);
}

export async function downloaded(page, button) {
  const [file] = await Promise.all([page.waitForEvent("download"), choose(page, button)]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

/** Opens a Micro program, and waits until its steps are in. */
export async function stepThrough(page, text, name = "p.mic") {
  if (await page.isVisible("#skip")) await page.click("#skip");
  else await page.click("#last");
  await open(page, name, text);
  await shows(page, "#step-number", /^1 \//);
}

/** What the command line prints, given a source of that name as its last argument. */
export function commandLine(name, text, ...words) {
  const cwd = mkdtempSync(join(tmpdir(), "microc"));
  writeFileSync(join(cwd, name), text);
  try {
    return execFileSync(MICROC, [...words, "--messages", "en", name], { cwd, stdio: "pipe" });
  } catch (failed) {
    return failed.stdout;
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
