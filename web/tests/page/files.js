import assert from "node:assert/strict";
import { deflateSync } from "node:zlib";

import {
  choose,
  clipboard,
  downloaded,
  open,
  pageTest,
  shows,
  site,
  source,
  stepThrough,
  texts,
  type,
  visit,
} from "../browser.js";

const isInSight = (page, selector) =>
  page.locator(selector).evaluate((node) => {
    const { x, y, width, height } = node.getBoundingClientRect();
    return node.contains(document.elementFromPoint(x + width / 2, y + height / 2));
  });

pageTest("work survives a reload, is saved, and is not closed unasked", async (page) => {
  await choose(page, "#new");
  await page.fill("#answer", "mío.ci");
  await page.keyboard.press("Enter");
  await shows(page, "#tabs .current", "mío.ci");
  await page.keyboard.type("// draft");
  await page.reload();
  await shows(page, ".cm-content", "// draft");
  await page.click("#tabs .current .close");
  await shows(page, "#question", "not saved");
  await page.click("#cancel");

  await choose(page, "#rename");
  await page.fill("#answer", "final.mrb");
  await page.click("#accept");
  await shows(page, "#tabs .current", "final.mrb");
  assert.equal(await page.inputValue("#language"), ".mrb");
  assert.deepEqual(await downloaded(page, "#save"), {
    name: "final.mrb",
    bytes: Buffer.from("// draft"),
  });
  await page.click("#tabs .current .close");
  await shows(page, "#tabs .name:focus", "suma.mic");
  await page.reload();
  await shows(page, "#tabs .current", "suma.mic");
  assert.deepEqual(await texts(page, "#tabs .name"), ["suma.mic"]);
});

pageTest(
  "tabs and settings stored in format 1 open, and unreadable ones are left alone",
  async (page) => {
    const stored = {
      "microc.tab.a":
        '{"version":1,"id":"a","created":9,"name":"old.mic","text":"begin read(a); write(a); end","input":"8","saved":false}',
      "microc.tab.b": '{"version":99}',
      "microc.tab.c": "{",
      "microc.settings":
        '{"version":1,"locale":"es","theme":"dark","current":"a","fold":true,"strict":false,"untilAsWhile":false}',
    };
    await page.evaluate((entries) => {
      Object.assign(localStorage, entries);
    }, stored);
    await page.reload();
    await shows(page, "#tabs .current .unsaved", "old.mic");
    await page.click("[lang=es][data-theme=dark] #run");
    await shows(page, "#console .output", "8");
    assert.ok(await page.isChecked("#fold"));
    const kept = await page.evaluate(() => ({ ...localStorage }));
    assert.deepEqual({ ...kept, ...stored }, kept);
  },
);

pageTest(
  "with the storage full, the warning stays and leaving asks, until the work is safe",
  async (page) => {
    await page.evaluate(() => {
      for (let size = 1 << 22, n = 0; size > 0;) {
        try {
          localStorage.setItem(`filler${n++}`, "x".repeat(size));
        } catch {
          size >>= 1;
        }
      }
    });
    const long = `inicio escribir(1); fin -- ${"x".repeat(300)}`;
    await type(page, long);
    await page.click("#run");
    await shows(page, "#console", "Exit code");
    await shows(page, "#not-stored", "cannot keep this work");
    const asked = page.waitForEvent("dialog");
    await page.evaluate(() => void setTimeout(() => location.reload()));
    await (await asked).dismiss();
    await downloaded(page, "#save");
    assert.ok(await page.isHidden("#not-stored"));
    await type(page, `${long}y`);
    await shows(page, "#not-stored", "cannot keep this work");
    await page.evaluate(() => localStorage.removeItem("filler0"));
    await page.reload();
    await shows(page, ".cm-content", "xxy");
  },
);

pageTest("two windows agree, and lose nothing of each other", async (page) => {
  const second = await visit(page.context());
  await open(second, "other.mic", "-- second");
  await type(page, "-- first");
  await shows(page, "#tabs", "other.mic");
  await second.click("#theme");
  await second.click("#tabs .current .close");
  await shows(second, ".cm-content", "-- first");
  await page.locator("#tabs >> text=other.mic").waitFor({ state: "detached" });
  await page.click("[data-theme=dark] #fold");
  await second.locator("[data-theme=dark] #fold:checked").waitFor();
});

