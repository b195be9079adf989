// Every view, at the sizes of a laptop, a zoomed projector, a desktop and a phone.

import assert from "node:assert/strict";
import axe from "axe-core";

import { drawn, open, pageTest, picture, shows, stepThrough } from "../browser.js";

const PROGRAM = `inicio\n  leer(total, descuento);\n${"  total := total - (descuento + 1) * 2;\n".repeat(23)}  escribir(total);\nfin\n`;
const FAULTY =
  'let nombre: string = "Ana";\nfunction void main() {\n  ehco nombre;\n  echo nombre;\n  echo 1 / 0;\n}\nejecutar main();\n';

/** What sticks out of the window or of its own box. */
function clipped() {
  // These scroll on purpose. A phone has no room for the eight columns of the symbols.
  let scrolling = "#tabs, #tabs *, svg *, input";
  if (innerWidth < 700) scrolling += ", #symbols, #symbols *";
  const isCut = (node) =>
    node.getBoundingClientRect().right > innerWidth + 1 ||
    (node.scrollWidth > node.clientWidth + 1 && getComputedStyle(node).overflowX !== "visible");
  const nodes = [...document.querySelectorAll(`body, body :not(${scrolling})`)];
  const cut = nodes
    .filter((node) => node.checkVisibility({ contentVisibilityAuto: true }) && isCut(node))
    .map((node) => node.id || node.outerHTML.slice(0, 80));
  return document.documentElement.scrollHeight > innerHeight ? ["the page scrolls", ...cut] : cut;
}

function areInSight(selectors) {
  return selectors.every((selector) => {
    const node = [...document.querySelectorAll(selector)].at(-1);
    const { left, top, height } = node.getClientRects()[0];
    return node.contains(document.elementFromPoint(left + 4, top + height / 2));
  });
}

for (const [width, height, deviceScaleFactor] of [
  [1280, 720, 1],
  [853, 480, 1.5],
  [1920, 1080, 1],
  [390, 844, 1],
]) {
  for (const [colorScheme, locale] of [
    ["light", "en-US"],
    ["dark", "es-AR"],
  ]) {
    const look = async (page, name) => {
      await page.mouse.move(0, name === "presenting" ? height - 1 : 0);
      await drawn(page);
      await picture(page, `${width}-${colorScheme}-${name}`);
      assert.deepEqual(await page.evaluate(clipped), [], name);
      if (width !== (colorScheme === "dark" ? 390 : 1280)) return;
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate("axe.run()");
      const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
      assert.deepEqual(
        serious.flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id} ${target}`)),
        [],
        name,
      );
    };
    pageTest(
      `nothing is clipped at ${width}×${height}, ${colorScheme}, and axe finds nothing serious`,
      async (page) => {
        await look(page, "welcome");
        await page.click("#show-tree");
        await shows(page, "#graph text", "<objetivo>");
        await look(page, "tree");
        await page.click("#show-steps");
        await stepThrough(page, PROGRAM);
        assert.ok((await page.locator("#console-pane").boundingBox()).height < 40);
        await page.selectOption("#unit", "action");
        await page.click("#last");
        for (let times = 0; times < 4; times++) await page.click("#back");
        await shows(page, "#event", "Temp&69");
        await look(page, "steps");
        assert.ok(
          await page.evaluate(areInSight, [".stepped", "#sentence", "#event span", "#tac .fresh"]),
        );
        await page.click("#present");
        await look(page, "presenting");
        assert.ok(await page.evaluate(areInSight, [".stepped", "#sentence", "#tac .fresh"]));
        await page.keyboard.press("Escape");
        await page.click("#growing-pane h2");
        await look(page, "growing");
        await page.fill("#input", "1000 7");
        await page.click("#show-execution");
        await shows(page, "#values", "total");
        await page.fill("#slider", "7");
        await look(page, "execution");
        await page.click("#show-exercises");
        await page.locator("#automaton td.lit").waitFor();
        await look(page, "scanner");
        await page.selectOption("#exercise", "bnf");
        await shows(page, "#sheet td", "ε");
        await look(page, "grammar");
        await page.click("#export-menu summary");
        await look(page, "menu");
        await open(page, "saludo.ci", FAULTY);
        await page.click("#run");
        await shows(page, "#errors", "C321");
        await look(page, "errors");
        await page.click("#show-symbols");
        await look(page, "symbols");
      },
      { viewport: { width, height }, deviceScaleFactor, colorScheme, locale },
    );
  }
}

pageTest(
  "on a short phone, the title of a collapsed pane does not make the stepper scroll",
  async (page) => {
    await page.click("#begin");
    await page.click("#growing-pane h2");
    const hidden = await page.$eval("#steps", (steps) => steps.scrollHeight - steps.clientHeight);
    assert.equal(hidden, 0);
  },
  { viewport: { width: 390, height: 664 }, locale: "es-AR" },
);

pageTest(
  "on a short phone, the output of a run is whole, and no symbol's name is broken",
  async (page) => {
    await page.click("#show-execution");
    await shows(page, "#values", "a = 3");
    await page.click("#last");
    const hidden = await page.$eval("#written", (list) => list.scrollHeight - list.clientHeight);
    assert.equal(hidden, 0);
    await open(
      page,
      "p.ci",
      "let temperaturas: int[] = [10, 20]; function void f() {} ejecutar f();",
    );
    await page.click("#run");
    await page.click("#show-symbols");
    const lineCount = await page.locator("#symbols td >> text=temperaturas").evaluate((cell) => {
      const range = document.createRange();
      range.selectNodeContents(cell);
      return range.getClientRects().length;
    });
    assert.equal(lineCount, 1);
  },
  { viewport: { width: 390, height: 664 } },
);
