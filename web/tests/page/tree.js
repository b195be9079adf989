import assert from "node:assert/strict";

import { commandLine, downloaded, open, pageTest, shows, source, texts } from "../browser.js";

/** Whether every node is wholly in sight, with text of ten pixels or more. */
const isReadable = (page) =>
  page.locator("#graph").evaluate((graph) => {
    const room = graph.getBoundingClientRect();
    const isInside = ({ left, right, top, bottom }) =>
      left >= room.left && right <= room.right && top >= room.top && bottom <= room.bottom;
    return (
      isInside(graph.firstChild.getBoundingClientRect()) && graph.firstChild.getCTM().a * 13 >= 10
    );
  });

pageTest("a small program's trees open whole and readable, and their nodes fold", async (page) => {
  await page.click("#show-tree");
  await shows(page, "#graph text", "#terminar");
  assert.ok(await isReadable(page));
  assert.deepEqual(await texts(page, "#graph .folded"), []);
  await page.selectOption("#tree-kind", "abstract");
  await shows(page, "#graph .open", "+");
  assert.ok(await isReadable(page));
  assert.deepEqual(
    (await downloaded(page, "#get-svg")).bytes,
    commandLine("suma.mic", await source(page), "show", "ast", "--format", "svg"),
  );
  const count = await page.locator("#graph text").count();
  await page.locator("#graph .open", { hasText: "+" }).locator(".knob").click();
  await shows(page, "#graph .folded", "+");
  assert.equal(await page.locator("#graph text").count(), count - 2);
  await page.click("#graph .folded text");
  await shows(page, "#position", "Ln 4, Col 13");
});

pageTest("a large tree starts folded, and follows the cursor", async (page) => {
  await open(
    page,
    "p.mic",
    `begin\n${Array.from({ length: 300 }, (_, n) => `v${n} := (1 + 2) * 3 - 4;\n`).join("")}end`,
  );
  await page.click("#show-tree");
  await shows(page, "#graph .folded", "<statement list>");
  assert.ok(await isReadable(page));
  await page.focus(".cm-content");
  for (const key of ["Control+End", "ArrowUp"]) await page.keyboard.press(key);
  await shows(page, "#graph .current", "v299");
  await page.click("#unfold");
  await shows(page, "#graph text", "v0");
  assert.ok((await page.locator("#graph text").count()) < 200);
});
