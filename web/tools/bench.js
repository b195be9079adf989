// Times the one-file workbench, as rows for docs/performance.md.
// Usage: node bench.js MICROC_HTML MICROC
// With EACH=1 in the environment, it also prints the figures of each CompInterpreter program.

import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

import { CHROMIUM_FLAGS, onPath } from "../tests/support.js";

/** @typedef {import("playwright-core").Page} Page */

const [html, microc] = process.argv.slice(2);
const PROGRAMS = join(import.meta.dirname, "../../benches/programs");

const browser = await chromium.launch({ executablePath: onPath("chromium"), args: CHROMIUM_FLAGS });

/** @type {(figures: number[]) => number} */
function median(figures) {
  const sorted = figures.toSorted((a, b) => a - b);
  return sorted[Math.floor(sorted.length / 2)];
}

/** @type {(name: string, milliseconds: number, remark?: string) => void} */
function printRow(name, milliseconds, remark = "") {
  const decimals = milliseconds < 10 ? 1 : 0;
  console.log(`| workbench: ${name} | ${milliseconds.toFixed(decimals)} ms | ${remark} |`);
}

/** @type {(lines: number) => string} */
function microProgram(lines) {
  let text = "inicio\n  leer(a);\n";
  for (let n = 0; n < lines - 3; n++) text += `  total${n % 40} := (a + ${n}) * 3 - a / 7;\n`;
  return `${text}fin`;
}

/**
 * Waits for the page's own measure of a check.
 * @type {(page: Page) => Promise<{ startTime: number, duration: number }>}
 */
async function measureOfCheck(page) {
  const firstMeasure = () => performance.getEntriesByName("diagnostics")[0]?.toJSON();
  const handle = await page.waitForFunction(firstMeasure, null, { polling: 200 });
  return handle.jsonValue();
}

/**
 * Opens the page in a fresh profile whose one tab holds `text`, and waits until it is checked.
 * @type {(name: string, text: string) => Promise<Page>}
 */
async function openPage(name, text) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  const tab = JSON.stringify({ version: 1, id: "a", name, text });
  await page.addInitScript((stored) => localStorage.setItem("microc.tab.a", stored), tab);
  await page.goto(pathToFileURL(html).href);
  await measureOfCheck(page);
  return page;
}

/**
 * Runs in the page. Times each of 100 moves, until its frame has been painted.
 * @type {() => Promise<number[]>}
 */
async function timesOfSteps() {
  const slider = document.querySelector("#slider");
  const times = [];
  for (let move = 0; move < 100; move++) {
    await new Promise(requestAnimationFrame);
    const start = performance.now();
    if (move % 10 === 0) {
      // Every tenth move is a jump. The last one, move 90, lands near the end.
      slider.value = (slider.max * move) / 91;
      slider.dispatchEvent(new Event("input"));
    } else {
      document.querySelector(move % 3 === 0 ? "#back" : "#forward").click();
    }
    // A timeout that is set during a frame runs after that frame is painted.
    await new Promise((resolve) => setTimeout(resolve));
    times.push(performance.now() - start);
  }
  return times;
}

/**
 * Runs in the page. Times a run, from the click until the console shows the exit code.
 * @type {() => Promise<number>}
 */
function timeOfRun() {
  const log = document.querySelector("#console");
  const start = performance.now();
  document.querySelector("#run").click();
  return new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (log.textContent.includes("Exit code")) resolve(performance.now() - start);
    });
    observer.observe(log, { childList: true });
  });
}

/** @type {() => Promise<void>} */
async function benchOpening() {
  const times = [];
  for (let round = 0; round < 7; round++) {
    const page = await openPage("p.mic", microProgram(50));
    const { startTime, duration } = await measureOfCheck(page);
    times.push(startTime + duration);
    await page.close();
  }
  printRow("from opening until 50 lines are checked", median(times));
}

/** @type {() => Promise<void>} */
async function benchChecking() {
  const page = await openPage("p.mic", microProgram(50));
  await page.focus(".cm-content");
  const times = [];
  for (let round = 0; round < 15; round++) {
    await page.evaluate(() => performance.clearMeasures());
    await page.keyboard.type(" ");
    const { duration } = await measureOfCheck(page);
    times.push(duration);
  }
  printRow("diagnostics for 50 lines", median(times));
  await page.close();
}

/** @type {() => Promise<void>} */
async function benchStepping() {
  const page = await openPage("p.mic", microProgram(500));
  await page.waitForFunction(() => document.querySelector("#slider").max > 0);
  await page.click("#begin");
  const times = await page.evaluate(timesOfSteps);
  const slowest = Math.max(...times).toFixed(0);
  printRow("a step or a jump in 500 lines", median(times), `the slowest of 100: ${slowest} ms`);
  await page.close();
}

/**
 * The time of a program in the page, and its ratio to the time of `microc run`.
 * @type {(name: string) => Promise<{ name: string, time: number, ratio: number }>}
 */
async function compareRuns(name) {
  const path = join(PROGRAMS, name);
  const page = await openPage(name, readFileSync(path, "utf8"));
  const times = [];
  const ratios = [];
  for (let round = 0; round < 5; round++) {
    const start = performance.now();
    execFileSync(microc, ["run", path]);
    const nativeTime = performance.now() - start;
    const pageTime = await page.evaluate(timeOfRun);
    times.push(pageTime);
    ratios.push(pageTime / nativeTime);
  }
  await page.close();
  return { name, time: median(times), ratio: median(ratios) };
}

/** @type {() => Promise<void>} */
async function benchRunning() {
  const runs = [];
  for (const name of readdirSync(PROGRAMS)) {
    if (name.endsWith(".ci")) runs.push(await compareRuns(name));
  }
  if (process.env.EACH) console.log(runs);
  const times = runs.map((run) => run.time);
  const ratios = runs.map((run) => run.ratio);
  const usual = median(ratios).toFixed(2);
  const worst = Math.max(...ratios).toFixed(2);
  const remark = `${usual}× \`microc run\`; at worst ${worst}×`;
  printRow("the CompInterpreter programs above", median(times), remark);
}

await benchOpening();
await benchChecking();
await benchStepping();
await benchRunning();
await browser.close();
