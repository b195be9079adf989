import assert from "node:assert/strict";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";

import { ONE_FILE, onPath } from "../support.js";

test("in Firefox the file steps, runs, stops and draws", async () => {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: onPath("firefox-esr"),
  });
  try {
    const page = await browser.newPage();
    const problems = [];
    page.on("pageerror", (error) => problems.push(error.message));
    const shows = (selector, text) =>
      page.waitForSelector(`${selector}::-p-text(${JSON.stringify(text)})`);
    await page.setViewport({ width: 1280, height: 720 });
    await page.goto(pathToFileURL(ONE_FILE).href);
    await shows(".cm-content ", "inicio");
    await page.waitForSelector(".token-keyword");
    await page.click("#run");
    await shows("#console ", "7");
    await page.click("#skip");
    await shows("#tac ", "Detiene");
    await page.click("#show-tree");
    await page.waitForSelector("#graph .action");
    await page.select("#samples", "factorial.ci");
    await page.keyboard.type("echo 41 + 1; loop {");
    await page.keyboard.press("ArrowRight");
    await page.click("#run");
    await shows("#console ", "42");
    await page.click("#stop");
    await shows("#console ", "stopped");
    assert.deepEqual(problems, []);
  } finally {
    await browser.close();
  }
});
