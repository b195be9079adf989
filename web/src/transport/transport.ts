// The way to the compiler, which is a server or a WebAssembly module.

import type { Entry, Job, Ran } from "../answers";
import { type Locale, locale } from "../words/say";

export interface Run {
  /** Null if the run was stopped with no answer beyond what it had printed. */
  ended: Promise<Ran | null>;
  stop(): Promise<void>;
}

export interface Transport {
  /** A refusal is thrown, as an error with its message. */
  ask(route: string, body?: Job | Blob): Promise<ArrayBuffer>;
  run(job: Job, printed: (entry: Entry) => void): Run;
}

/** The same request may well succeed later. */
export class Unreachable extends Error {}

export type Refusal = Record<Locale, string>;

export function refused(refusal: Refusal): Error {
  return new Error(refusal[locale()]);
}

export function parsed<T>(body: ArrayBuffer): T {
  return JSON.parse(new TextDecoder().decode(body)) as T;
}
