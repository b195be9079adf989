// Asks `microc serve`, over HTTP.

import type { Entry, Job, RunResult } from "../answers";
import { randomId } from "../browser/random";
import { say } from "../words/say";
import {
  type Refusal,
  type Run,
  type Transport,
  Unreachable,
  errorFrom,
  parseJson,
} from "./transport";

const STOP_RETRY_MS = 100;

function throwUnreachable(): never {
  throw new Unreachable(say("offline"));
}

async function send(route: string, body?: Job | Blob, accept = "*/*"): Promise<Response> {
  const isFile = body instanceof Blob;
  const response = await fetch(`api/${route}`, {
    method: body ? "POST" : "GET",
    headers: { accept, "content-type": isFile ? "application/octet-stream" : "application/json" },
    body: isFile ? body : JSON.stringify(body),
  }).catch(throwUnreachable);
  if (response.ok) return response;
  const refusal = (await response.json().catch(throwUnreachable)) as Refusal;
  throw errorFrom(refusal);
}

async function ask(route: string, body?: Job | Blob): Promise<ArrayBuffer> {
  const response = await send(route, body);
  return response.arrayBuffer().catch(throwUnreachable);
}

/** Gives each line of the response as soon as it has arrived whole. */
async function* linesOf(response: Response): AsyncGenerator<string> {
  if (!response.body) return;
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinishedLine = "";
  while (true) {
    const piece = await reader.read().catch(throwUnreachable);
    if (piece.done) return;
    const lines = (unfinishedLine + piece.value).split("\n");
    unfinishedLine = lines.pop() ?? "";
    yield* lines;
  }
}

/** The server sends a line of JSON for each entry, and a last one with the result or a refusal. */
async function runToEnd(id: string, job: Job, onEntry: (entry: Entry) => void): Promise<RunResult> {
  const response = await send(`run/${id}`, job, "application/x-ndjson");
  for await (const line of linesOf(response)) {
    const answer = JSON.parse(line) as Entry | RunResult | Refusal;
    if ("console" in answer) return answer;
    if ("en" in answer) throw errorFrom(answer);
    onEntry(answer);
  }
  // The connection closed before the last line.
  throwUnreachable();
}

function run(job: Job, onEntry: (entry: Entry) => void): Run {
  const id = randomId();
  let hasEnded = false;
  const ended = runToEnd(id, job, onEntry).finally(() => {
    hasEnded = true;
  });

  // The request to stop can reach the server before the request to run, so it may be repeated.
  async function stop(): Promise<void> {
    while (!hasEnded) {
      const wasRunning = parseJson<boolean>(await ask(`stop/${id}`, new Blob()));
      if (wasRunning) return;
      await new Promise((resolve) => setTimeout(resolve, STOP_RETRY_MS));
    }
  }

  return { ended, stop };
}

export const serverTransport: Transport = { ask, run };
