// The page as a teacher uses it: projected, printed, and explaining errors.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";

import {
  allSentences,
  choose,
  commandLine,
  drawn,
  open,
  pageTest,
  picture,
  shows,
  source,
  stepThrough,
  texts,
  type,
} from "../browser.js";

const lines = (count) =>
  `inicio\n${Array.from({ length: count }, (_, n) => `  v${n} := ${n} + 1;\n`).join("")}fin\n`;

for (const [locale, name, keyword] of [
  ["en-US", "sum.mic", "begin"],
  ["es-CR", "suma.mic", "inicio"],
]) {
  pageTest(
    `a first visit in ${locale} has a program in that language, and it runs`,
    async (page) => {
      assert.deepEqual(await texts(page, "#tabs .name"), [name]);
      await shows(page, ".token-keyword", keyword);
      await page.click("#run");
      await shows(page, "#console .output", "7");
    },
    { locale, isFirstVisit: true },
  );
}

pageTest(
  "at an error the stepper says what Errors says, and the grammar's tokens",
  async (page) => {
    await stepThrough(page, "inicio a := 1; fin");
    await page.click("#last");
    for (const [statements, sentence, kind] of [
      ["a := 99999999999999999999;", "cannot make a token", "Lexical error"],
      ["a := 3; 5 := a;", "expected ID, leer, escribir, or fin but found 5", "Syntax error"],
      ["año := 3;", "cannot make a token", "Lexical error"],
      ["leer(a b);", "expected , or ) but found b", "Syntax error"],
      ["a := 3 $ 4;", "cannot make a token", "Lexical error"],
      ["a = 3;", "expected := but found =", "Syntax error"],
      ["a := 3 ** 2;", "something that Micro does not have", "Lexical error"],
      ["imprimir(1);", "took imprimir for a variable, so it expected := but", "Syntax error"],
      ["a : 3;", "expected := but found :", "Syntax error"],
    ]) {
      await type(page, `inicio ${statements} fin`);
      await shows(page, "#sentence", sentence);
      const [error] = (await texts(page, "#errors .description")).map((text) => text.trim());
      const shown = await page.textContent("#event");
      assert.equal(shown.trim(), `${kind}: ${error}`);
    }
    await picture(page, "stepper-error");
  },
);

pageTest("the stepper's error has its Fix, and the steps go on from there", async (page) => {
  await stepThrough(page, "inicio\n  a := 1\n  escribir(a);\nfin");
  await page.click("#last");
  await page.click("#event .fix");
  await shows(page, "#event", "PUNTOYCOMA");
  assert.equal(await source(page), "inicio\n  a := 1;\n  escribir(a);\nfin");
  await page.keyboard.press("ArrowRight");
  await shows(page, ".stepped", "escribir");
});

pageTest("a Fix that was made for an older text changes nothing", async (page) => {
  await stepThrough(page, "inicio a := 1 fin");
  await page.click("#last");
  const oldButton = await page.locator("#event .fix").elementHandle();
  await page.click("#show-errors");
  await type(page, "inicio total := 100; escribir(total); fin");
  await shows(page, "#errors", "No errors");
  await oldButton.dispatchEvent("click");
  assert.equal(await source(page), "inicio total := 100; escribir(total); fin");
});

