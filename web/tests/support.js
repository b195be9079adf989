import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";

/** A build of microc with the feature `workbench`. `make test` sets it. */
export const MICROC = process.env.MICROC;
/** The workbench as one file. With it set, the page's tests open that and no server. */
export const ONE_FILE = process.env.MICROC_HTML;

/** Tests wait for events, never for a time. This bound only ends a test that has already failed. */
export const GIVE_UP_MS = 180_000;

/** What the console says when the workbench itself ends a run. */
export const TIME_LIMIT = /limit of 10 s/;
const MAX_ATTEMPTS = 10;

/**
 * For tests that act while an endless program runs. On a busy machine the workbench's time limit
 * can end the run first, and such an attempt shows nothing. `attempt` then returns false, and is
 * made again.
 */
export async function beforeTimeLimit(attempt) {
  for (let number = 1; number <= MAX_ATTEMPTS; number++) {
    if (await attempt(number)) return;
  }
  assert.fail(`the time limit came first in all ${MAX_ATTEMPTS} attempts`);
}

export async function startServer(port = 0) {
  const server = spawn(MICROC, ["serve", "--port", port], { stdio: ["ignore", "pipe", "ignore"] });
  const exited = once(server, "exit");
  async function stop() {
    // No process can ignore this signal.
    server.kill("SIGKILL");
    await exited;
  }
  for await (const address of createInterface(server.stdout)) {
    return { url: new URL(address), stop };
  }
  await exited;
  throw new Error("`microc serve` ended without printing its address");
}

export const onPath = (name) =>
  execFileSync("sh", ["-c", `command -v ${name}`], { encoding: "utf8" }).trim();

export const CHROMIUM_FLAGS = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
];

export const ENDLESS =
  'function void main() { echo "started"; let n: int = 0; loop { n++; } } ejecutar main();';
