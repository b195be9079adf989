// A transport carries questions to the compiler, which is a server or a WebAssembly module.

import type { Entry, Job, RunResult } from "../answers";
import { type Locale, locale } from "../words/say";

/** A program that has been started. */
export interface Run {
  /** Gives null if the run was stopped and left no result beyond what it had printed. */
  ended: Promise<RunResult | null>;
  stop(): Promise<void>;
}

export interface Transport {
  /** If the compiler refuses, this throws an error with the compiler's message. */
  ask(route: string, body?: Job | Blob): Promise<ArrayBuffer>;
  /** Calls `onEntry` with each piece of the console, as it is printed. */
  run(job: Job, onEntry: (entry: Entry) => void): Run;
}

/** The server did not answer. The same request may succeed later. */
export class Unreachable extends Error {}

/** Why the compiler gives no answer, in each language. */
export type Refusal = Record<Locale, string>;

export function errorFrom(refusal: Refusal): Error {
  return new Error(refusal[locale()]);
}

export function parseJson<T>(body: ArrayBuffer): T {
  return JSON.parse(new TextDecoder().decode(body)) as T;
}
