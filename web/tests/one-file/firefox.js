import assert from "node:assert/strict";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";

import { GIVE_UP_MS, ONE_FILE, TIME_LIMIT, beforeTimeLimit, onPath } from "../support.js";

test("in Firefox the file steps, runs, stops and draws", async () => {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: onPath("firefox-esr"),
    timeout: GIVE_UP_MS,
  });
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(GIVE_UP_MS);
    const problems = [];
    page.on("pageerror", (error) => problems.push(error.message));
    const shows = (selector, text) =>
      page.waitForSelector(`${selector}::-p-text(${JSON.stringify(text)})`);
    await page.setViewport({ width: 1280, height: 720 });
    await page.goto(pathToFileURL(ONE_FILE).href);
    await shows(".cm-content ", "begin");
    await page.waitForSelector(".token-keyword");
    await page.click("#run");
    await shows("#console ", "7");
    await page.click("#skip");
    await shows("#tac ", "Halt");
    await page.click("#show-tree");
    await page.waitForSelector("#graph .action");
    await beforeTimeLimit(async () => {
      await page.select("#samples", "factorial.ci");
      await page.keyboard.type("echo 41 + 1; loop { }");
      await page.click("#run");
      await shows("#console ", "42");
      await page.click("#stop");
      await page.waitForSelector("#run:enabled");
      const shown = await page.$eval("#console", (log) => log.textContent);
      if (TIME_LIMIT.test(shown)) return false;
      assert.match(shown, /stopped/);
      return true;
    });
    assert.deepEqual(problems, []);
  } finally {
    await browser.close();
  }
});
