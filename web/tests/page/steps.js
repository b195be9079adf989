import assert from "node:assert/strict";

import { allSentences, pageTest, picture, shows, stepThrough, texts, type } from "../browser.js";

const BOOK =
  "-- El ejemplo del libro.\ninicio\n  leer(x);\n  y := 5 - (x + 1);\n  escribir(y);\nfin\n";
const lines = (count) =>
  `inicio\n${Array.from({ length: count }, (_, n) => `  v${n} := (${n} + 1) - 2;\n`).join("")}fin\n`;

async function press(page, button, times) {
  for (let done = 0; done < times; done++) await page.click(button);
}

pageTest("a first visit has one thing to do, and the finished code a click away", async (page) => {
  assert.deepEqual(await texts(page, "#reports button:visible:not([role=tab])"), [
    "Take the first step",
    "or see the finished code",
  ]);
  await page.click("#skip");
  await shows(page, "#tac", "Detiene");
  assert.deepEqual(
    (await texts(page, "#nasm summary")).map((text) => text.split(",")[0]),
    ["prologue", "message texts"],
  );
  assert.doesNotMatch(await page.innerText("#nasm"), /default rel|texts:/);
  await page.click("#nasm summary >> nth=0");
  assert.match(await page.innerText("#nasm"), /default rel/);
  await page.reload();
  await shows(page, "#step-number", /^1 \//);
});

pageTest("each step is explained, and shows the book's own production", async (page) => {
  await stepThrough(page, BOOK);
  await page.selectOption("#unit", "action");
  await press(page, "#forward", 10);
  await shows(page, "#event", "#gen_infijo(x, Sumar, 1) → Temp&1");
  await shows(page, "#sentence", "Both operands, x and 1, are ready");
  assert.equal(
    (await texts(page, "#production span")).join(" "),
    "<primaria> { <operadorAditivo> <primaria> #gen_infijo }",
  );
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
});

pageTest("no step of any kind lacks its sentence, in either language", async (page) => {
  await stepThrough(page, "begin read(a); b := -a * 2 | a | 1 + 2; write(b); end");
  for (const [word, other] of [
    [/ the |^The /, "el"],
    [/ (el|la|un|de|que|su) /, "the"],
  ]) {
    const sentences = await allSentences(page);
    for (const sentence of sentences)
      assert.ok(
        word.test(sentence) && !sentence.includes(` ${other} `) && !/[`%]| {2}| \./.test(sentence),
        sentence,
      );
    await page.click("#first");
    await page.click("#locale");
    await page.locator("#sentence", { hasText: word }).waitFor({ state: "detached" });
  }
});

pageTest("symbols, panes and options say what they are", async (page) => {
  await stepThrough(page, BOOK);
  await page.hover("#production >> text=#terminar");
  await shows(page, "#tip", "Closes the program");
  await page.hover("#tac-pane h2");
  await shows(page, "#tip", "intermediate code");
  await page.focus("#language");
  await page.keyboard.press("Tab");
  await shows(page, "#tip", "operations on constants");
});

pageTest("the last step before a syntax error says what was expected and found", async (page) => {
  await stepThrough(page, "inicio\n  a := 1\nfin\n");
  await page.click("#last");
  await shows(page, "#sentence", "expected *, /, +, -, |, or ; but found fin");
  assert.deepEqual(
    [await texts(page, "#production .here"), await texts(page, ".stepped")],
    [[";"], ["fin"]],
  );
  await type(page, "inicio a := 1 +");
  await shows(page, "#sentence", "expected ID, CONSTANTE, (, or - but found the end of the file");
});

pageTest(
  "a long program is stepped by statement, by a click on a line and at speed",
  async (page) => {
    await stepThrough(page, lines(700));
    await page.selectOption("#unit", "statement");
    await press(page, "#forward", 2);
    assert.equal((await texts(page, "#tac .fresh")).at(-1), "Almacena Temp&4,v1,");
    await page.click(".cm-line >> text=v20 ");
    await shows(page, ".stepped", "v20");
    await page.selectOption("#speed", "20");
    await page.click("#play");
    await shows(page, "#tac", "Declara v60,");
    await page.click("#last");
    await shows(page, "#tac .fresh", "Detiene");
    await page.fill("#slider", "5");
    assert.deepEqual(await texts(page, "#tac li"), []);
  },
);

pageTest("the parse tree grows beside the steps", async (page) => {
  await stepThrough(page, BOOK);
  await page.click("#growing-pane h2");
  await press(page, "#forward", 2);
  await shows(page, "#growing .current", "#comenzar");
  assert.deepEqual(await texts(page, "#growing text"), ["<objetivo>", "<programa>", "#comenzar"]);
});

pageTest("presenting hides the controls for editing, and takes a clicker's keys", async (page) => {
  await page.click("#present");
  for (const key of ["PageDown", "ArrowRight", "ArrowDown", "PageUp"])
    await page.keyboard.press(key);
  await shows(page, "#event", "#comenzar");
  for (const part of ["header", "#console", "#run"]) assert.ok(await page.isHidden(part), part);
  await page.click(".cm-scroller");
  await page.keyboard.press("End");
  await shows(page, "#tac .fresh", "Detiene");
  await page.keyboard.press("Escape");
  assert.ok(await page.isVisible("#run"));
});

pageTest("text grows, and panes resize and collapse", async (page) => {
  await page.click("#skip");
  const size = async (selector) => await page.locator(selector).first().boundingBox();
  const before = await size("#source");
  await page.mouse.move(before.width, 400);
  await page.mouse.down();
  await page.mouse.move(before.width - 60, 400);
  await page.mouse.up();
  assert.ok(Math.abs((await size("#source")).width - (before.width - 60)) < 3);
  const tac = await size("#tac");
  await page.click("#nasm-pane h2");
  assert.ok((await page.isHidden("#nasm")) && (await size("#tac")).width > tac.width);
  const line = await size(".cm-line");
  await press(page, "#larger", 2);
  await page.reload();
  await shows(page, ".cm-line", "inicio");
  assert.ok((await size(".cm-line")).height > line.height * 1.25);
});

pageTest("a run is stepped forwards and back, and asks for what it lacks", async (page) => {
  await stepThrough(
    page,
    "inicio\n  leer(a, b);\n  c := a - 9 | 1 | b * b;\n  escribir(c, 7 / (a - 9));\nfin\n",
  );
  await page.fill("#input", "9");
  await page.click("#show-execution");
  await shows(page, "#sentence", "Reads 9 from the input into a.");
  await page.click("#last");
  await page.fill("#now input", "3037000499");
  await page.keyboard.press("Enter");
  await shows(page, "#sentence", "Reads 3037000499");
  await press(page, "#forward", 3);
  await shows(page, "#sentence", "Works out 3037000499 * 3037000499");
  assert.deepEqual(await texts(page, "#values li"), [
    "a = 9",
    "b = 3037000499",
    "c = 0",
    "Temp&1 = 0",
    "Temp&3 = 9223372030926249001",
  ]);
  assert.deepEqual(
    [await texts(page, "#consumed li"), await texts(page, ".stepped")],
    [["9", "3037000499"], ["*"]],
  );
  await shows(page, "#tac .skipped", "Almacena 1,Temp&2");
  await shows(page, "#nasm .fresh", "imul");
  await page.click("#last");
  await shows(page, "#sentence", "The run ends here: division by zero.");
  assert.deepEqual(await texts(page, "#written li"), ["9223372030926249001"]);
  await press(page, "#back", 3);
  assert.deepEqual(await texts(page, "#written li"), []);
});

pageTest("under Strict, the step that reads an extension shows its error", async (page) => {
  await page.check("#strict");
  await stepThrough(page, "inicio a := 1; b := -3; fin");
  await page.selectOption("#unit", "statement");
  await page.click("#forward");
  await shows(page, "#sentence", "Almacena 1,a");
  await page.click("#forward");
  await shows(page, "#event", "unary minus is an extension");
});
