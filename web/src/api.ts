// The questions that the page can ask the compiler, over whichever transport it has.

import type { Checked, Entry, Execution, Job, PlacedTree, Scanning, Sheet, Trace } from "./answers";
import { type Run, type Transport, parseJson } from "./transport/transport";

/**
 * One byte more than the compiler takes. A larger file is cut to this size: the compiler still
 * refuses it with a message, whereas the whole file could break the connection.
 */
const MAX_UPLOAD_BYTES = 2 * 1024 * 1024 + 1;

/** The routes that answer with a file. */
export type FileRoute =
  "svg" | "listing" | "executable" | "markdown" | "diagram" | "sheet-markdown";

let transport: Transport;

export function connect(chosen: Transport): void {
  transport = chosen;
}

async function askForJson<T>(route: string, body?: Job | Blob): Promise<T> {
  return parseJson<T>(await transport.ask(route, body));
}

export const api = {
  samples: () => askForJson<[name: string, text: string][]>("samples"),
  decode: (file: Blob) => askForJson<string>("decode", file.slice(0, MAX_UPLOAD_BYTES)),
  check: (job: Job) => askForJson<Checked>("check", job),
  tree: (job: Job) => askForJson<PlacedTree>("tree", job),
  steps: (job: Job) => askForJson<Trace>("steps", job),
  execution: (job: Job) => askForJson<Execution>("execution", job),
  scanning: (job: Job) => askForJson<Scanning>("scanning", job),
  sheet: (job: Job) => askForJson<Sheet>("sheet", job),
  run: (job: Job, onEntry: (entry: Entry) => void): Run => transport.run(job, onEntry),
  file: (route: FileRoute, job: Job) => transport.ask(route, job),
};
