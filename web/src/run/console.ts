// The console, and the buttons Run and Stop.

import type { Entry } from "../answers";
import { byId, element, withCode } from "../dom";
import { kindOf } from "../reports";
import { say } from "../words/say";
import { valueQuestion } from "./question";
import { type Session, noteIn } from "./runs";

function lineFor(entry: Entry): HTMLElement {
  const note = noteIn(entry);
  if (note !== null) return element("div", "note", ...withCode(note));
  if (entry.kind !== "diagnostic") return element("div", entry.kind, ...withCode(entry.text));
  const { severity, line, column, message } = entry.diagnostic;
  return element(
    "div",
    severity,
    `${kindOf(entry.diagnostic)}, ${say("at", line, column)}: `,
    ...withCode(message),
  );
}

export class Console {
  /** With the numbers that the user gives when the input has run out. */
  onAnswer: (numbers: string) => void = () => {};
  private readonly log = byId("console");
  private shown: Session | undefined;
  private count = 0;
  private status: HTMLElement | null = null;

  /** Adds only what is new of the same session. */
  show(session: Session | undefined): void {
    const { log } = this;
    const isAtEnd =
      session !== this.shown || log.scrollTop + log.clientHeight > log.scrollHeight - 30;
    if (session !== this.shown) log.replaceChildren();
    const fresh = session?.entries.slice(session === this.shown ? this.count : 0) ?? [];
    [this.shown, this.count] = [session, session?.entries.length ?? 0];
    this.showButtons(Boolean(session?.run));
    // A question that is being answered stays as it is.
    if (this.status instanceof HTMLFormElement && this.status.isConnected) return;
    this.status?.remove();
    let output: HTMLElement | null = null;
    for (const entry of fresh) {
      if (entry.kind === "output") {
        output ??= log.appendChild(element("div", "output"));
        output.append(entry.text);
      } else if (!(entry.kind === "fault" && entry.wants)) {
        output = null;
        log.append(lineFor(entry));
      }
    }
    this.status = session ? this.statusOf(session) : null;
    if (this.status) log.append(this.status);
    if (isAtEnd) log.scrollTop = log.scrollHeight;
  }

  private statusOf({ run, ran, entries }: Session): HTMLElement | null {
    const last = entries.at(-1);
    if (run) return element("div", "note", say("running"));
    if (last?.kind === "fault" && last.wants) return valueQuestion(last.wants, this.onAnswer);
    return ran && !(last && noteIn(last)) ? element("div", "note", say("exit", ran.exit)) : null;
  }

  private showButtons(isRunning: boolean): void {
    const [run, stop] = [byId<HTMLButtonElement>("run"), byId<HTMLButtonElement>("stop")];
    const hadFocus = document.activeElement === run || document.activeElement === stop;
    run.disabled = isRunning;
    stop.disabled = !isRunning;
    if (hadFocus) (isRunning ? stop : run).focus();
  }
}
