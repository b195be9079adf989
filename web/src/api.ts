// The routes, over whichever transport the page has.

import type { Checked, Entry, Execution, Job, Trace, Tree } from "./answers";
import { type Run, type Transport, parsed } from "./transport/transport";

/** More than the compiler takes, so it can say so; a far larger body would only break a connection. */
const MAX_UPLOAD = 2 * 1024 * 1024 + 1;

let transport: Transport;

export function connect(chosen: Transport): void {
  transport = chosen;
}

async function json<T>(route: string, body?: Job | Blob): Promise<T> {
  return parsed<T>(await transport.ask(route, body));
}

export const api = {
  samples: () => json<[name: string, text: string][]>("samples"),
  decode: (file: Blob) => json<string>("decode", file.slice(0, MAX_UPLOAD)),
  check: (job: Job) => json<Checked>("check", job),
  tree: (job: Job) => json<Tree>("tree", job),
  steps: (job: Job) => json<Trace>("steps", job),
  execution: (job: Job) => json<Execution>("execution", job),
  run: (job: Job, printed: (entry: Entry) => void): Run => transport.run(job, printed),
  file: async (kind: "svg" | "listing" | "executable" | "markdown", job: Job) =>
    new Blob([await transport.ask(kind, job)], { type: "application/octet-stream" }),
};
