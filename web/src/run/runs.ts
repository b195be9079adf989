// Each tab's latest run, which goes on while another tab is in front.

import type { Diagnostic, Entry, Job, Ran } from "../answers";
import { api } from "../api";
import { reason } from "../dom";
import type { Run } from "../transport/transport";
import { say } from "../words/say";

const [INTERRUPTED, ARITHMETIC] = [1, 3];

export interface Session {
  /** The text that ran. */
  text: string;
  entries: Entry[];
  /** Until it ends. */
  run: Run | null;
  ran: Ran | null;
}

/** Stop and the workbench's limits are no mistakes of the program's. */
export function noteIn(entry: Entry): string | null {
  if (entry.kind === "diagnostic")
    return entry.diagnostic.code.startsWith("E30") ? entry.diagnostic.message : null;
  if (entry.kind === "fault") return entry.exit === INTERRUPTED ? entry.message : null;
  return entry.kind === "note" ? entry.text : null;
}

/** The program's mistakes that the run has found. */
export function errorsIn({ entries }: Session): Diagnostic[] {
  return entries.flatMap((entry): Diagnostic[] => {
    if (entry.kind === "diagnostic" && !noteIn(entry)) return [entry.diagnostic];
    if (entry.kind !== "fault" || entry.exit !== ARITHMETIC) return [];
    return [{ ...entry, severity: "error", phase: "semantic", code: "" }];
  });
}

export class Runs {
  /** Something has been printed, or a run has started or ended. */
  onChange: (tab: string) => void = () => {};
  private readonly sessions = new Map<string, Session>();

  of(tab: string): Session | undefined {
    return this.sessions.get(tab);
  }

  async start(tab: string, job: Job): Promise<void> {
    if (this.of(tab)?.run) return;
    const session: Session = { text: job.text, entries: [], run: null, ran: null };
    this.sessions.set(tab, session);
    session.run = api.run(job, (entry) => {
      if (session.run) session.entries.push(entry);
      this.onChange(tab);
    });
    this.onChange(tab);
    try {
      session.ran = await session.run.ended;
      if (!session.ran) session.entries.push({ kind: "note", text: say("stopped") });
    } catch (error) {
      session.entries.push({ kind: "note", text: reason(error) });
    }
    session.run = null;
    this.onChange(tab);
  }
}
