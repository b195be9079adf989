// Prints the licences of all that the downloads bundle: crates, npm packages and system libraries.

import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";

const WEB = join(import.meta.dirname, "..");
const TARGETS = ["x86_64-unknown-linux-gnu", "x86_64-pc-windows-gnu", "wasm32-unknown-unknown"];

/** @typedef {{ title: string, files: string[] }} Work */

/** @type {(program: string, ...words: string[]) => string} */
const output = (program, ...words) =>
  execFileSync(program, words, { encoding: "utf8", maxBuffer: 1 << 26 });

/** @type {(folder: string) => string[]} */
const licencesIn = (folder) =>
  readdirSync(folder, { withFileTypes: true })
    .filter(
      (entry) => entry.isFile() && /^(licen[cs]e|copying|copyright|unlicense)/i.test(entry.name),
    )
    .map((entry) => join(folder, entry.name));

/** @returns {Work[]} */
function crates() {
  const shape = ["--locked", "--features", "workbench"];
  const targets = TARGETS.flatMap((target) => ["--target", target]);
  const tree = output(
    "cargo",
    "tree",
    ...shape,
    ...targets,
    "--edges",
    "normal,no-proc-macro",
    "--prefix",
    "none",
  );
  const linked = new Set(tree.split("\n").map((line) => line.split(" ", 2).join(" ")));
  const platforms = TARGETS.flatMap((target) => ["--filter-platform", target]);
  return JSON.parse(output("cargo", "metadata", ...shape, ...platforms, "--format-version", "1"))
    .packages.filter(({ name, version, source }) => source && linked.has(`${name} v${version}`))
    .map(({ name, version, license, manifest_path }) => ({
      title: `${name} ${version} (${license})`,
      files: licencesIn(dirname(manifest_path)),
    }));
}

/** @returns {Work[]} */
function packages() {
  const locked = JSON.parse(readFileSync(join(WEB, "package-lock.json"), "utf8")).packages;
  return Object.entries(locked)
    .filter(([path, { dev }]) => path && !dev && !path.includes("esbuild"))
    .map(([path, { version, license }]) => ({
      title: `${path.replace("node_modules/", "")} ${version} (${license})`,
      files: licencesIn(join(WEB, path)),
    }));
}

/** @type {Work[]} */
const SYSTEM = [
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

/** Each text stands once, under all the works that have it. @type {Map<string, string[]>} */
const works = new Map();
for (const { title, files } of [...crates(), ...packages(), ...SYSTEM]) {
  const texts = files.filter(existsSync).map((file) => readFileSync(file, "utf8").trim());
  for (const text of texts.length ? texts : ["These ship no text of their own."]) {
    works.set(text, [...(works.get(text) ?? []), title]);
  }
}
for (const [text, titles] of works)
  console.log(`${"=".repeat(78)}\n${titles.join("\n")}\n\n${text}\n`);
