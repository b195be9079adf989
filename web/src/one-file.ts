// The page that holds the compiler itself, as WebAssembly.

import { byId } from "./dom";
import { start } from "./page";
import { ModuleTransport } from "./transport/module";

/** `transport/worker.ts`, bundled by `tools/one-file.js`. */
declare const WORKER_SOURCE: string;

start(new ModuleTransport(byId("module").textContent, WORKER_SOURCE));
