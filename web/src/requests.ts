// Asks the compiler about the program in front, and drops answers that come too late.

import { reasonOf } from "./actions";
import type { Job } from "./answers";
import { Unreachable } from "./transport/transport";

const TYPING_PAUSE_MS = 120;
const RETRY_MS = 1000;

export type Outcome<T> =
  | { kind: "answered"; answer: T }
  | { kind: "failed"; reason: string }
  /** The page has changed since it asked, so it must not show the answer. */
  | { kind: "outdated" };

/** Asks one of the questions in `api` about the program in front. */
export type Ask = <T>(question: (job: Job) => Promise<T>) => Promise<Outcome<T>>;

export class Requests {
  /** It is time to ask about the program again. */
  onRefresh: (isAfterEdit: boolean) => void = () => {};
  /** Goes up with each change. An answer is outdated if this went up while it was awaited. */
  private revision = 0;
  private timer = 0;

  constructor(private readonly currentJob: () => Job) {}

  refreshNow(): void {
    this.revision += 1;
    this.schedule(0, () => this.onRefresh(false));
  }

  /** Waits for a pause in the typing, so that not every key causes a request. */
  refreshAfterTyping(): void {
    this.revision += 1;
    this.schedule(TYPING_PAUSE_MS, () => this.onRefresh(true));
  }

  async ask<T>(question: (job: Job) => Promise<T>): Promise<Outcome<T>> {
    const revision = this.revision;
    try {
      const answer = await question(this.currentJob());
      if (revision !== this.revision) return { kind: "outdated" };
      return { kind: "answered", answer };
    } catch (error) {
      if (revision !== this.revision) return { kind: "outdated" };
      if (error instanceof Unreachable) this.schedule(RETRY_MS, () => this.refreshNow());
      return { kind: "failed", reason: reasonOf(error) };
    }
  }

  /** Replaces whatever was scheduled before. */
  private schedule(delay: number, action: () => void): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(action, delay);
  }
}
