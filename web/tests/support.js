import { spawn } from "node:child_process";
import { once } from "node:events";

/** A build of microc with the feature `workbench`. `make test` sets it. */
export const MICROC = process.env.MICROC;

export async function startServer() {
  const server = spawn(MICROC, ["serve", "--port", "0"], { stdio: ["ignore", "pipe", "ignore"] });
  const [line] = await once(server.stdout, "data");
  return { url: new URL(line.toString()), stop: () => server.kill() };
}

export const ENDLESS =
  'function void main() { echo "started"; let n: int = 0; loop { n++; } } ejecutar main();';