pageTest("a tab keeps its scroll position and its step", async (page) => {
  await stepThrough(page, `inicio\n${"  a := 1;\n".repeat(200)}fin`);
  await page.fill("#slider", "999");
  await page.waitForFunction(() => document.querySelector(".cm-scroller").scrollTop > 1000);
  const before = (await page.locator(".stepped").boundingBox()).y;
  await page.click("#tabs >> text=suma.mic");
  await shows(page, "#tac", "Detiene");
  await page.click("#tabs >> text=p.mic");
  await shows(page, "#step-number", /^1000 \//);
  await page.waitForFunction(
    (wanted) =>
      Math.abs(document.querySelector(".stepped")?.getBoundingClientRect().y - wanted) < 3,
    before,
  );
});

pageTest("among many tabs the one in front stays in sight", async (page) => {
  for (let n = 0; n < 12; n++) await open(page, `programa${n}.mic`, "");
  await type(page, "x");
  assert.ok(await isInSight(page, "#tabs .current"));
  await page.reload();
  await shows(page, "#tabs .current", "programa11");
  assert.ok(await isInSight(page, "#tabs .current"));
});

pageTest("arrow keys move in the samples, the menus and the views", async (page) => {
  await page.focus("#samples");
  for (const key of ["ArrowDown", "ArrowDown"]) await page.keyboard.press(key);
  assert.deepEqual(await texts(page, "#tabs .name"), ["suma.mic"]);
  await page.keyboard.press("Enter");
  await shows(page, "#tabs .current", "change.mic");
  await page.focus("#file-menu summary");
  for (const key of ["ArrowDown", "ArrowDown"]) await page.keyboard.press(key);
  await shows(page, ".menu :focus", "Open");
  await page.focus("#show-steps");
  await page.keyboard.press("ArrowLeft");
  await shows(page, "[aria-selected=true]:focus", "Exercises");
});

pageTest("a file that is not text, or too large, is refused with the reason", async (page) => {
  const files = [
    ["a.out", Buffer.from("\x7fELF\0\0")],
    ["big.mic", Buffer.alloc(5 << 20, "a")],
    ["wide.mic", Buffer.from("\ufeff-- año", "utf16le")],
  ];
  await page.setInputFiles(
    "#files",
    files.map(([name, buffer]) => ({ name, buffer, mimeType: "text/plain" })),
  );
  await shows(page, "#notice", /a\.out: not a text file; big\.mic: .* 256 KiB/);
  await shows(page, ".token-comment", "-- año");
});

pageTest(
  "a link adds a tab with its input, options and step, and changes and runs nothing",
  async (page) => {
    const text = "inicio -- ñ😀\n  leer(a);\n  escribir(a + (2 + 3));\nfin";
    await stepThrough(page, text, "año.mic");
    await page.fill("#input", "5");
    await page.check("#fold");
    await page.fill("#slider", "20");
    await page.click("#share");
    await shows(page, "#question", "on the clipboard");
    const link = await clipboard(page);
    await page.keyboard.press("Escape");
    await page.uncheck("#fold");
    await type(page, "inicio fin -- mine");

    const opened = await visit(page.context(), link);
    await shows(opened, "#step-number", /^21 \//);
    assert.deepEqual(
      [
        await source(opened),
        await opened.inputValue("#input"),
        await opened.isChecked("#fold"),
        await opened.textContent("#console"),
      ],
      [text, "5", true, ""],
    );
    await opened.reload();
    await opened.locator("#fold:checked").waitFor();
    assert.deepEqual(await texts(opened, "#tabs .name"), ["suma.mic", "año.mic", "año.mic (2)"]);
    assert.deepEqual(
      [await source(page), await page.isChecked("#fold")],
      ["inicio fin -- mine", false],
    );
  },
);

pageTest("a damaged or oversized link gets a message, and no tab", async (page) => {
  const fragment = (shared) =>
    `#microc1=${deflateSync(JSON.stringify(shared)).toString("base64url")}`;
  const whole = fragment({ text: "inicio escribir(1); fin" });
  for (const [bad, message] of [
    [whole.slice(0, -3), "damaged"],
    [fragment({ text: "a".repeat(300_000) }), "up to 256 KiB"],
    [whole.slice(0, 30) + (whole[30] === "A" ? "B" : "A") + whole.slice(31), "damaged"],
    [fragment({ text: "", input: "1".repeat(200_000_000) }), "up to 256 KiB"],
    [fragment(null), "damaged"],
  ]) {
    await page.goto(site.url.href + bad);
    await shows(page, "#notice", message);
  }
  await page.goto(site.url.href + whole);
  await shows(page, ".cm-content", "escribir(1)");
  assert.deepEqual(await texts(page, "#tabs .name"), ["suma.mic", "untitled.mic"]);
});

pageTest("a link opens in a browser that has no base64 decoder of its own", async (page) => {
  const text = "inicio -- ñ😀 ÿ~?>\n  escribir(1);\nfin";
  const packed = deflateSync(JSON.stringify({ text })).toString("base64url");
  await page.evaluate(() => delete Uint8Array.fromBase64);
  await page.evaluate((fragment) => (location.hash = fragment), `#microc1=${packed}`);
  await shows(page, "#tabs .current", "untitled.mic");
  assert.equal(await source(page), text);
});
