// Prints the licences of all that the downloads bundle: crates, npm packages and system libraries.

import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";

const WEB = join(import.meta.dirname, "..");
const TARGETS = ["x86_64-unknown-linux-gnu", "x86_64-pc-windows-gnu", "wasm32-unknown-unknown"];
const LICENCE_FILE_NAME = /^(licen[cs]e|copying|copyright|unlicense)/i;
const MAX_CARGO_OUTPUT_BYTES = 64 * 1024 * 1024;

/**
 * A library, with the paths of its licence files.
 * @typedef {{ title: string, files: string[] }} Library
 */

/** @type {Library[]} */
const SYSTEM_LIBRARIES = [
  {
    title: "Rust's standard library (MIT OR Apache-2.0; both texts are among those here)",
    files: [],
  },
  {
    title:
      "The GNU C Library, in the Linux download (LGPL-2.1-or-later; `make dist` links microc's source with another copy)",
    files: ["/usr/share/doc/libc6/copyright", "/usr/share/common-licenses/LGPL-2.1"],
  },
  {
    title: "The MinGW-w64 runtime, in the Windows download",
    files: ["/usr/share/doc/mingw-w64-common/copyright"],
  },
];

/** @type {(command: string, options: string[]) => string} */
function cargo(command, options) {
  const words = [command, "--locked", "--features", "workbench", ...options];
  return execFileSync("cargo", words, { encoding: "utf8", maxBuffer: MAX_CARGO_OUTPUT_BYTES });
}

/** @type {(folder: string) => string[]} */
function licenceFilesIn(folder) {
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && LICENCE_FILE_NAME.test(entry.name))
    .map((entry) => join(folder, entry.name));
}

/**
 * The crates that end up in a download, each as `NAME vVERSION`.
 * @type {() => Set<string>}
 */
function linkedCrates() {
  const targets = TARGETS.flatMap((target) => ["--target", target]);
  const tree = cargo("tree", [...targets, "--edges", "normal,no-proc-macro", "--prefix", "none"]);
  const linked = new Set();
  for (const line of tree.split("\n")) {
    const [name, version] = line.split(" ");
    linked.add(`${name} ${version}`);
  }
  return linked;
}

/** @type {() => Library[]} */
function crates() {
  const linked = linkedCrates();
  const platforms = TARGETS.flatMap((target) => ["--filter-platform", target]);
  const metadata = JSON.parse(cargo("metadata", [...platforms, "--format-version", "1"]));
  const libraries = [];
  for (const { name, version, source, license, manifest_path } of metadata.packages) {
    // microc itself is the crate with no source.
    if (!source || !linked.has(`${name} v${version}`)) continue;
    const files = licenceFilesIn(dirname(manifest_path));
    libraries.push({ title: `${name} ${version} (${license})`, files });
  }
  return libraries;
}

/** @type {() => Library[]} */
function npmPackages() {
  const lock = JSON.parse(readFileSync(join(WEB, "package-lock.json"), "utf8"));
  const libraries = [];
  for (const [path, { version, license, dev }] of Object.entries(lock.packages)) {
    // The empty path is the page itself. esbuild bundles the page, but is no part of it.
    if (path === "" || dev || path.includes("esbuild")) continue;
    const name = path.replace("node_modules/", "");
    const files = licenceFilesIn(join(WEB, path));
    libraries.push({ title: `${name} ${version} (${license})`, files });
  }
  return libraries;
}

// Each text is printed once, under the titles of all the libraries that have it.
/** @type {Map<string, string[]>} */
const titlesByText = new Map();
for (const { title, files } of [...crates(), ...npmPackages(), ...SYSTEM_LIBRARIES]) {
  const texts = files.filter(existsSync).map((file) => readFileSync(file, "utf8").trim());
  if (texts.length === 0) texts.push("These ship no text of their own.");
  for (const text of texts) {
    if (!titlesByText.has(text)) titlesByText.set(text, []);
    titlesByText.get(text).push(title);
  }
}
for (const [text, titles] of titlesByText) {
  console.log(`${"=".repeat(78)}\n${titles.join("\n")}\n\n${text}\n`);
}
