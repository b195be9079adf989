// Run and Stop.

import { type Job, type Ran, api } from "./api";
import { byId, onClick } from "./dom";

const STOP_RETRY_MS = 100;

export class Runner {
  /** The name of the run in progress. */
  private running: string | null = null;

  constructor() {
    onClick("stop", () => this.stop());
  }

  get isRunning(): boolean {
    return this.running !== null;
  }

  async run(job: Job): Promise<Ran> {
    const id = crypto.randomUUID();
    this.setRunning(id);
    try {
      return await api.run(id, job);
    } finally {
      this.setRunning(null);
    }
  }

  /** The request to stop can overtake the one to run, so it is repeated until it is heard. */
  private async stop(): Promise<void> {
    const id = this.running;
    while (id !== null && id === this.running && !(await api.stop(id))) {
      await new Promise((resolve) => setTimeout(resolve, STOP_RETRY_MS));
    }
  }

  private setRunning(id: string | null): void {
    const [run, stop] = [byId<HTMLButtonElement>("run"), byId<HTMLButtonElement>("stop")];
    const hadFocus = document.activeElement === run || document.activeElement === stop;
    this.running = id;
    run.disabled = id !== null;
    stop.disabled = id === null;
    if (hadFocus) (id === null ? run : stop).focus();
  }
}
