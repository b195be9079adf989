// The WebAssembly module, against the command line and at its own limits.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";

import { open, pageTest, shows, visit } from "../browser.js";
import { MICROC, ONE_FILE } from "../support.js";

const PROGRAMS = join(import.meta.dirname, "../../../tests/programs");
const FLAGS = { fold: "-O", strict: "--strict", untilAsWhile: "--until-as-while" };

/** Keeps the page's first worker and its module, so that a test can put questions of its own. */
function keepWorkerAndModule() {
  window.Worker = class extends Worker {
    constructor(script) {
      super(script);
      window.script = script;
    }
    postMessage(question, ...rest) {
      window.compiled = question.module;
      super.postMessage(question, ...rest);
    }
  };
}

function runInModule(job) {
  window.ours ??= new Worker(window.script);
  window.ours.postMessage({
    module: window.compiled,
    route: "run",
    body: new TextEncoder().encode(JSON.stringify(job)).buffer,
  });
  return new Promise((resolve) => {
    window.ours.onmessage = ({ data }) => {
      if (data.reply) resolve(JSON.parse(new TextDecoder().decode(data.reply)));
      else if (!data.printed) resolve(data);
    };
  });
}

pageTest("every test program gives the command line's result", async (first) => {
  await first.context().addInitScript(keepWorkerAndModule);
  const page = await visit(first.context());
  const paths = readdirSync(PROGRAMS, { recursive: true })
    .map((path) => join(PROGRAMS, path))
    .filter((path) => statSync(path).isFile());
  assert.ok(paths.length > 100);
  for (const path of paths) {
    const [name, text] = [basename(path), readFileSync(path, "utf8")];
    const notes = (key) =>
      [...text.matchAll(new RegExp(`(?://|#) ${key}: (.*)`, "g"))].map((note) => note[1]).join(" ");
    const options = Object.entries(FLAGS).filter(([, flag]) =>
      notes("flags").split(" ").includes(flag),
    );
    const input = `${notes("args")} ${notes("input")}`.trim();
    const numbers = name.endsWith(".mrb") && input ? ["--", ...input.split(/\s+/)] : [];
    const words = ["run", "--messages", "en", ...options.map(([, flag]) => flag), name, ...numbers];
    const native = spawnSync(MICROC, words, { cwd: dirname(path), input, encoding: "utf8" });
    const ran = await page.evaluate(runInModule, {
      name,
      text,
      input,
      ...Object.fromEntries(options.map(([key]) => [key, true])),
    });
    assert.ok(ran.console, `${path}: ${JSON.stringify(ran)}`);
    const ofKind = (wanted) => ran.console.filter(({ kind }) => kind === wanted);
    assert.deepEqual(
      [
        ran.exit,
        ofKind("output")
          .map((entry) => entry.text)
          .join(""),
        ofKind("diagnostic").map(({ diagnostic }) => `[${diagnostic.code}]: ${diagnostic.message}`),
      ],
      [native.status, native.stdout, native.stderr.match(/(?<=^(error|warning))\[.*/gm) ?? []],
      path,
    );
    for (const fault of ofKind("fault")) assert.ok(native.stderr.includes(fault.text), path);
  }
});

pageTest("the deepest nesting runs or gets a message, and the next run works", async (page) => {
  const deep = `${"(".repeat(999)}7${")".repeat(999)}`;
  for (const [name, text] of [
    ["p.mic", `begin write(${deep}); end`],
    ["p.mrb", `main() { return ${deep} }`],
    [
      "p.ci",
      `function void m() { ${"if (true) {".repeat(998)} echo ${deep}; ${"}".repeat(999)} ejecutar m();`,
    ],
  ]) {
    await open(page, name, text);
    await page.click("#run");
    await shows(page, "#console", /^7\s*Exit code 0|nested too deeply for this browser/);
    await page.click("#tabs >> text=suma.mic");
    await page.click("#run");
    await shows(page, "#console", /^7\s*Exit code 0/);
    await shows(page, ".token-keyword", "escribir");
  }
});

pageTest("a trap gets a message, and the next answer comes from a new worker", async (page) => {
  // While `isBroken` is set, a new worker gets a module with nothing in it.
  await page.context().addInitScript(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (question, ...rest) {
      const empty = new WebAssembly.Module(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0));
      post.call(this, window.isBroken ? { ...question, module: empty } : question, ...rest);
    };
  });
  await page.reload();
  await shows(page, ".token-keyword", "inicio");
  await page.evaluate(() => (window.isBroken = true));
  await page.click("#run");
  await shows(page, "#console .note", "The compiler had to stop");
  await page.evaluate(() => (window.isBroken = false));
  await page.click("#run");
  await shows(page, "#console .output", "7");
});

pageTest("the file is small, and its policy allows no request", async (page) => {
  assert.ok(statSync(ONE_FILE).size <= 3_000_000);
  const policy = await page.getAttribute("meta[http-equiv=Content-Security-Policy]", "content");
  assert.match(policy, /^default-src 'none'; connect-src 'none';/);
  assert.doesNotMatch(policy, /'self'|http|\*/);
});
