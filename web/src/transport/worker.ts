// The worker in which the WebAssembly module answers.

import { answer, initSync } from "microc-bindings";

export interface Question {
  module: WebAssembly.Module;
  route: string;
  body: ArrayBuffer;
}

/** For each question, the worker sends any number of `printed`, and then one of the others. */
export type WorkerMessage =
  /** An entry of the console, as JSON. */
  | { printed: string }
  | { reply: ArrayBuffer }
  /** A `Refusal`, as JSON. */
  | { refusal: string }
  /** A trap is WebAssembly's crash. This names the message that explains it. */
  | { trap: "tooDeep" | "trapped" };

/** The buffers in `transfer` are handed over to the page, and not copied. */
function send(message: WorkerMessage, transfer: Transferable[] = []): void {
  postMessage(message, { transfer });
}

function messageAbout(thrown: unknown): WorkerMessage {
  if (typeof thrown === "string") return { refusal: thrown };
  // Each browser has its own type of error for a full stack, so only the words tell.
  const isStackFull = /call stack|recursion/i.test(String(thrown));
  return { trap: isStackFull ? "tooDeep" : "trapped" };
}

// The compiler calls this global function, from src/wasm.rs.
Object.assign(globalThis, { microcPrinted: (printed: string) => send({ printed }) });

onmessage = (event: MessageEvent<Question>) => {
  const { module, route, body } = event.data;
  try {
    initSync({ module });
    const reply = answer(route, new Uint8Array(body)).buffer;
    send({ reply }, [reply]);
  } catch (thrown) {
    send(messageAbout(thrown));
  }
};
