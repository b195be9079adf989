// Times the one-file workbench, as rows for docs/performance.md.
// Usage: node bench.js MICROC_HTML MICROC

import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

import { CHROMIUM_FLAGS, onPath } from "../tests/support.js";

const [html, microc] = process.argv.slice(2);
const PROGRAMS = join(import.meta.dirname, "../../benches/programs");

/** @type {(figures: number[]) => number} */
const median = (figures) => figures.toSorted((a, b) => a - b)[figures.length >> 1];

/** @type {<T>(count: number, measure: () => Promise<T>) => Promise<T[]>} */
const repeated = async (count, measure) =>
  count ? [await measure(), ...(await repeated(count - 1, measure))] : [];

/** @type {(name: string, time: number, beside: string) => void} */
const row = (name, time, beside) =>
  console.log(`| workbench: ${name} | ${time.toFixed(time < 10 ? 1 : 0)} ms | ${beside} |`);

/** @type {(lines: number) => string} */
const program = (lines) =>
  `inicio\n  leer(a);\n${Array.from({ length: lines - 3 }, (_, n) => `  total${n % 40} := (a + ${n}) * 3 - a / 7;\n`).join("")}fin`;

const browser = await chromium.launch({ executablePath: onPath("chromium"), args: CHROMIUM_FLAGS });

/**
 * A fresh profile whose stored tab holds `text`, with the time from opening until it is checked.
 * @type {(name: string, text: string) => Promise<[import("playwright-core").Page, number]>}
 */
async function opened(name, text) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  await page.addInitScript(
    (tab) => (localStorage["microc.tab.a"] = tab),
    JSON.stringify({ version: 1, id: "a", name, text }),
  );
  await page.goto(pathToFileURL(html).href);
  const checked = await page.waitForFunction(
    () => performance.getEntriesByName("diagnostics")[0]?.toJSON(),
    null,
    { polling: 200 },
  );
  const { startTime, duration } = await checked.jsonValue();
  return [page, startTime + duration];
}

/** @type {(page: import("playwright-core").Page) => Promise<number>} */
async function timeOfCheck(page) {
  await page.evaluate(() => performance.clearMeasures());
  await page.keyboard.type(" ");
  const time = await page.waitForFunction(
    () => performance.getEntriesByName("diagnostics")[0]?.duration,
    null,
    { polling: 200 },
  );
  return time.jsonValue();
}

/**
 * Runs in the page. From each move until its frame has been painted.
 * @type {() => Promise<number[]>}
 */
async function timesOfSteps() {
  const [slider, times] = [document.querySelector("#slider"), []];
  for (let move = 0; move < 100; move++) {
    await new Promise(requestAnimationFrame);
    const start = performance.now();
    if (move % 10 === 0)
      Object.assign(slider, { value: (slider.max * move) / 91 }).dispatchEvent(new Event("input"));
    else document.querySelector(move % 3 ? "#forward" : "#back").click();
    await new Promise((painted) => setTimeout(painted));
    times.push(performance.now() - start);
  }
  return times;
}

/** @type {() => Promise<number>} Runs in the page. */
function timeOfRun() {
  const [start, log] = [performance.now(), document.querySelector("#console")];
  document.querySelector("#run").click();
  return new Promise((ended) =>
    new MutationObserver(
      () => log.textContent.includes("Exit code") && ended(performance.now() - start),
    ).observe(log, { childList: true }),
  );
}

const openings = await repeated(7, async () => {
  const [page, time] = await opened("p.mic", program(50));
  await page.close();
  return time;
});
row("from opening until 50 lines are checked", median(openings), "");

const [short] = await opened("p.mic", program(50));
await short.focus(".cm-content");
row("diagnostics for 50 lines", median(await repeated(15, () => timeOfCheck(short))), "");
await short.close();

const [long] = await opened("p.mic", program(500));
await long.waitForFunction(() => document.querySelector("#slider").max > 0);
await long.click("#begin");
const steps = await long.evaluate(timesOfSteps);
row(
  "a step or a jump in 500 lines",
  median(steps),
  `the slowest of 100: ${Math.max(...steps).toFixed(0)} ms`,
);
await long.close();

const runs = [];
for (const name of readdirSync(PROGRAMS).filter((file) => file.endsWith(".ci"))) {
  const [page] = await opened(name, readFileSync(join(PROGRAMS, name), "utf8"));
  const pairs = await repeated(5, async () => {
    const start = performance.now();
    execFileSync(microc, ["run", join(PROGRAMS, name)]);
    return [performance.now() - start, await page.evaluate(timeOfRun)];
  });
  runs.push({
    name,
    time: median(pairs.map(([, time]) => time)),
    ratio: median(pairs.map(([native, time]) => time / native)),
  });
  await page.close();
}
if (process.env.EACH) console.log(runs);
const worst = runs.reduce((a, b) => (a.ratio > b.ratio ? a : b));
const ratio = median(runs.map((run) => run.ratio));
row(
  "the CompInterpreter programs above",
  median(runs.map((run) => run.time)),
  `${ratio.toFixed(2)}× \`microc run\`; at worst ${worst.ratio.toFixed(2)}×`,
);
await browser.close();
