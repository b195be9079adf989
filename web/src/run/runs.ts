// Keeps each tab's latest run, which goes on while another tab is in front.

import { reasonOf } from "../actions";
import {
  type Diagnostic,
  type Entry,
  type Fault,
  type Job,
  OPTION_NAMES,
  type RunResult,
} from "../answers";
import { api } from "../api";
import { languageOf } from "../languages";
import type { Run } from "../transport/transport";
import { say } from "../words/say";

/** The exit codes of a run that Stop or a limit ended, of an arithmetic fault and of bad input. */
const EXIT_INTERRUPTED = 1;
const EXIT_ARITHMETIC = 3;
const EXIT_INPUT = 4;

/** The codes of the errors that Stop and the workbench's limits cause. */
const INTERRUPTION_CODES = ["E301", "E302", "E303"];

export interface RunRecord {
  /** What was run. */
  job: Job;
  /** What the console shows. */
  entries: Entry[];
  /** Null once the run has ended. */
  running: Run | null;
  /** Null until the run has ended, and also if it ended without an answer. */
  result: RunResult | null;
}

/** Whether the program's text, its language or its options have changed since the run. */
export function isOld({ job: then }: RunRecord, now: Job): boolean {
  return (
    then.text !== now.text ||
    languageOf(then.name) !== languageOf(now.name) ||
    OPTION_NAMES.some((option) => then[option] !== now[option])
  );
}

/**
 * The entry's text if the console shows it as a plain note, or else null. Stop and the
 * workbench's limits are notes, because they are not mistakes in the program.
 */
export function noteIn(entry: Entry): string | null {
  switch (entry.kind) {
    case "note":
      return entry.text;
    case "diagnostic":
      return INTERRUPTION_CODES.includes(entry.diagnostic.code) ? entry.diagnostic.message : null;
    case "fault":
      return entry.exit === EXIT_INTERRUPTED ? entry.message : null;
    case "output":
      return null;
  }
}

function errorFor({ message, line, column, range }: Fault, phase: Diagnostic["phase"]): Diagnostic {
  return { severity: "error", phase, code: "", message, line, column, range };
}

/** The mistakes that the run has found in the program, and in `input` if it was run with that. */
export function errorsIn(record: RunRecord, input: string): Diagnostic[] {
  const errors: Diagnostic[] = [];
  for (const entry of record.entries) {
    if (entry.kind === "diagnostic" && noteIn(entry) === null) errors.push(entry.diagnostic);
    if (entry.kind !== "fault") continue;
    if (entry.exit === EXIT_ARITHMETIC) errors.push(errorFor(entry, "semantic"));
    // Input that has only run out is no mistake: the console asks for more.
    const isBadInput = entry.exit === EXIT_INPUT && entry.wants === null;
    if (isBadInput && record.job.input === input) errors.push(errorFor(entry, "ofInput"));
  }
  return errors;
}

export class Runs {
  /** A run has started, printed something or ended. */
  onChange: () => void = () => {};
  private readonly records = new Map<string, RunRecord>();

  latestOf(tabId: string): RunRecord | undefined {
    return this.records.get(tabId);
  }

  /** Does nothing if the tab's program is running already. */
  async runToEnd(tabId: string, job: Job): Promise<void> {
    if (this.latestOf(tabId)?.running) return;
    const record: RunRecord = { job, entries: [], running: null, result: null };
    this.records.set(tabId, record);
    record.running = api.run(job, (entry) => {
      if (record.running) record.entries.push(entry);
      this.onChange();
    });
    this.onChange();
    try {
      record.result = await record.running.ended;
      if (!record.result) record.entries.push({ kind: "note", text: say("stopped") });
    } catch (error) {
      record.entries.push({ kind: "note", text: reasonOf(error) });
    }
    record.running = null;
    this.onChange();
  }

  async stop(tabId: string): Promise<void> {
    await this.latestOf(tabId)?.running?.stop();
  }
}
