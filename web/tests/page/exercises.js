import assert from "node:assert/strict";

import {
  clipboard,
  commandLine,
  downloaded,
  open,
  pageTest,
  picture,
  shows,
  texts,
  type,
} from "../browser.js";

const PROGRAM = "inicio\n  leer(a);\n  b := a+12;\nfin\n";

async function openExercise(page, exercise, text = PROGRAM) {
  await open(page, "p.mic", text);
  await page.click("#show-exercises");
  await page.selectOption("#exercise", exercise);
}

async function copied(page) {
  await page.click("#copy-exercise");
  await shows(page, "#notice", "Copied");
  return clipboard(page);
}

const markdownOf = (...words) =>
  commandLine("p.mic", PROGRAM, ...words, "--format", "markdown").toString();

pageTest("a step of the scanner lights the character, the cell and the edge", async (page) => {
  assert.ok(await page.isHidden("#exercise-bar"));
  await openExercise(page, "scanner");
  await shows(page, "#step-number", "1 / 40");
  await page.selectOption("#unit", "token");
  await page.click("#forward");
  await shows(page, "#sentence", "so it is not pushed back");
  assert.ok(await page.isVisible(".cm-line:first-child .stepped-end"));
  await page.click("#forward");
  await shows(page, "#sentence", "keyword LEER. The sentinel is pushed back");
  assert.deepEqual(await texts(page, ".stepped"), ["("]);
  assert.deepEqual(await texts(page, "#automaton td.lit"), ["2"]);
  assert.equal(await page.locator("#automaton td.lit").evaluate((cell) => cell.cellIndex), 5);
  assert.equal(await page.getAttribute("[data-edge].lit", "data-edge"), "1-2");
  await shows(page, "#event", "reads: 14 · push-backs: 1");
  await picture(page, "scanner");

  assert.equal(await copied(page), markdownOf("trace", "--scanner"));
  assert.match((await downloaded(page, "#get-diagram")).bytes.toString(), /^<svg /);
  await type(page, "inicio a := 2 * 3; fin");
  await shows(page, "#steps-note", "the operator * is an extension");
});

pageTest("tokens are named in the program's language, and not in the page's", async (page) => {
  await openExercise(page, "scanner", "inicio a := 12 ; fin");
  await shows(page, "#automaton [data-state='4']", "CONSTANTE");
  await shows(page, "#automaton svg", "pushes back");
  await page.selectOption("#unit", "token");
  for (let times = 0; times < 4; times++) await page.click("#forward");
  await shows(page, "#sentence", "It accepts 12 as CONSTANTE");
  assert.match((await downloaded(page, "#get-diagram")).bytes.toString(), />FDT</);
  await page.selectOption("#exercise", "ll1");
  await shows(page, "#sheet th", "CONSTANTE");
});

/** Runs in the page. Gives the cells in which a brace is on another line than the symbol inside. */
function cellsWithLoneBrace() {
  function lineOf(text, offset) {
    const range = new Range();
    range.setStart(text, offset);
    range.setEnd(text, offset + 1);
    return range.getBoundingClientRect().top;
  }

  const found = [];
  for (const { firstChild: text } of document.querySelectorAll("#sheet td")) {
    for (const { index } of text?.data?.matchAll(/\{\s\S|\S\s\}/g) ?? []) {
      if (lineOf(text, index) !== lineOf(text, index + 2)) found.push(text.data);
    }
  }
  return found;
}

pageTest("a set that wraps leaves no brace alone", async (page) => {
  await openExercise(page, "ll1");
  await shows(page, "#sheet h2", "LL(1) table");
  await page.click("#present");
  for (const width of [1280, 1024, 900, 800]) {
    await page.setViewportSize({ width, height: 768 });
    assert.deepEqual(await page.evaluate(cellsWithLoneBrace), [], `${width}`);
  }
});

pageTest("the sheets follow the cursor, and their rows lead to the source", async (page) => {
  await openExercise(page, "grammar");
  const identifier = page.locator("#sheet tr", { hasText: "ID #procesar_id" });
  for (const place of ["Ln 2, Col 8", "Ln 3, Col 3", "Ln 3, Col 8", "Ln 2, Col 8"]) {
    await identifier.click();
    await shows(page, "#position", place);
  }
  await picture(page, "grammar");

  await page.selectOption("#exercise", "ll1");
  await shows(page, "#sheet h2", "LL(1) table");
  await page.focus(".cm-content");
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.press("ArrowLeft");
  await shows(page, "#sheet .predict .lit", "<sentencia> -> leer");
  assert.deepEqual(await texts(page, "#sheet td.lit"), ["5"]);
  await picture(page, "ll1");

  await page.selectOption("#exercise", "rightmost");
  await shows(page, "#sheet td", "inicio leer ( ID ) ; ID := ID + CONSTANTE ; fin FDT");
  assert.equal(await copied(page), markdownOf("show", "derivation", "--rightmost"));
  await picture(page, "derivation");
  await type(page, `inicio ${"a := 1; ".repeat(200)} fin`);
  await shows(page, "#sheet", "up to 500 tokens");
});

pageTest("a link opens the same exercise at the same step", async (page) => {
  await openExercise(page, "scanner");
  await shows(page, "#step-number", "1 / 40");
  await page.click("#forward");
  for (const [exercise, selector, text] of [
    ["scanner", "#step-number", "2 / 40"],
    ["leftmost", "#sheet td", "<programa> FDT"],
  ]) {
    await page.selectOption("#exercise", exercise);
    await shows(page, selector, text);
    await page.click("#share");
    await page.locator("#dialog").waitFor();
    const link = await page.inputValue("#to-copy");
    await page.keyboard.press("Escape");
    const other = await page.context().newPage();
    await other.goto(link);
    await shows(other, selector, text);
    assert.equal(await other.inputValue("#exercise"), exercise);
    await other.close();
  }
});
