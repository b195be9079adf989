// Drives the page in headless Chromium. With SCREENSHOTS set to a folder, it also keeps pictures.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync } from "node:fs";
import { after, before, test } from "node:test";
import { chromium } from "playwright-core";

import { ENDLESS, startServer } from "./support.js";

const NO_NETWORK = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
];

let server, browser;
before(async () => {
  server = await startServer();
  const executablePath = execFileSync("sh", ["-c", "command -v chromium"], {
    encoding: "utf8",
  }).trim();
  browser = await chromium.launch({ executablePath, args: NO_NETWORK });
});
after(async () => {
  server.stop();
  await browser?.close();
});

/** A test on a fresh browser profile. It fails on any script error, policy violation or foreign request. */
function pageTest(name, body, options = {}) {
  test(name, async () => {
    const context = await browser.newContext({
      viewport: { width: 1280, height: 720 },
      locale: "en-US",
      ...options,
    });
    const page = await context.newPage();
    const problems = [];
    page.on("pageerror", (error) => problems.push(error.message));
    page.on(
      "console",
      (message) => /Security Policy/.test(message.text()) && problems.push(message.text()),
    );
    page.on(
      "request",
      (sent) =>
        sent.url().startsWith(server.url.href) ||
        sent.url().startsWith("data:") ||
        problems.push(sent.url()),
    );
    await page.goto(server.url.href);
    await shows(page, "#step-number", /^1 \//);
    await body(page);
    await context.close();
    assert.deepEqual(problems, []);
  });
}

const shows = (page, selector, text) => page.locator(selector, { hasText: text }).first().waitFor();
const texts = (page, selector) => page.locator(selector).allTextContents();

async function picture(page, name) {
  if (process.env.SCREENSHOTS)
    await page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}.png`, fullPage: true });
}

async function open(page, name, content) {
  await page.setInputFiles("#files", {
    name,
    mimeType: "text/plain",
    buffer: Buffer.from(content),
  });
  await shows(page, "#tabs .current", name);
}

async function type(page, text) {
  await page.click(".cm-content");
  await page.keyboard.press("Control+A");
  await page.keyboard.insertText(text);
}

async function downloaded(page, button) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.click(button)]);
  return { name: file.suggestedFilename(), path: await file.path() };
}

pageTest("a Micro program is edited, run and stepped", async (page) => {
  await type(page, "inicio\n  leer(x);\n  y = 5;\nfin\n");
  await shows(page, ".cm-lintRange-error", "=");
  await type(
    page,
    "-- El ejemplo del libro.\ninicio\n  leer(x);\n  y := 5 - (x + 1);\n  escribir(y);\nfin\n",
  );
  await shows(page, "#step-number", "/ 60");
  assert.deepEqual(await texts(page, ".token-keyword"), ["inicio", "leer", "escribir", "fin"]);
  await page.fill("#input", "10");
  await page.keyboard.press("Control+Enter");
  await shows(page, "#console .output", "-6");

  for (let actions = 0; actions < 10; actions++) await page.click("#next-action");
  await shows(page, "#event", "#gen_infijo(x, Sumar, 1) → Temp&1");
  assert.deepEqual(await texts(page, "#production .here"), ["#gen_infijo"]);
  assert.deepEqual((await texts(page, "#stack li")).slice(-3), [
    "<expresión>",
    "<primaria>",
    "<expresión>",
  ]);
  assert.deepEqual(await texts(page, "#records li"), ["y", "5", "Restar", "Temp&1"]);
  assert.deepEqual(await texts(page, "#declared li"), ["x", "y", "Temp&1"]);
  assert.deepEqual(await texts(page, "#tac .fresh"), [
    "Declara Temp&1,Entera,",
    "Sumar x,1,Temp&1",
  ]);
  assert.deepEqual(await texts(page, ".stepped"), ["1"]);
  await page.mouse.move(0, 0);
  await picture(page, "steps");

  await page.hover("#tac li >> text=Read x");
  await shows(page, ".cm-line.linked", "leer(x);");
  await shows(page, "#nasm .pointed", "call micro_read");
  await page.hover(".cm-line >> text=y := ");
  await shows(page, "#tac .linked", "Sumar");

  await page.click("#back");
  assert.equal((await texts(page, "#tac li")).at(-1), "Declara y,Entera,");
  await page.fill("#slider", "53");
  await page.click("#play");
  await shows(page, "#tac li", "Detiene");
});

pageTest("the listing and the executable are downloaded", async (page) => {
  const listing = await downloaded(page, "#get-listing");
  assert.equal(listing.name, "suma.asm");
  assert.match(readFileSync(listing.path, "utf8"), /; 4: suma := a \+ b;/);
  const executable = await downloaded(page, "#get-executable");
  chmodSync(executable.path, 0o755);
  assert.equal(execFileSync(executable.path, ["3", "4"], { encoding: "utf8" }), "7\n");
});

pageTest("a .ci file is opened and run, and has its three reports", async (page) => {
  const source =
    '// Año\r\nlet total: int = 20;\r\nfunction void main() {\r\n  echo "uno";\r\n  echo total / 0;\r\n  total = total - "a";\r\n  total++;\r\n  echo "señal";\r\n}\r\nejecutar main();\r\n';
  await open(page, "notas.ci", Buffer.from(source, "latin1"));
  await shows(page, ".token-comment", "// Año");
  await page.click("#run");
  await shows(
    page,
    "#console",
    /uno\s*Semantic error, line 5.*division by zero.*int and string\s*señal\s*Exit code 1/,
  );
  await picture(page, "errors");
  await page.click("#errors tr >> text=division by zero");
  await shows(page, "#position", "Ln 5, Col 14");

  await page.click("#show-symbols");
  assert.deepEqual(await texts(page, "#symbols tbody tr:first-child td"), [
    "total",
    "variable",
    "int",
    "global",
    "21",
    "2",
    "5",
  ]);
  await picture(page, "symbols");
  await page.click("#show-tree");
  await shows(page, "#graph text", "program");
  await picture(page, "tree");
  assert.match(readFileSync((await downloaded(page, "#get-svg")).path, "utf8"), /^<svg.*"señal"/s);
});

pageTest("the tree of a long program is drawn only where it is seen", async (page) => {
  await type(page, `begin\n${"a := (1 + 2) * 3 - 4;\n".repeat(500)}end`);
  await page.click("#show-tree");
  await shows(page, "#graph text", "#start");
  assert.ok((await page.locator("#graph text").count()) < 200);
  await shows(page, "#graph text", "<statement list>");
  await picture(page, "long-tree");
  await page.mouse.move(1200, 500);
  await page.mouse.down();
  await page.mouse.move(700, 500);
  await page.mouse.up();
  await page.locator("#graph text", { hasText: "#start" }).waitFor({ state: "detached" });
  await page.click("#fit");
  await page.locator("#graph .far").first().waitFor();
  for (let times = 0; times < 22; times++) await page.click("#zoom-in");
  await shows(page, "#graph text", "<statement>");
});

pageTest("a Micro-Ruby sample takes its numbers from the input field", async (page) => {
  await page.selectOption("#samples", "interest.mrb");
  await shows(page, ".token-keyword", "return");
  await page.fill("#input", "1000 50");
  await page.keyboard.press("Enter");
  await shows(page, "#console .output", "5062.5");
});

pageTest("an endless loop is stopped", async (page) => {
  await open(page, "p.ci", ENDLESS);
  await page.click("#run");
  await page.click("#stop");
  await shows(page, "#console", "the run was stopped");
  assert.ok(await page.isEnabled("#run"));
});

pageTest("work survives a reload, is saved, and is not closed unasked", async (page) => {
  await page.click("#new");
  await page.fill("#answer", "mío.ci");
  await page.keyboard.press("Enter");
  await shows(page, "#tabs .current", "mío.ci");
  await page.keyboard.type("// draft");
  await page.reload();
  await shows(page, ".cm-content", "// draft");
  await page.click("#tabs .current .close");
  await shows(page, "#question", "not saved");
  await picture(page, "dialog");
  await page.click("#cancel");

  await page.click("#rename");
  await page.fill("#answer", "final.mrb");
  await page.click("#accept");
  await shows(page, "#language", "Micro-Ruby");
  const saved = await downloaded(page, "#save");
  assert.deepEqual([saved.name, readFileSync(saved.path, "utf8")], ["final.mrb", "// draft"]);
  await page.click("#tabs .current .close");
  await shows(page, "#tabs .current", "suma.mic");
  await page.reload();
  await shows(page, "#tabs .current", "suma.mic");
  assert.deepEqual(await texts(page, "#tabs .name"), ["suma.mic"]);
});

pageTest("tabs stored as version 1 open, and unreadable ones are left alone", async (page) => {
  const stored = {
    "microc.tab.a":
      '{"version":1,"id":"a","created":9,"name":"old.mic","text":"begin read(a); write(a); end","input":"8","saved":false}',
    "microc.tab.b": '{"version":99}',
    "microc.tab.c": "{",
    "microc.settings":
      '{"version":1,"locale":"en","theme":"dark","current":"a","fold":true,"strict":false,"untilAsWhile":false}',
  };
  await page.evaluate((entries) => Object.assign(localStorage, entries) && null, stored);
  await page.reload();
  await shows(page, "#tabs .current .unsaved", "old.mic");
  await page.click("#run");
  await shows(page, "#console .output", "8");
  const kept = await page.evaluate(() => ({ ...localStorage }));
  assert.deepEqual({ ...kept, ...stored }, kept);
});

pageTest("a second window loses nothing of the first", async (page) => {
  const second = await page.context().newPage();
  await second.goto(server.url.href);
  await open(second, "other.mic", "-- second");
  await type(page, "-- first");
  await second.reload();
  await second.click("#tabs >> text=suma.mic");
  await shows(second, ".cm-content", "-- first");
  await shows(page, "#tabs", "other.mic");
});

pageTest("markup in a string or a file name stays text", async (page) => {
  const markup = "<script>alert(1)</script><img src=x>";
  await open(
    page,
    "<img src=x>.ci",
    `let s: string = "${markup}"; function void m() { echo s; echo 1 "<b>"; } ejecutar m();`,
  );
  await page.click("#run");
  await shows(page, "#console .output", markup);
  await shows(page, "#errors", '"<b>"');
  await page.click("#show-symbols");
  await shows(page, "#symbols td", markup);
  await page.click("#show-tree");
  await shows(page, "#graph text", markup);
  assert.equal(await page.locator("main script, main b, main img[src=x]").count(), 0);
});

pageTest("a file that is not text, or too large, is refused with the reason", async (page) => {
  const files = [
    ["a.out", Buffer.from("\x7fELF\0\0")],
    ["big.mic", Buffer.alloc(5 << 20, "a")],
  ];
  await page.setInputFiles(
    "#files",
    files.map(([name, buffer]) => ({ name, buffer, mimeType: "text/plain" })),
  );
  await shows(page, "#notice", /a\.out: not a text file; big\.mic: .* 256 KiB/);
});

pageTest(
  "a narrow, dark, Spanish window",
  async (page) => {
    await shows(page, "#run", "Ejecutar");
    await page.selectOption("#samples", "bisiesto.mic");
    await shows(page, ".token-comment", "bisiesto");
    await page.click("#run");
    await shows(page, "#console", "fin de la entrada");
    await page.fill("#slider", "44");
    await picture(page, "narrow");
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
    await page.setViewportSize({ width: 1280, height: 720 });
    await picture(page, "dark");
    await page.click("#locale");
    await shows(page, "#run", "Run");
  },
  { viewport: { width: 400, height: 760 }, locale: "es-AR", colorScheme: "dark" },
);
