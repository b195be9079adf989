// Fills the views Errors and Symbols.

import { button } from "../actions";
import type { Diagnostic, Edit, Symbols } from "../answers";
import { byId, element, hint, withCode } from "../dom";
import type { Editor } from "../editor/editor";
import { kindOf } from "../words/diagnostics";
import { say } from "../words/say";
import { adviceFor } from "./advice";
import { type Row, numberedTable } from "./table";

/** The rows that `microc show errors` prints. */
function plainRowsOf(errors: Diagnostic[]): string[][] {
  return errors.map(({ phase, message, line, column }, index) => [
    `${index + 1}`,
    say(phase),
    message,
    `${line}`,
    `${column}`,
  ]);
}

export class Reports {
  onFix: (fix: Edit[]) => void = () => {};
  /** The user wants this table as Markdown. Its first row holds the titles. */
  onCopy: (table: string[][]) => unknown = () => {};

  constructor(private readonly editor: Editor) {}

  showErrors(diagnostics: Diagnostic[], notes: string[]): void {
    const titles = [say("phase"), say("description"), say("line"), say("column")];
    const rows = diagnostics.map((diagnostic) => this.errorRow(diagnostic));
    const errors = diagnostics.filter(({ severity }) => severity === "error");

    const parts: HTMLElement[] = [];
    if (rows.length > 0) parts.push(numberedTable(titles, rows));
    for (const note of notes) parts.push(hint(note));
    if (parts.length === 0) parts.push(hint(say("noErrors")));
    if (errors.length > 0) parts.push(this.copyButton(["#", ...titles], plainRowsOf(errors)));
    byId("errors").replaceChildren(...parts);

    const count = byId("error-count");
    count.textContent = rows.length > 0 ? `${rows.length}` : "";
    count.className = errors.length > 0 ? "" : "only-warnings";
  }

  /** Symbols are old if the program has changed since the run. Their places may then be wrong. */
  showSymbols(symbols: Symbols | null, isOld: boolean): void {
    if (!symbols) {
      byId("symbols").replaceChildren(hint(say("noSymbols")));
      return;
    }
    const rows = symbols.rows.map((cells): Row => {
      if (isOld) return { cells };
      const line = Number(cells[symbols.keys.indexOf("line")]);
      const column = Number(cells[symbols.keys.indexOf("column")]);
      return { cells, goTo: () => this.editor.selectWordAt(line, column) };
    });
    byId("symbols").replaceChildren(
      hint(isOld ? say("oldSymbols") : "", "hint old"),
      numberedTable(symbols.titles, rows),
      hint(symbols.note ?? ""),
      this.copyButton(symbols.titles, symbols.rows),
    );
  }

  private errorRow(diagnostic: Diagnostic): Row {
    const { severity, code, message, line, column, range } = diagnostic;
    const kind = element("div", severity, kindOf(diagnostic), element("div", "hint", code));
    const advice = adviceFor(diagnostic, (fix) => this.onFix(fix));
    const description = element("div", "description", ...withCode(message), advice);
    return {
      cells: [kind, description, `${line}`, `${column}`],
      goTo: () => this.editor.select(range),
    };
  }

  private copyButton(titles: string[], rows: string[][]): HTMLElement {
    return button("copy", () => this.onCopy([titles, ...rows]), say("copyTable"));
  }
}
