// The console, and the buttons Run and Stop.

import type { Entry } from "../answers";
import { byId, element, withCode } from "../dom";
import { kindOf } from "../words/diagnostics";
import { say } from "../words/say";
import { valueQuestion } from "./question";
import { type RunRecord, noteIn } from "./runs";

/** The console follows new output unless the user has scrolled up by more than this. */
const NEAR_END_PX = 30;

function lineFor(entry: Entry): HTMLElement {
  const note = noteIn(entry);
  if (note !== null) return element("div", "note", ...withCode(note));
  if (entry.kind !== "diagnostic") return element("div", entry.kind, ...withCode(entry.text));
  const { severity, line, column, message } = entry.diagnostic;
  const heading = `${kindOf(entry.diagnostic)}, ${say("at", line, column)}: `;
  return element("div", severity, heading, ...withCode(message));
}

/** The variable for which the input ran out, if that is what the entry says. */
function variableWantedBy(entry: Entry | undefined): string | null {
  return entry?.kind === "fault" ? entry.wants : null;
}

function showButtons(isRunning: boolean): void {
  const run = byId<HTMLButtonElement>("run");
  const stop = byId<HTMLButtonElement>("stop");
  const hadFocus = document.activeElement === run || document.activeElement === stop;
  run.disabled = isRunning;
  stop.disabled = !isRunning;
  // A disabled button loses the focus, so the other one takes it.
  const enabled = isRunning ? stop : run;
  if (hadFocus) enabled.focus();
}

export class Console {
  /** The input ran out, and the user has typed these numbers. */
  onAnswer: (numbers: string) => void = () => {};
  private readonly log = byId("console");
  private shownRun: RunRecord | undefined;
  private shownEntries = 0;
  /** The last line: "Running…", the exit code, or a question for a value. */
  private status: HTMLElement | null = null;

  /** If this run is on show already, only its new entries are added. */
  show(record: RunRecord | undefined): void {
    const isAnotherRun = record !== this.shownRun;
    if (isAnotherRun) {
      this.log.replaceChildren();
      this.shownRun = record;
      this.shownEntries = 0;
      this.status = null;
    }
    showButtons(Boolean(record?.running));
    if (!record) return;
    // The user may be typing an answer, so a question is not drawn again.
    if (this.status instanceof HTMLFormElement) return;

    const followsOutput = isAnotherRun || this.isScrolledToEnd();
    this.status?.remove();
    this.append(record.entries.slice(this.shownEntries));
    this.shownEntries = record.entries.length;
    this.status = this.statusOf(record);
    if (this.status) this.log.append(this.status);
    if (followsOutput) this.log.scrollTop = this.log.scrollHeight;
  }

  /** Says, or stops saying, that the run on show was of a program that has changed since. */
  markAsOld(isOld: boolean): void {
    if (isOld) this.log.dataset.old = say("oldRun");
    else delete this.log.dataset.old;
  }

  private isScrolledToEnd(): boolean {
    const { scrollTop, clientHeight, scrollHeight } = this.log;
    return scrollTop + clientHeight > scrollHeight - NEAR_END_PX;
  }

  private append(entries: Entry[]): void {
    // Pieces of output that follow one another share an element.
    let output: HTMLElement | null = null;
    for (const entry of entries) {
      if (entry.kind === "output") {
        if (!output) {
          output = element("div", "output");
          this.log.append(output);
        }
        output.append(entry.text);
      } else if (!variableWantedBy(entry)) {
        output = null;
        this.log.append(lineFor(entry));
      }
    }
  }

  private statusOf({ running, result, entries }: RunRecord): HTMLElement | null {
    if (running) return element("div", "note", say("running"));
    const last = entries.at(-1);
    const variable = variableWantedBy(last);
    if (variable) return valueQuestion(variable, this.onAnswer);
    // A note has already said how the run ended.
    if (last && noteIn(last) !== null) return null;
    if (!result) return null;
    return element("div", "note", say("exit", result.exit));
  }
}
