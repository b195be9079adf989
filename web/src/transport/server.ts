// Asks `microc serve`.

import type { Entry, Job, Ran } from "../answers";
import { randomId } from "../dom";
import { say } from "../words/say";
import { type Refusal, type Transport, Unreachable, parsed, refused } from "./transport";

const STOP_RETRY_MS = 100;

function offline(): never {
  throw new Unreachable(say("offline"));
}

async function send(route: string, body?: Job | Blob, accept = "*/*"): Promise<Response> {
  const isFile = body instanceof Blob;
  const response = await fetch(`api/${route}`, {
    method: body ? "POST" : "GET",
    headers: { accept, "content-type": isFile ? "application/octet-stream" : "application/json" },
    body: isFile ? body : JSON.stringify(body),
  }).catch(offline);
  if (response.ok) return response;
  throw refused((await response.json().catch(offline)) as Refusal);
}

async function ask(route: string, body?: Job | Blob): Promise<ArrayBuffer> {
  return (await send(route, body)).arrayBuffer().catch(offline);
}

/** Each line is an entry of the console, but for the last. */
async function follow(id: string, job: Job, printed: (entry: Entry) => void): Promise<Ran> {
  const response = await send(`run/${id}`, job, "application/x-ndjson");
  const reader = (response.body ?? offline()).pipeThrough(new TextDecoderStream()).getReader();
  for (let unfinished = ""; ;) {
    const { value } = await reader.read().catch(offline);
    const lines = (unfinished + (value ?? offline())).split("\n");
    unfinished = lines.pop() ?? "";
    for (const line of lines) {
      const answer = JSON.parse(line) as Entry | Ran | Refusal;
      if ("console" in answer) return answer;
      if ("en" in answer) throw refused(answer);
      printed(answer);
    }
  }
}

export const serverTransport: Transport = {
  ask,
  run(job, printed) {
    const id = randomId();
    let isGoing = true;
    return {
      ended: follow(id, job, printed).finally(() => (isGoing = false)),
      // The request to stop can overtake the one to run, so it is repeated until it is heard.
      async stop() {
        while (isGoing && !parsed<boolean>(await ask(`stop/${id}`, new Blob()))) {
          await new Promise((resolve) => setTimeout(resolve, STOP_RETRY_MS));
        }
      },
    };
  },
};
