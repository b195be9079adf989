// The checks that hold the page to the browsers that the manual names.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { buildSync } from "esbuild";
import { ESLint } from "eslint";

import { TARGETS } from "../tools/browsers.js";

const WEB = join(import.meta.dirname, "..");

test("the manual names the build's browsers", () => {
  const manual = readFileSync(join(WEB, "../docs/workbench.md"), "utf8").toLowerCase();
  for (const target of TARGETS) assert.ok(manual.includes(target.replace(/\d/, " $&")), target);
});

test("the lint refuses what one of those browsers lacks", async () => {
  const code = `document.body.checkVisibility();
    requestIdleCallback(() => {});
    URL.canParse("a");
    document.body.append("a");`;
  const filePath = join(WEB, "src/numbers.ts");
  const [{ messages }] = await new ESLint({ cwd: WEB }).lintText(code, { filePath });
  const refused = messages.filter(({ ruleId }) => ruleId === "microc/supported-by-browsers");
  assert.deepEqual(
    refused.map(({ line }) => line),
    [1, 2, 3],
  );
  assert.match(refused[0].message, /safari16\.4/);
});

test("the style sheet gets the prefixes that Safari needs", () => {
  const entryPoints = [join(WEB, "src/style.css")];
  const { outputFiles } = buildSync({ entryPoints, bundle: true, write: false, target: TARGETS });
  assert.match(outputFiles[0].text, /-webkit-user-select/);
});
