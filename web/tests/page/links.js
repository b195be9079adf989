// How programs reach the page: links, samples and dropped files.

import assert from "node:assert/strict";
import { deflateSync } from "node:zlib";

import {
  choose,
  clipboard,
  open,
  pageTest,
  picture,
  shows,
  site,
  source,
  texts,
  type,
  visit,
} from "../browser.js";

const packed = (name) =>
  deflateSync(JSON.stringify({ name, text: "inicio escribir(1); fin" })).toString("base64url");
const wrapped = (text, between) => text.match(/.{1,30}/g).join(between);

pageTest("a link opens after what mail and chat do to it", async (page) => {
  const changes = [
    (code) => `#microc1=${code}.`,
    (code) => `#microc1=${code}),`,
    (code) => `#microc1=${code}_`,
    (code) => `#microc1=${code}__`,
    (code) => `#microc1=${code}--`,
    (code) => `#microc1=${code} ${"and so on ".repeat(30)}`,
    (code) => `#microc1%3D${code}%3D`,
    (code) => `#microc1%253D${code}`,
    (code) => `#microc1=${wrapped(code, "%0D%0A")}`,
    (code) => `#microc1=${wrapped(code, "%0A%3E%20")}`,
    (code) => `#microc1=${wrapped(code, "\u200B")}`,
    (code) => `#microc1=${wrapped(code, " ")} see you tomorrow`,
    (code) => `#mic%0D%0Aroc1=${code}`,
    (code) => `#microc1%0A%3E%20=${code}`,
    (code) => `#microc1=${code}&utm_source=mail`,
  ];
  for (const [index, change] of changes.entries()) {
    await page.evaluate((fragment) => (location.hash = fragment), change(packed(`p${index}.mic`)));
    await shows(page, "#tabs .current", `p${index}.mic`);
  }
  const names = Array.from({ length: 100 }, (_, n) => `markdown${n}.mic`);
  const name = names.find((candidate) => packed(candidate).includes("_"));
  const escaped = `#microc1=${packed(name).replaceAll("_", "\\_")}`;
  await page.evaluate((fragment) => (location.hash = fragment), escaped);
  await shows(page, "#tabs .current", name);
  const other = await visit(page.context(), `${site.url.href}#top`);
  assert.ok(await other.isHidden("#notice"));
});

pageTest("a link from another computer can be pasted", async (page) => {
  const linkTo = (name) => `file:///C:/Users/ana/microc.html#microc1=${packed(name)}`;
  await choose(page, "#open-link");
  await page.fill("#answer", `look: ${linkTo(`${"long ".repeat(30)}menu.mic`)}`);
  await page.keyboard.press("Enter");
  await shows(page, "#tabs .current", "menu.mic");
  await paste(page, linkTo("pasted.mic"));
  await shows(page, "#tabs .current", "pasted.mic");
  await page.click("#tabs >> text=menu.mic");
  assert.equal(await source(page), "inicio escribir(1); fin");
});

async function paste(page, text, selector = ".cm-content") {
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.focus(selector);
  await page.keyboard.press("Control+V");
}

pageTest("a link opens when it is pasted with a message around it", async (page) => {
  const messages = [
    ["suma.mic", (link) => `Mira esto: https://course.test/microc.html${link} y me dices`],
    ["suma.mic", (link) => `Hola,\n-- Ana\nfile:///C:/Mis%20documentos/microc.html${link}`],
    ["suma.mic", (link) => `Task #3, from https://a--b.test/: <https://a--b.test/${link}>`],
    ["p.ci", (link) => `here's mine https://course.test/${link}`],
    ["p.mrb", (link) => link],
  ];
  for (const [index, [inFront, messageWith]] of messages.entries()) {
    await open(page, inFront, "");
    await paste(page, messageWith(`#microc1=${packed(`pasted${index}.mic`)}`));
    await shows(page, "#tabs .current", `pasted${index}.mic`);
  }
});

pageTest("a program that quotes a link is pasted into the editor as text", async (page) => {
  const link = `https://course.test/microc.html#microc1=${packed("quoted.mic")}`;
  for (const [name, text] of [
    ["p.mic", `-- From ${link}\nbegin write(1); end`],
    ["p.ci", `/* From\n${link} */`],
    ["q.ci", `let from: string = "${link}";`],
    ["p.mrb", `main() { return 1 } # ${link}`],
  ]) {
    await open(page, name, "");
    await paste(page, text);
    await shows(page, "#tabs .current .unsaved", name);
    assert.equal(await source(page), text);
  }
  await paste(page, `# ${link}`, "#run");
  await shows(page, "#tabs .current", "quoted.mic");
});

pageTest("a first visit through a link has no sample, unless the link is damaged", async (page) => {
  const link = `${site.url.href}#microc1=${packed("sum.mic")}`;
  for (const [address, program] of [
    [link, "escribir(1)"],
    [link.slice(0, -5), "write(sum)"],
  ]) {
    const newcomer = await page.context().browser().newContext({ locale: "en-US" });
    const first = await visit(newcomer, address);
    await shows(first, ".cm-content", program);
    assert.deepEqual(await texts(first, "#tabs .name"), ["sum.mic"]);
    assert.equal(await first.isVisible("#notice"), address !== link);
    await newcomer.close();
  }
});

