import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";

/** A build of microc with the feature `workbench`. `make test` sets it. */
export const MICROC = process.env.MICROC;
/** The workbench as one file. With it set, the page's tests open that and no server. */
export const ONE_FILE = process.env.MICROC_HTML;

export async function startServer(port = 0) {
  const server = spawn(MICROC, ["serve", "--port", port], { stdio: ["ignore", "pipe", "ignore"] });
  const [line] = await once(server.stdout, "data");
  return { url: new URL(line.toString()), stop: () => server.kill() && once(server, "exit") };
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
