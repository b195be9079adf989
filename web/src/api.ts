// The server's routes and the shapes of its answers.

import { type Locale, locale, say } from "./messages";

/** From and to, as the editor counts. */
export type Range = [number, number];

export interface Job {
  name: string;
  text: string;
  input: string;
  locale: Locale;
  fold: boolean;
  strict: boolean;
  untilAsWhile: boolean;
}

export interface Diagnostic {
  line: number;
  column: number;
  range: Range;
  severity: "error" | "warning";
  phase: "lexical" | "syntax" | "semantic";
  code: string;
  message: string;
  help?: string;
}

export interface Checked {
  language: string;
  diagnostics: Diagnostic[];
  notes: string[];
  highlights: [Range, string][];
}

export type Entry =
  | { kind: "output" | "note" | "fault"; text: string }
  | { kind: "diagnostic"; diagnostic: Diagnostic };

export interface Ran {
  console: Entry[];
  exit: number;
  symbols: { titles: string[]; rows: string[][]; note: string | null } | null;
}

export interface TreeNode {
  label: string;
  kind: "rule" | "token" | "action";
  range: Range;
  centre: number;
  top: number;
  width: number;
  parent: number | null;
}

export interface Tree {
  width: number;
  height: number;
  boxHeight: number;
  nodes: TreeNode[];
}

export interface Step {
  kind: "call" | "match" | "action";
  name: string;
  lexeme: string;
  line: number;
  range: Range;
  /** How many calls are open around it. */
  depth: number;
  /** Its index in the production of the call around it. */
  position: number | null;
  /** The production that a call opens. */
  production: string[];
  takes: string[];
  /** How many semantic records it uses up. */
  uses: number;
  gives: string | null;
  declares: string[];
  code: string[];
  nasm: string[];
}

export interface Trace {
  steps: Step[];
  note: string | null;
}

async function send(route: string, body?: Job | Blob | null): Promise<Response> {
  const request: RequestInit = {
    method: body === undefined ? "GET" : "POST",
    headers: {
      "content-type": body instanceof Blob ? "application/octet-stream" : "application/json",
    },
    body: body instanceof Blob ? body : JSON.stringify(body),
  };
  const response = await fetch(`api/${route}`, request).catch(() => {
    throw new Error(say("offline"));
  });
  if (response.ok) return response;
  throw new Error(((await response.json()) as Record<Locale, string>)[locale()]);
}

async function json<T>(route: string, body?: Job | Blob | null): Promise<T> {
  return (await (await send(route, body)).json()) as T;
}

/** More than the server takes, so it can say so; a far larger body would only break the connection. */
const MAX_UPLOAD = 2 * 1024 * 1024 + 1;

export const api = {
  samples: () => json<[name: string, text: string][]>("samples"),
  decode: (file: Blob) => json<string>("decode", file.slice(0, MAX_UPLOAD)),
  check: (job: Job) => json<Checked>("check", job),
  tree: (job: Job) => json<Tree>("tree", job),
  steps: (job: Job) => json<Trace>("steps", job),
  run: (id: string, job: Job) => json<Ran>(`run/${id}`, job),
  stop: (id: string) => json<boolean>(`stop/${id}`, null),
  file: async (kind: "svg" | "listing" | "executable", job: Job) => (await send(kind, job)).blob(),
};
