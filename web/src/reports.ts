// The reports of errors and of symbols.

import type { Diagnostic, Edit, Symbols } from "./answers";
import { attempt, button, byId, element, withCode } from "./dom";
import type { Editor } from "./editor/editor";
import { say } from "./words/say";

export function kindOf({ severity, phase }: Diagnostic): string {
  const kind = severity === "warning" ? say("warning") : say("error", say(phase));
  return kind.charAt(0).toUpperCase() + kind.slice(1);
}

function table(titles: string[], rows: HTMLTableRowElement[]): HTMLTableElement {
  const head = element("tr", "", ...titles.map((title) => element("th", "", title)));
  return element("table", "", element("thead", "", head), element("tbody", "", ...rows));
}

/** The number is a button, so that the keyboard can do what a click on the row does. */
function row(
  index: number,
  cells: (Node | string)[],
  goTo: (() => void) | null,
): HTMLTableRowElement {
  const number = goTo ? element("button", "plain", `${index + 1}`) : `${index + 1}`;
  const made = element(
    "tr",
    goTo ? "leads" : "",
    ...[number, ...cells].map((cell) => element("td", "", cell)),
  );
  made.onclick = ({ target }) => (target as Element).matches(".fix") || (goTo && attempt(goTo));
  return made;
}

function hint(text: string, className = "hint"): HTMLElement {
  return element("p", className, ...withCode(text));
}

export class Reports {
  onFix: (fix: Edit[]) => void = () => {};
  /** With the titles and the rows of a table, as the command line has them. */
  onCopy: (table: string[][]) => unknown = () => {};

  constructor(private readonly editor: Editor) {}

  showErrors(diagnostics: Diagnostic[], notes: string[]): void {
    const rows = diagnostics.map((found, index) => {
      const { severity, code, message, help, fix, line, column, range } = found;
      const advice = element("div", "hint", ...withCode(help ?? ""));
      if (fix)
        advice.append(
          " ",
          button("fix", () => this.onFix(fix), say("fix")),
        );
      const kind = element("div", severity, kindOf(found), element("div", "hint", code));
      const cells = [
        kind,
        element("div", "description", ...withCode(message), advice),
        `${line}`,
        `${column}`,
      ];
      return row(index, cells, () => this.editor.select(range));
    });
    const titles = ["#", say("phase"), say("description"), say("line"), say("column")];
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    const plain = errors.map(({ phase, message, line, column }, index) => [
      `${index + 1}`,
      say(phase),
      message,
      `${line}`,
      `${column}`,
    ]);
    byId("errors").replaceChildren(
      ...(rows.length ? [table(titles, rows)] : []),
      ...(rows.length + notes.length ? notes : [say("noErrors")]).map((note) => hint(note)),
      ...(errors.length ? [this.copier([titles, ...plain])] : []),
    );
    const count = byId("error-count");
    count.textContent = rows.length ? `${rows.length}` : "";
    count.className = errors.length ? "" : "only-warnings";
  }

  showSymbols(symbols: Symbols | null, isOld: boolean): void {
    if (!symbols) return byId("symbols").replaceChildren(hint(say("noSymbols")));
    const { titles, keys, note } = symbols;
    const rows = symbols.rows.map((cells, index) => {
      const [line = 1, column = 1] = ["line", "column"].map((key) =>
        Number(cells[keys.indexOf(key)]),
      );
      return row(index, cells, isOld ? null : () => this.editor.selectAt(line, column));
    });
    byId("symbols").replaceChildren(
      hint(isOld ? say("oldSymbols") : "", "hint old"),
      table(["#", ...titles], rows),
      hint(note ?? ""),
      this.copier([titles, ...symbols.rows]),
    );
  }

  private copier(cells: string[][]): HTMLElement {
    return button("copy", () => this.onCopy(cells), say("copyTable"));
  }
}
