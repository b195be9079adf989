// The worker in which the WebAssembly module answers.

import { answer, initSync } from "microc-bindings";

export interface Question {
  module: WebAssembly.Module;
  route: string;
  body: ArrayBuffer;
}

/** Any number of the first, and then one of the others. Texts are JSON. */
export type Word =
  | { printed: string }
  | { reply: ArrayBuffer }
  | { refusal: string }
  | { trap: "tooDeep" | "trapped" };

function tell(word: Word, ...transfer: Transferable[]): void {
  postMessage(word, { transfer });
}

Object.assign(globalThis, { microcPrinted: (printed: string) => tell({ printed }) });

onmessage = ({ data: { module, route, body } }: MessageEvent<Question>) => {
  try {
    initSync({ module });
    const reply = answer(route, new Uint8Array(body)).buffer;
    tell({ reply }, reply);
  } catch (thrown) {
    // Browsers have no common type for a full stack.
    const isTooDeep = /call stack|recursion/i.test(String(thrown));
    tell(
      typeof thrown === "string"
        ? { refusal: thrown }
        : { trap: isTooDeep ? "tooDeep" : "trapped" },
    );
  }
};
