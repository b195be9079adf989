// Puts the page, its worker and the WebAssembly module in one HTML file.
// Usage: node one-file.js BINDINGS_FOLDER OUTPUT [LICENCES]

import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { deflateSync } from "node:zlib";
import { buildSync } from "esbuild";

import { TARGETS } from "./browsers.js";

const MAX_BYTES = 3_000_000;
const [bindingsFolder, outputPath, licencesPath] = process.argv.slice(2);

/** @type {(name: string) => string} */
function sourcePath(name) {
  return join(import.meta.dirname, "../src", name);
}

/** @type {(name: string, options?: import("esbuild").BuildOptions) => string} */
function bundle(name, options) {
  const result = buildSync({
    entryPoints: [sourcePath(name)],
    bundle: true,
    minify: true,
    target: TARGETS,
    write: false,
    logLevel: "error",
    ...options,
  });
  return result.outputFiles[0].text;
}

/** @type {() => string} */
function pageScript() {
  const alias = { "microc-bindings": resolve(bindingsFolder, "microc.js") };
  const worker = bundle("transport/worker.ts", { alias });
  const script = bundle("one-file.ts", { define: { WORKER_SOURCE: JSON.stringify(worker) } });
  // Inside a script, `<!--` can make the browser miss the script's end. `\x3C` is also `<`.
  return script.replaceAll("<!--", "\\x3C!--");
}

/**
 * The content security policy lets the page run its own script, and make no request.
 * @type {(script: string) => string}
 */
function policyFor(script) {
  const hash = createHash("sha256").update(script).digest("base64");
  const rules = [
    "default-src 'none'",
    "connect-src 'none'",
    `script-src 'sha256-${hash}' 'wasm-unsafe-eval'`,
    "worker-src blob:",
    "style-src 'unsafe-inline'",
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return rules.join("; ");
}

const script = pageScript();
const wasm = readFileSync(join(bindingsFolder, "microc_bg.wasm"));
const packedWasm = deflateSync(wasm, { level: 9 }).toString("base64");
const icon = readFileSync(sourcePath("icon.svg"), "base64");
const licences = licencesPath ? readFileSync(licencesPath, "utf8").replaceAll("<", "&lt;") : "";
const policy = `<meta http-equiv="Content-Security-Policy" content="${policyFor(script)}" />`;
const scripts = [
  `<script id="module" type="application/octet-stream">${packedWasm}</script>`,
  `<script>${script}</script>`,
  `<script id="licences" type="text/plain">\n${licences}</script>`,
];

const replacements = [
  { pattern: /<meta id="nonce".*\/>/, text: policy },
  { pattern: /"icon\.svg"/g, text: `"data:image/svg+xml;base64,${icon}"` },
  { pattern: /<script src="main\.js" defer><\/script>/, text: "" },
  { pattern: /<link rel="stylesheet".*\/>/, text: `<style>${bundle("style.css")}</style>` },
  { pattern: /<\/body>/, text: `${scripts.join("\n")}</body>` },
];
let page = readFileSync(sourcePath("index.html"), "utf8");
for (const { pattern, text } of replacements) {
  // Given the text itself, `replace` would take each `$` in it as a command.
  page = page.replace(pattern, () => text);
}

const size = Buffer.byteLength(page);
if (size > MAX_BYTES) throw new Error(`the page has ${size} bytes, and may have ${MAX_BYTES}`);
writeFileSync(outputPath, page);
