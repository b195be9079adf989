// A table of an exercise, as the compiler sends it.

import type { Part } from "../answers";
import { tableElement, tableRow } from "../dom";

export function tableOf({ titles, rows }: Part): HTMLTableElement {
  return tableElement(titles, rows.map(tableRow));
}

export function cellAt(table: HTMLTableElement, row: number, column: number): Element | undefined {
  return table.tBodies[0]?.rows[row]?.cells[column];
}
