import assert from "node:assert/strict";

import { open, pageTest, shows, source, texts, type } from "../browser.js";

const isInEditor = (page) => page.evaluate(() => document.activeElement.matches(".cm-content"));

pageTest("Tab indents, and Escape then Tab leaves", async (page) => {
  await open(page, "p.ci", "let a: int;");
  for (const key of ["Control+End", "Enter", "Tab"]) await page.keyboard.press(key);
  await page.keyboard.type("a = 1;");
  assert.equal(await source(page), "let a: int;\n    a = 1;");
  // Tab leaves only for two seconds after Escape, so the page's clock is held still.
  await page.evaluate(() => {
    const now = Date.now();
    Date.now = () => now;
  });
  for (const key of ["Escape", "Tab"]) await page.keyboard.press(key);
  assert.ok(!(await isInEditor(page)));
});

pageTest("lines are indented, brackets closed and comments toggled", async (page) => {
  await open(page, "p.mic", "");
  await page.keyboard.type("inicio\nleer(final);\n\nfinal := 2;\nfin\n");
  assert.equal(await source(page), "inicio\n  leer(final);\n\n  final := 2;\nfin\n");
  await page.keyboard.press("ArrowUp");
  await page.keyboard.press("Control+/");
  await shows(page, ".token-comment", "-- fin");
  await open(page, "p.ci", "");
  await page.keyboard.type("function void f() {\nif (true) {\necho 1;");
  await page.keyboard.press("Control+/");
  assert.equal(
    await source(page),
    "function void f() {\n    if (true) {\n        // echo 1;\n    }\n}",
  );
});

pageTest("keywords and names are completed, but not the words of a comment", async (page) => {
  await open(page, "p.mic", "inicio -- espera\n  estado := 1;\n");
  await shows(page, ".token-comment", "espera");
  await page.keyboard.press("Control+End");
  await page.keyboard.type("es");
  await shows(page, ".cm-tooltip-autocomplete", "escribir");
  assert.deepEqual(await texts(page, ".cm-completionLabel"), ["escribir", "estado"]);
  await page.click(".cm-completionLabel >> text=estado");
  await shows(page, ".cm-line >> nth=2", "estado");
});

pageTest("the language menu renames the file", async (page) => {
  await page.selectOption("#language", "CompInterpreter");
  await shows(page, "#tabs .current", "suma.ci");
  await shows(page, "#errors", "Syntax error");
});

pageTest("a fix is a button, in the table and at the error, and can be undone", async (page) => {
  await type(page, "inicio\n  -- ñ😀\n  y = 5\nfin");
  await page.click("#show-errors");
  await shows(page, "#errors code", ":=");
  await page.click("#errors .fix >> nth=0");
  await shows(page, ".cm-content", "y := 5");
  await shows(page, "#errors", "No errors");
  await page.keyboard.press("Control+Z");
  await shows(page, ".cm-lintRange-error", "=");
  await page.hover(".cm-lintRange-error >> text==");
  assert.doesNotMatch(await page.textContent(".cm-tooltip-lint"), /`/);
  await page.click(".cm-diagnosticAction");
  await shows(page, ".cm-content", "y := 5");
});

pageTest("the search boxes share a line, and cover no text", async (page) => {
  await page.focus(".cm-content");
  await page.keyboard.press("Control+F");
  const [panel, text] = await Promise.all(
    [".cm-search", ".cm-scroller"].map((part) => page.locator(part).boundingBox()),
  );
  assert.ok(panel.height < 110 && panel.y >= text.y + text.height - 1, JSON.stringify(panel));
});
