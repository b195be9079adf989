// Asks the WebAssembly module, always in a worker. Each run has its own, which Stop ends.

import type { Entry, Job, Ran } from "../answers";
import { say } from "../words/say";
import { type Refusal, type Run, type Transport, parsed, refused } from "./transport";
import type { Question, Word } from "./worker";

function decoded(base64: string): Uint8Array<ArrayBuffer> {
  const { fromBase64 } = Uint8Array as { fromBase64?: typeof decoded };
  return fromBase64?.(base64) ?? Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));
}

/** The module is in zlib's format. */
async function compiled(base64: string): Promise<WebAssembly.Module> {
  const expanded = new Blob([decoded(base64)])
    .stream()
    .pipeThrough(new DecompressionStream("deflate"));
  return WebAssembly.compile(await new Response(expanded).arrayBuffer());
}

function bytesOf(body?: Job | Blob): Promise<ArrayBuffer> | ArrayBuffer {
  return body instanceof Blob
    ? body.arrayBuffer()
    : new TextEncoder().encode(JSON.stringify(body)).buffer;
}

export class ModuleTransport implements Transport {
  private readonly module: Promise<WebAssembly.Module>;
  private readonly script: string;
  /** Answers all but runs, one question at a time. */
  private checker: Worker;
  private latest: Promise<unknown> = Promise.resolve();

  constructor(base64: string, workerSource: string) {
    this.script = URL.createObjectURL(new Blob([workerSource], { type: "text/javascript" }));
    this.checker = new Worker(this.script);
    this.module = compiled(base64).catch(() => Promise.reject(new Error(say("noWebAssembly"))));
  }

  ask(route: string, body?: Job | Blob): Promise<ArrayBuffer> {
    const answer = this.latest.then(() => this.put(this.checker, route, body));
    this.latest = answer.catch(() => {});
    return answer;
  }

  run(job: Job, printed: (entry: Entry) => void): Run {
    const worker = new Worker(this.script);
    let stop = (): void => {};
    const stopped = new Promise<null>((resolve) => (stop = () => resolve(null)));
    const answered = this.put(worker, "run", job, printed).then(parsed<Ran>);
    return {
      ended: Promise.race([answered, stopped]).finally(() => worker.terminate()),
      stop: async () => stop(),
    };
  }

  private async put(
    worker: Worker,
    route: string,
    body?: Job | Blob,
    printed?: (entry: Entry) => void,
  ): Promise<ArrayBuffer> {
    const question: Question = { module: await this.module, route, body: await bytesOf(body) };
    return new Promise((resolve, reject) => {
      worker.onerror = () => reject(new Error(say("noWebAssembly")));
      worker.onmessage = ({ data }: MessageEvent<Word>) => {
        if ("printed" in data) return printed?.(JSON.parse(data.printed) as Entry);
        if ("reply" in data) return resolve(data.reply);
        if ("refusal" in data) return reject(refused(JSON.parse(data.refusal) as Refusal));
        // A trap leaves the module's memory in any state.
        worker.terminate();
        if (worker === this.checker) this.checker = new Worker(this.script);
        reject(new Error(say(data.trap)));
      };
      worker.postMessage(question, [question.body]);
    });
  }
}
