import assert from "node:assert/strict";

import {
  choose,
  clipboard,
  commandLine,
  downloaded,
  open,
  pageTest,
  shows,
  site,
  source,
  texts,
  type,
} from "../browser.js";
import { ENDLESS, ONE_FILE, TIME_LIMIT, beforeTimeLimit, startServer } from "../support.js";

pageTest("every sample runs as it comes", async (page) => {
  for (const name of await texts(page, "#samples optgroup option")) {
    await page.selectOption("#samples", name);
    await shows(page, "#tabs .current", name);
    await page.click("#run");
    await shows(page, "#console", "Exit code 0");
  }
  assert.equal(await page.locator("#tabs .name").count(), 11);
});

pageTest("leer asks when the input runs out", async (page) => {
  await page.fill("#input", "");
  await page.keyboard.press("Enter");
  for (const [name, value] of [
    ["a", "20"],
    ["b", "-5"],
  ]) {
    await shows(page, "#console .question:focus-within", `An integer for ${name}`);
    await page.keyboard.type(`${value}\n`);
  }
  await shows(page, "#console .output", "15");
  assert.equal(await page.inputValue("#input"), "20 -5");
});

pageTest("a fault in Micro is listed and underlined, until the text changes", async (page) => {
  await open(page, "p.mic", "inicio x := 0; escribir(5 / x); fin");
  await page.click("#run");
  await page.click("#show-errors");
  await shows(page, "#errors td", "division by zero");
  await shows(page, ".cm-lintRange-error", "/");
  await type(page, "inicio x := 1; escribir(5 / x); fin");
  await shows(page, "#errors", "No errors");
});

pageTest("a .ci file in Latin-1 runs, and its reports lead to their places", async (page) => {
  const text =
    '// Año\r\nlet total: int = 20;\r\nfunction void main() {\r\n  echo "uno";\r\n  echo total / 0;\r\n  total = total - "a|*";\r\n  total++;\r\n  echo "señal";\r\n}\r\nejecutar main();\r\n';
  await open(page, "notas.ci", Buffer.from(text, "latin1"));
  await shows(page, ".token-comment", "// Año");
  await page.click("#run");
  await shows(
    page,
    "#console",
    /uno\s*Semantic error, line 5.*division by zero.*int and string\s*señal\s*Exit code 1/,
  );
  await page.click("#errors tr >> text=division by zero");
  await shows(page, "#position", "Ln 5, Col 14");
  for (const report of ["errors", "symbols"]) {
    await page.click(`#show-${report}`);
    await page.click(`#${report} .copy`);
    await shows(page, "#notice", "Copied");
    assert.equal(
      await clipboard(page),
      `${commandLine("notas.ci", text, "show", report, "--format", "markdown")}`,
    );
  }
  assert.deepEqual(await texts(page, "#symbols tbody tr:first-child td"), [
    "1",
    "total",
    "variable",
    "int",
    "global",
    "21",
    "2",
    "5",
  ]);
  await page.click("#symbols td >> text=total");
  await shows(page, "#position", "Ln 2, Col 5");
  await type(page, "let other: int;");
  await shows(page, "#symbols .old", "before the program changed");
});

/** Returns whether Stop ended the run, and not the time limit. */
async function stop(page) {
  // `page.click` would wait for the button, which is disabled if the run has ended.
  await page.dispatchEvent("#stop", "click");
  await shows(page, "#console .note", new RegExp(`the run was stopped|${TIME_LIMIT.source}`));
  return !TIME_LIMIT.test(await page.textContent("#console"));
}

pageTest("output shows as it is printed, and Stop keeps it all", async (page) => {
  const text = ENDLESS.replace("loop", "for (n = 1; n <= 3000; n++) { echo n; } loop");
  await beforeTimeLimit(async (attempt) => {
    await open(page, `p${attempt}.ci`, text);
    await page.click("#run");
    await shows(page, "#console", /started[^]*3000/);
    return stop(page);
  });
  await shows(page, "#console", /started[^]*3000/);
  assert.deepEqual(await texts(page, "#console .error"), []);
  assert.ok(await page.isEnabled("#run"));
});

pageTest("checking goes on during a run", (page) =>
  beforeTimeLimit(async (attempt) => {
    await open(page, `p${attempt}.ci`, ENDLESS);
    await shows(page, "#errors", "No errors");
    await page.click("#run");
    await shows(page, "#console", "started");
    await type(page, "let a: int = ;");
    await shows(page, "#errors", "Syntax error");
    return stop(page);
  }),
);

