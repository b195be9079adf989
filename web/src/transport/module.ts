// Asks the WebAssembly module. It runs in workers, the browser's threads, so the page never
// freezes. Each run has a worker of its own, and Stop ends that worker.

import type { Entry, Job, RunResult } from "../answers";
import { fromBase64 } from "../base64";
import { say } from "../words/say";
import { type Refusal, type Run, type Transport, errorFrom, parseJson } from "./transport";
import type { Question, WorkerMessage } from "./worker";

/** The page holds the module compressed in zlib's format, and written in base64. */
async function compileModule(base64: string): Promise<WebAssembly.Module> {
  try {
    const compressed = new Blob([fromBase64(base64)]);
    const stream = compressed.stream().pipeThrough(new DecompressionStream("deflate"));
    return await WebAssembly.compile(await new Response(stream).arrayBuffer());
  } catch (error) {
    throw new Error(say("noWebAssembly"), { cause: error });
  }
}

async function bytesOf(body?: Job | Blob): Promise<ArrayBuffer> {
  if (body instanceof Blob) return body.arrayBuffer();
  return new TextEncoder().encode(JSON.stringify(body)).buffer;
}

/** A worker, if the browser allows one. It may refuse at once, or a moment later with an event. */
class Thread {
  readonly worker: Worker | null = null;
  isRefused = false;
  onRefused: () => void = () => {};

  constructor(url: string) {
    try {
      this.worker = new Worker(url);
      this.worker.onerror = () => {
        this.isRefused = true;
        this.onRefused();
      };
    } catch {
      this.isRefused = true;
    }
  }

  end(): void {
    this.worker?.terminate();
  }
}

export class ModuleTransport implements Transport {
  private readonly module: Promise<WebAssembly.Module>;
  private readonly workerUrl: string;
  /** Answers everything but runs, one question at a time. */
  private sharedThread: Thread;
  /** Resolves when the shared worker has dealt with every question so far. */
  private queue: Promise<unknown> = Promise.resolve();

  constructor(base64: string, workerSource: string) {
    this.workerUrl = URL.createObjectURL(new Blob([workerSource], { type: "text/javascript" }));
    this.sharedThread = new Thread(this.workerUrl);
    this.module = compileModule(base64);
  }

  ask(route: string, body?: Job | Blob): Promise<ArrayBuffer> {
    const answer = this.queue.then(() => this.askWorker(this.sharedThread, route, body));
    // The next question waits for this one, whether it is answered or refused.
    this.queue = answer.catch(() => {});
    return answer;
  }

  run(job: Job, onEntry: (entry: Entry) => void): Run {
    const thread = new Thread(this.workerUrl);
    let markStopped: (result: null) => void;
    const stopped = new Promise<null>((resolve) => {
      markStopped = resolve;
    });
    const finished = this.askWorker(thread, "run", job, onEntry).then(parseJson<RunResult>);
    return {
      ended: Promise.race([finished, stopped]).finally(() => thread.end()),
      stop: async () => markStopped(null),
    };
  }

  private async askWorker(
    thread: Thread,
    route: string,
    body?: Job | Blob,
    onEntry?: (entry: Entry) => void,
  ): Promise<ArrayBuffer> {
    const question: Question = { module: await this.module, route, body: await bytesOf(body) };
    const { worker } = thread;
    if (!worker || thread.isRefused) throw new Error(say("noWebAssembly"));
    return new Promise((resolve, reject) => {
      thread.onRefused = () => reject(new Error(say("noWebAssembly")));
      worker.onmessage = ({ data }: MessageEvent<WorkerMessage>) => {
        if ("printed" in data) {
          onEntry?.(JSON.parse(data.printed) as Entry);
        } else if ("reply" in data) {
          resolve(data.reply);
        } else if ("refusal" in data) {
          reject(errorFrom(JSON.parse(data.refusal) as Refusal));
        } else {
          this.discard(thread);
          reject(new Error(say(data.trap)));
        }
      };
      worker.postMessage(question, [question.body]);
    });
  }

  /** After a trap the module's memory may be half updated, so its worker cannot be used again. */
  private discard(thread: Thread): void {
    thread.end();
    if (thread === this.sharedThread) this.sharedThread = new Thread(this.workerUrl);
  }
}
