// Puts the page, its worker and the WebAssembly module in one HTML file.
// Usage: node one-file.js BINDINGS_FOLDER OUTPUT [LICENCES]

import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { deflateSync } from "node:zlib";
import { buildSync } from "esbuild";

const MAX_BYTES = 3_000_000;
const [bindings, output, licences] = process.argv.slice(2);

/** @type {(name: string) => string} */
const source = (name) => join(import.meta.dirname, "../src", name);

/** @type {(name: string, options?: import("esbuild").BuildOptions) => string} */
const bundled = (name, options) =>
  buildSync({
    entryPoints: [source(name)],
    bundle: true,
    minify: true,
    target: "es2022",
    write: false,
    logLevel: "error",
    ...options,
  }).outputFiles[0].text;

const worker = bundled("transport/worker.ts", {
  alias: { "microc-bindings": resolve(bindings, "microc.js") },
});
// Inside a script, `<!--` would change where HTML takes it to end.
const script = bundled("one-file.ts", {
  define: { WORKER_SOURCE: JSON.stringify(worker) },
}).replaceAll("<!--", "\\x3C!--");
const hash = createHash("sha256").update(script).digest("base64");
const policy = [
  "default-src 'none'",
  "connect-src 'none'",
  `script-src 'sha256-${hash}' 'wasm-unsafe-eval'`,
  "worker-src blob:",
  "style-src 'unsafe-inline'",
  "img-src data:",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

const module = deflateSync(readFileSync(join(bindings, "microc_bg.wasm")), { level: 9 }).toString(
  "base64",
);
const notice = licences ? readFileSync(licences, "utf8").replaceAll("<", "&lt;") : "";
const replacements = [
  [/<meta id="nonce".*\/>/, `<meta http-equiv="Content-Security-Policy" content="${policy}" />`],
  [/"icon\.svg"/g, `"data:image/svg+xml;base64,${readFileSync(source("icon.svg"), "base64")}"`],
  [/<script src="main\.js" defer><\/script>/, ""],
  [/<link rel="stylesheet".*\/>/, `<style>${bundled("style.css")}</style>`],
  [
    /<\/body>/,
    `<script id="module" type="application/octet-stream">${module}</script>\n<script>${script}</script>\n` +
      `<script id="licences" type="text/plain">\n${notice}</script></body>`,
  ],
];
const page = replacements.reduce(
  (text, [pattern, replacement]) => text.replace(pattern, () => replacement),
  readFileSync(source("index.html"), "utf8"),
);
const size = Buffer.byteLength(page);
if (size > MAX_BYTES) throw new Error(`the page has ${size} bytes, and may have ${MAX_BYTES}`);
writeFileSync(output, page);