pageTest("a run stays with its tab", (page) =>
  beforeTimeLimit(async (attempt) => {
    await open(page, `p${attempt}.ci`, ENDLESS);
    await page.click("#run");
    await page.click("#tabs >> text=suma.mic");
    assert.equal(await page.textContent("#console"), "");
    assert.ok(await page.isEnabled("#run"));
    await page.click(`#tabs >> text=p${attempt}.ci`);
    await shows(page, "#console", "started");
    const shown = await page.textContent("#console");
    if (TIME_LIMIT.test(shown)) return false;
    assert.match(shown, /started\s*Running/);
    return stop(page);
  }),
);

pageTest("a limit is a plain note, and the next run works", async (page) => {
  for (const [statement, limit] of [
    ['loop { echo "more"; }', "256 KiB"],
    ["echo new vector int[9000000];", "128 MiB"],
    ["echo 7;", "Exit code 0"],
  ]) {
    await open(page, `${limit}.ci`, `function void main() { ${statement} } ejecutar main();`);
    await page.click("#run");
    await shows(page, "#console .note", limit);
    await shows(page, "#errors", "No errors");
  }
});

pageTest(
  "the page recovers when the server comes back",
  async (page) => {
    await page.click("#skip");
    await site.stop();
    await type(page, "begin write(41 + 1); end");
    await shows(page, "#notice", "The server does not answer");
    Object.assign(site, await startServer(site.url.port));
    await shows(page, "#tac", "Add 41, 1");
    await shows(page, ".token-keyword", "write");
    assert.ok(await page.isHidden("#notice"));
  },
  { skip: Boolean(ONE_FILE) },
);

for (const [system, targets] of [
  ["X11; Linux x86_64", ["linux", "windows"]],
  ["Windows NT 10.0", ["windows", "linux"]],
]) {
  pageTest(
    `on ${targets[0]}, downloads and Markdown are the command line's`,
    async (page) => {
      const built = async (...words) => commandLine("suma.mic", await source(page), ...words);
      for (const [target, which] of [
        [targets[0], "#get"],
        [targets[1], "#get-other"],
      ]) {
        const name = target === "windows" ? "suma.exe" : "suma";
        assert.deepEqual(await downloaded(page, `${which}-executable`), {
          name,
          bytes: await built("--target", target, "-o", "-"),
        });
        assert.deepEqual(await downloaded(page, `${which}-listing`), {
          name: "suma.asm",
          bytes: await built("--target", target, "-S", "-o", "-"),
        });
      }
      // A trace is for the system that it is made on, and the command line here is on Linux.
      if (targets[0] === "windows") return;
      for (const [button, ...flags] of [["#copy-trace"], ["#copy-actions", "--actions"]]) {
        await choose(page, button);
        await shows(page, "#notice", "Copied");
        assert.equal(
          await clipboard(page),
          `${await built("trace", "--format", "markdown", ...flags)}`,
        );
      }
    },
    { userAgent: `Mozilla/5.0 (${system})` },
  );
}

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

pageTest("a run of an older text is marked, and is not printed", async (page) => {
  await page.click("#run");
  await shows(page, "#console", "Exit code 0");
  await type(page, "inicio escribir(100); fin");
  await page.waitForSelector("#console[data-old]");
  await page.emulateMedia({ media: "print" });
  assert.ok(await page.isHidden("#console"));
  await page.emulateMedia({ media: "screen" });
  await page.click("#run");
  await shows(page, "#console", "100");
  await page.waitForSelector("#console:not([data-old])");
});

pageTest(
  "a run's errors go when another option or language makes the program right",
  async (page) => {
    await page.click("#show-errors");
    await page.check("#strict");
    for (const [name, text, mend] of [
      ["p.mic", "inicio escribir(-1); fin", () => page.uncheck("#strict")],
      ["q.mic", ENDLESS, () => page.selectOption("#language", ".ci")],
    ]) {
      await open(page, name, text);
      await page.click("#run");
      await shows(page, "#console", "Exit code 1");
      await page.locator("#errors tbody").waitFor();
      await mend();
      await shows(page, "#errors", "No errors");
      await page.waitForSelector("#console[data-old]");
    }
  },
);
