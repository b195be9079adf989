// The console, and the reports of errors and of symbols.

import type { Diagnostic, Entry, Ran, Range } from "./api";
import { byId, element } from "./dom";
import { type Message, say } from "./messages";

/** Messages quote code between backticks. */
function withCode(text: string): (Node | string)[] {
  const pieces = text.split("`");
  if (pieces.length % 2 === 0) return [text];
  return pieces.map((piece, index) => (index % 2 ? element("code", "", piece) : piece));
}

function kindOf({ severity, phase }: Diagnostic): string {
  return say(severity === "warning" ? "warning" : phase);
}

function table(titles: string[], rows: HTMLTableRowElement[]): HTMLTableElement {
  const head = element("tr", "", ...titles.map((title) => element("th", "", title)));
  return element("table", "", element("thead", "", head), element("tbody", "", ...rows));
}

function row(cells: (Node | string)[]): HTMLTableRowElement {
  return element("tr", "", ...cells.map((cell) => element("td", "", cell)));
}

function hint(text: string): HTMLElement {
  return element("p", "hint", ...withCode(text));
}

export function showErrors(
  diagnostics: Diagnostic[],
  notes: string[],
  goTo: (range: Range) => void,
): void {
  const rows = diagnostics.map((found, index) => {
    const help = element("div", "hint", ...withCode(found.help ?? ""));
    const description = element("button", "", ...withCode(found.message), help);
    const kind = element("span", found.severity, kindOf(found), element("div", "hint", found.code));
    const made = row([`${index + 1}`, kind, description, `${found.line}`, `${found.column}`]);
    made.onclick = () => goTo(found.range);
    return made;
  });
  const titles: Message[] = ["phase", "description", "line", "column"];
  const report = rows.length ? [table(["#", ...titles.map((title) => say(title))], rows)] : [];
  byId("errors").replaceChildren(
    ...report,
    ...(rows.length + notes.length ? notes : [say("noErrors")]).map(hint),
  );
  const count = byId("error-count");
  count.textContent = rows.length ? `${rows.length}` : "";
  count.className = diagnostics.some(({ severity }) => severity === "error") ? "" : "only-warnings";
}

export function showSymbols(symbols: Ran["symbols"] | undefined): void {
  const parts = symbols
    ? [table(symbols.titles, symbols.rows.map(row)), hint(symbols.note ?? "")]
    : [hint(say("noSymbols"))];
  byId("symbols").replaceChildren(...parts);
}

function consoleLine(entry: Entry): HTMLElement {
  if (entry.kind !== "diagnostic") return element("div", entry.kind, entry.text);
  const { severity, line, column, message } = entry.diagnostic;
  return element(
    "div",
    severity,
    `${kindOf(entry.diagnostic)}, ${say("at", line, column)}: ${message}`,
  );
}

export function showConsole(entries: Entry[]): void {
  const console = byId("console");
  console.replaceChildren(...entries.map(consoleLine));
  console.scrollTop = console.scrollHeight;
}