pageTest("a link or a sample that is opened again finds its tab", async (page) => {
  const link = `${site.url.href}#microc1=${packed("task.mic")}`;
  await page.goto(link);
  await shows(page, "#tabs .current", "task.mic");
  await type(page, "-- my answer");
  await page.selectOption("#samples", "suma.mic");
  await shows(page, "#tabs .current", "suma.mic");
  const again = await visit(page.context(), link);
  await shows(again, "#notice", "with your changes");
  assert.equal(await source(again), "-- my answer");
  assert.deepEqual(await texts(again, "#tabs .name"), ["suma.mic", "task.mic"]);
  await again.click("#notice button");
  await shows(again, ".cm-content", "escribir(1)");
  assert.deepEqual(await texts(again, "#tabs .name"), ["suma.mic", "task.mic", "task.mic (2)"]);
});

pageTest("a link whose input or options were changed offers the original", async (page) => {
  const changes = [() => page.fill("#input", "5"), () => page.check("#strict")];
  for (const [index, change] of changes.entries()) {
    const link = `${site.url.href}#microc1=${packed(`task${index}.mic`)}`;
    await page.goto(link);
    await shows(page, "#tabs .current", `task${index}.mic`);
    await change();
    const again = await visit(page.context(), link, "#tabs .current");
    await shows(again, "#notice", "with your changes");
    await again.close();
  }
});

pageTest("a link opens the kind of tree, the panes and the unit that were shared", async (page) => {
  async function openedElsewhere() {
    await page.click("#share");
    await shows(page, "#question", "on the clipboard");
    const link = await clipboard(page);
    await page.keyboard.press("Escape");
    return visit(await page.context().browser().newContext(), link, "#tabs .current");
  }

  await page.click("#begin");
  await page.selectOption("#unit", "statement");
  await page.click("#growing-pane h2");
  const steps = await openedElsewhere();
  await shows(steps, "#growing text", "<programa>");
  assert.equal(await steps.inputValue("#unit"), "statement");
  await steps.context().close();
  await page.click("#show-tree");
  await page.selectOption("#tree-kind", "abstract");
  const tree = await openedElsewhere();
  await shows(tree, "#graph .open", "+");
  assert.equal(await tree.inputValue("#tree-kind"), "abstract");
  await tree.context().close();
});

pageTest("a dropped file gets a tab, wherever it lands", async (page) => {
  const before = await source(page);
  for (const [index, target] of [".cm-content", "#reports"].entries()) {
    const isTaken = await page.locator(target).evaluate((node, name) => {
      const dataTransfer = new DataTransfer();
      // "-- año" in Latin-1.
      dataTransfer.items.add(new File([Uint8Array.of(45, 45, 32, 97, 241, 111)], name));
      const options = { dataTransfer, bubbles: true, cancelable: true };
      return ["dragover", "drop"].map((kind) => !node.dispatchEvent(new DragEvent(kind, options)));
    }, `dropped${index}.mic`);
    assert.deepEqual(isTaken, [true, true]);
    await shows(page, "#tabs .current", `dropped${index}.mic`);
    assert.equal(await source(page), "-- año");
    await page.click("#tabs >> text=suma.mic");
    assert.equal(await source(page), before);
  }
});

pageTest("a link to a step far down shows that place in the source", async (page) => {
  const text = `inicio\n${"a := 1;\n".repeat(200)}escribir(a);\nfin`;
  const code = deflateSync(JSON.stringify({ text, view: "execution", step: 200 }));
  await page.goto(`${site.url.href}#microc1=${code.toString("base64url")}`);
  await shows(page, ".cm-line:has(.stepped)", "escribir(a)");
});

pageTest("with the clipboard denied, the link and the Markdown are shown to copy", async (page) => {
  await page.evaluate(() => Object.defineProperty(navigator, "clipboard", { value: undefined }));
  await page.click("#share");
  await shows(page, "#question", "Copy this link");
  assert.match(await page.inputValue("#to-copy"), /#microc1=/);
  await picture(page, "copy-dialog");
  await page.click("#accept");
  await choose(page, "#copy-trace");
  await shows(page, "#question", "Copy the text from here");
  assert.match(await page.inputValue("#to-copy"), /^\| /);
});

pageTest(
  "with no storage, a link's program gets the warning only once it is changed",
  async (page) => {
    await page.evaluate((code) => {
      Storage.prototype.setItem = () => {
        throw new Error("denied");
      };
      location.hash = `#microc1=${code}`;
    }, packed("task.mic"));
    await shows(page, "#tabs .current", "task.mic");
    assert.ok(await page.isHidden("#not-stored"));
    await type(page, "inicio escribir(2); fin");
    await page.locator("#not-stored").waitFor();
  },
);