pageTest("a step says why it happens, and a statement what it generated", async (page) => {
  await stepThrough(page, "inicio\n  leer(a, b);\n  c := a | b * 2 | 3;\nfin");
  const all = await page.evaluate(() =>
    Array.from({ length: Number(document.querySelector("#slider").max) }, () => {
      document.querySelector("#forward").click();
      return ["#sentence", "#production"].map((id) => document.querySelector(id).textContent);
    }).join("\n"),
  );
  assert.match(all, /The next token is c, so the parser enters the part in braces/);
  assert.match(all, /The next token is \*, so the parser enters the optional part/);
  assert.match(all, /The token leer decides which of its productions is used/);
  assert.match(all, /<condicional> → '\|'#gen_si<rama>'\|'/);
  await page.click("#first");
  await page.selectOption("#unit", "statement");
  await page.click("#forward");
  await shows(page, "#sentence", /generated 4 instructions: Declara a,Entera, · Read a/);
});

pageTest("the first click on a line far from the cursor goes to its step", async (page) => {
  await stepThrough(page, lines(100));
  await page.click("#last");
  await page.click(".cm-line >> text=v95 ");
  await drawn(page);
  assert.deepEqual(await texts(page, ".stepped"), ["v95"]);
});

pageTest("bad input is listed in Errors until it is changed", async (page) => {
  await page.click("#show-errors");
  for (const [name, text] of [
    ["p.mic", "inicio leer(a, b); escribir(a + b); fin"],
    ["p.mrb", "main(a, b) { return a + b }"],
  ]) {
    await open(page, name, text);
    await page.fill("#input", "3, 4");
    await page.click("#run");
    await shows(page, "#errors tr", /Input error.*3,/);
    await page.fill("#input", "3 4");
    await shows(page, "#errors", "No errors");
  }
});

pageTest("New keeps the language, and help names the page's controls", async (page) => {
  const text = "function void main() { echo 5; } ejecutar main();";
  await open(page, "p.ci.txt", text);
  assert.equal(await page.inputValue("#language"), ".ci");
  await choose(page, "#new");
  assert.equal(await page.inputValue("#answer"), "untitled.ci");
  await page.click("#cancel");
  await page.selectOption("#language", ".mic");
  await shows(page, "#tabs .current", /^p\.mic/);
  await page.click("#show-errors");
  await shows(page, "#errors", "in the menu under the editor");
  await page.check("#strict");
  await type(page, "inicio a := -1; fin");
  await shows(page, "#errors", "turn off Strict");
});

pageTest("the page offers exactly the command line's fixes", async (page) => {
  const folder = join(import.meta.dirname, "../../../tests/programs/micro/mistakes");
  const offered = new Set();
  await page.click("#show-errors");
  for (const name of readdirSync(folder).sort().slice(0, 8)) {
    const text = readFileSync(join(folder, name), "utf8");
    const printed = commandLine(name, text, "check", "--format", "json").toString();
    const expected = printed
      .trim()
      .split("\n")
      .flatMap(JSON.parse)
      .map(({ fix }) => Boolean(fix));
    await open(page, `${name}.clean.mic`, "inicio a := 1; escribir(a); fin");
    await shows(page, "#errors", "No errors");
    await open(page, name, text);
    await page.locator("#errors tbody").waitFor();
    const rows = page.locator("#errors tbody tr");
    const shown = await rows.evaluateAll((all) => all.map((row) => !!row.querySelector(".fix")));
    assert.deepEqual(shown, expected, name);
    for (const hasFix of shown) offered.add(hasFix);
  }
  assert.equal(offered.size, 2);
});

pageTest("a tip needs a movement, and does not cover a result", async (page) => {
  await page.clock.install();
  await page.click("#run");
  await shows(page, "#console .output", "7");
  await drawn(page);
  await page.clock.runFor(5000);
  assert.ok(await page.isHidden("#tip"));
  await page.hover("#console-pane h2", { position: { x: 200, y: 8 } });
  await page.clock.runFor(5000);
  const tip = await page.locator("#tip").boundingBox();
  assert.ok(tip.y + tip.height <= (await page.locator("#console").boundingBox()).y);
});

for (const [width, height] of [
  [1280, 720],
  [1024, 768],
]) {
  pageTest(
    `at ${width}×${height}, Present keeps each view and its open panes, in large text`,
    async (page) => {
      async function present(name, lastLines) {
        const panes = () =>
          page.locator("#state .list:visible").evaluateAll((all) => all.map(({ id }) => id));
        const before = await panes();
        await page.click("#present");
        await drawn(page);
        await picture(page, `present-${width}-${name}`);
        const after = await panes();
        const closed = before.filter((id) => !after.includes(id));
        assert.deepEqual(closed, [], name);
        for (const selector of [".cm-line", ...lastLines]) {
          const { size, isInSight } = await page
            .locator(selector)
            .first()
            .evaluate((node) => {
              const { left, top, height } = node.getBoundingClientRect();
              const found = document.elementFromPoint(left + 3, top + height / 2);
              const size = parseFloat(getComputedStyle(node).fontSize);
              return { size, isInSight: node.contains(found) };
            });
          assert.ok(isInSight && size >= 16, `${name}: ${selector} has ${size} pixels`);
        }
        await page.click("#leave");
      }

      await page.click("#begin");
      await page.selectOption("#unit", "action");
      for (let times = 0; times < 10; times++) await page.click("#forward");
      await shows(page, "#event", "#gen_infijo");
      await present("steps", [
        "#sentence",
        "#production .here",
        "#stack .fresh",
        "#records .fresh",
        "#tac .fresh",
      ]);
      await page.click("#growing-pane h2");
      await present("growing", ["#sentence"]);
      await page.click("#show-execution");
      await shows(page, "#values", "a = 3");
      await present("execution", ["#values li", "#tac .fresh"]);
      await page.click("#show-exercises");
      await page.locator("#automaton td.lit").waitFor();
      await present("scanner", ["#sentence", "#automaton td.lit"]);
      await page.selectOption("#exercise", "ll1");
      await shows(page, "#sheet h2", "LL(1) table");
      await present("ll1", ["#sheet td"]);
      await page.click("#show-tree");
      await shows(page, "#graph text", "<objetivo>");
      await present("tree", []);
    },
    { viewport: { width, height } },
  );
}

pageTest("in Present, a click on a row or a node lights its text in the source", async (page) => {
  await page.click("#show-exercises");
  await page.selectOption("#exercise", "leftmost");
  await page.click("#present");
  await page.click("#sheet tbody tr:nth-child(5)");
  assert.equal((await texts(page, ".stepped")).join(""), "leer(a, b);");
  await page.click("#leave");
  assert.deepEqual(await texts(page, ".stepped"), []);
  await page.click("#show-tree");
  await page.click("#present");
  await page.click("#graph text >> text=/^fin$/");
  assert.deepEqual(await texts(page, ".stepped"), ["fin"]);
});

pageTest("Present says why the automaton stops early, and why there is no tree", async (page) => {
  await open(page, "p.mic", "inicio a := 2 * ; fin");
  await page.click("#show-exercises");
  await shows(page, "#steps-note", "the operator *");
  await page.click("#present");
  assert.ok(await page.isHidden("#steps-note"));
  await page.keyboard.press("End");
  await shows(page, "#steps-note", "the steps stop before this extension");
  await page.click("#leave");
  await page.click("#show-tree");
  await page.click("#present");
  await shows(page, "#no-tree", "errors");
});

pageTest("Present leaves closed a pane that the user has closed", async (page) => {
  await page.click("#begin");
  await page.click("#nasm-pane h2");
  await page.click("#present");
  await drawn(page);
  assert.deepEqual(await texts(page, "#state > .closed:visible > h2"), ["NASM", "Parse tree"]);
});

pageTest("the growing tree of the first program is whole at every step", async (page) => {
  await page.click("#begin");
  await page.click("#growing-pane h2");
  const cropped = await page.evaluate(async () => {
    const steps = [];
    const graph = document.querySelector("#growing");
    for (let step = 1; step < Number(document.querySelector("#slider").max); step++) {
      document.querySelector("#forward").click();
      await new Promise(requestAnimationFrame);
      const room = graph.getBoundingClientRect();
      const { left, right, top, bottom } = graph.firstChild.getBoundingClientRect();
      const isInside =
        left >= room.left && right <= room.right && top >= room.top && bottom <= room.bottom;
      if (!isInside) steps.push(step);
    }
    return steps;
  });
  assert.deepEqual(cropped, []);
  await page.click("#show-tree");
  assert.ok((await page.locator("#source").boundingBox()).width >= 395);
});

pageTest("paper gets the source and the open view, whole and with no controls", async (page) => {
  async function printed(name) {
    if (process.env.SCREENSHOTS) await page.pdf({ path: `${process.env.SCREENSHOTS}/${name}.pdf` });
    await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
    await page.emulateMedia({ media: "print" });
    const cut = await page.evaluate(() =>
      [...document.querySelectorAll("body, body div, body section")]
        .filter((node) => node.scrollHeight > node.clientHeight + 1)
        .map((node) => node.id || node.className),
    );
    assert.deepEqual(cut, [], name);
    assert.equal(await page.locator(":is(.bar button, select, input):visible").count(), 0, name);
    const text = await page.innerText("body");
    await page.emulateMedia({ media: null });
    await page.evaluate(() => dispatchEvent(new Event("afterprint")));
    return text;
  }

  await page.click("#show-tree");
  await shows(page, "#graph text", "#terminar");
  for (let times = 0; times < 4; times++) await page.click("#zoom-in");
  assert.match(await printed("tree"), /escribir\(suma\);[^]*#comenzar[^]*#terminar/);
  await page.click("#show-exercises");
  await page.locator("#automaton td.lit").waitFor();
  assert.match(await printed("scanner"), /escribir\(suma\);[^]*state 0/);
  await page.selectOption("#exercise", "ll1");
  await shows(page, "#sheet h2", "LL(1) table");
  assert.match(await printed("ll1"), /LL\(1\) table/);
  await page.click("#show-steps");
  await stepThrough(page, lines(150));
  await page.click("#last");
  assert.doesNotMatch(await source(page), /v0 /);
  assert.match(await printed("steps"), /v0 := 0[^]*v149 := 149[^]*Declara v0,[^]*Detiene/);
});

/** What MDN says of Safari 16.4, done to Chromium. */
function likeSafari() {
  delete Element.prototype.checkVisibility;
  addEventListener("mousedown", (event) => {
    if (event.target.closest("button")) event.preventDefault();
  });
  let click = null;
  addEventListener("click", (event) => (click = event), { capture: true });
  const write = navigator.clipboard.write.bind(navigator.clipboard);
  navigator.clipboard.write = (items) =>
    click.eventPhase === Event.NONE ? Promise.reject(new Error("not in a click")) : write(items);
}

pageTest("with Safari's known gaps, the arrows step and Share copies", async (page) => {
  await page.addInitScript(likeSafari);
  await page.reload();
  await shows(page, ".token-keyword", "inicio");
  await page.click("#begin");
  await page.evaluate(() => document.activeElement.blur());
  await page.click("#forward");
  await page.keyboard.press("ArrowRight");
  await shows(page, "#step-number", /^4 \//);
  await page.click("#share");
  await shows(page, "#question", "on the clipboard");
});

pageTest("a step that writes no code says whether it was folded or never runs", async (page) => {
  await page.check("#fold");
  await stepThrough(page, "inicio leer(x); a := 2 - 2 | (x | x + 1 | 3) | -4; fin");
  const reasons = /works out -?\d+|never runs|constant 0, so|Only one of|result is -4/;
  const found = (await allSentences(page)).flatMap((sentence) => sentence.match(reasons) ?? []);
  assert.deepEqual(found, [
    "works out 0",
    "constant 0, so",
    ...Array(4).fill("never runs"),
    "Only one of",
    "works out -4",
    "result is -4",
  ]);
});

pageTest("a run does not tell the value of a constant", async (page) => {
  await stepThrough(page, "inicio leer(a); escribir(0 | 1 | 2, 5); fin");
  await page.fill("#input", "1");
  await page.click("#show-execution");
  await shows(page, "#sentence", "Reads 1");
  const sentences = await allSentences(page);
  assert.equal(sentences.at(0), "The condition is 0, so the run jumps to the second branch.");
  assert.equal(sentences.at(-2), "Prints the constant 5.");
});
