// The views of the grammar, its sets and the derivations. Each is a sheet of tables, whose rows
// are linked to the places in the source where their production is used.

import { attempt } from "../actions";
import type { Exercise, Link, RowOrCell, Sheet } from "../answers";
import { api } from "../api";
import { byId, element, hint } from "../dom";
import type { Editor } from "../editor/editor";
import type { LoadContext, View } from "../views/view";
import { say } from "../words/say";
import { cellAt, tableOf } from "./table";

function isInRow(target: RowOrCell, part: string, row: number): boolean {
  return target.part === part && target.row === row;
}

export class SheetView implements View {
  readonly panel = "sheet";
  readonly tab = "exercises";
  readonly isOnlyForMicro = true;
  private links: Link[] = [];
  private current: Link | undefined;
  private readonly tables = new Map<string, HTMLTableElement>();

  constructor(
    readonly name: Exclude<Exercise, "scanner">,
    private readonly editor: Editor,
  ) {}

  async load({ ask, isAfterEdit }: LoadContext): Promise<void> {
    const outcome = await ask((job) => api.sheet({ ...job, exercise: this.name }));
    if (outcome.kind === "outdated") return;
    if (outcome.kind === "failed") this.draw({ parts: [], links: [], notes: [outcome.reason] });
    else this.draw(outcome.answer);
    if (!isAfterEdit) byId("sheet").scrollTop = 0;
  }

  /** Lights the innermost production that has the cursor. */
  followCursor(): void {
    const { cursor } = this.editor;
    const around = this.links.filter(({ range }) => range[0] <= cursor && cursor < range[1]);
    const lit = this.light(around.at(-1));
    // The sheet scrolls only if nothing lit is in sight, and then to the last, most exact target.
    const room = byId("sheet").getBoundingClientRect();
    const isInSight = (target: Element): boolean => {
      const { top, bottom } = target.getBoundingClientRect();
      return top >= room.top && bottom <= room.bottom;
    };
    const last = lit.at(-1);
    if (!last || lit.some(isInSight)) return;
    byId("sheet").scrollTop += last.getBoundingClientRect().top - (room.top + room.height / 2);
  }

  private draw({ parts, links, notes }: Sheet): void {
    this.links = links;
    this.current = undefined;
    this.tables.clear();
    const content = notes.map((note) => hint(note));
    if (parts.length > 0) content.unshift(hint(say(`${this.name}Lesson`)));
    for (const part of parts) {
      const table = tableOf(part);
      table.className = part.key;
      this.tables.set(part.key, table);
      if (part.title) content.push(element("h2", "", part.title));
      content.push(table);
    }
    for (const link of links) {
      for (const target of link.targets) this.makeRowClickable(target);
    }
    byId("sheet").replaceChildren(...content);
  }

  private makeRowClickable({ part, row }: RowOrCell): void {
    const rowElement = this.rowAt(part, row);
    if (!rowElement || rowElement.classList.contains("leads")) return;
    rowElement.classList.add("leads");
    rowElement.onclick = () => attempt(() => this.goToNextUse(part, row));
    // The first cell is a button, so that the keyboard can do what a click on the row does.
    const first = rowElement.cells[0];
    first?.replaceChildren(element("button", "plain", ...first.childNodes));
  }

  /** Each click on a row goes on to the next place where it is used. */
  private goToNextUse(part: string, row: number): void {
    const uses = this.links.filter(({ targets }) =>
      targets.some((target) => isInRow(target, part, row)),
    );
    const shown = this.current ? uses.indexOf(this.current) : -1;
    const link = uses[(shown + 1) % uses.length];
    if (!link) return;
    this.editor.select(link.range);
    this.light(link);
  }

  /** Returns the rows and cells that it lights. */
  private light(link: Link | undefined): Element[] {
    this.current = link;
    for (const old of byId("sheet").querySelectorAll(".lit")) old.classList.remove("lit");
    const lit: Element[] = [];
    for (const { part, row, column } of link?.targets ?? []) {
      const table = this.tables.get(part);
      const target = column === null ? this.rowAt(part, row) : table && cellAt(table, row, column);
      if (target) lit.push(target);
    }
    for (const target of lit) target.classList.add("lit");
    return lit;
  }

  private rowAt(part: string, row: number): HTMLTableRowElement | undefined {
    return this.tables.get(part)?.tBodies[0]?.rows[row];
  }
}
