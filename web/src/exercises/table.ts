// A table of an exercise, as the compiler sends it.

import type { Part } from "../answers";
import { element } from "../dom";

export function tableOf({ titles, rows }: Part): HTMLTableElement {
  const head = element("tr", "");
  for (const title of titles) head.append(element("th", "", title));
  const body = element("tbody", "");
  for (const cells of rows) {
    body.append(element("tr", "", ...cells.map((cell) => element("td", "", cell))));
  }
  return element("table", "", element("thead", "", head), body);
}

export function cellAt(table: HTMLTableElement, row: number, column: number): Element | undefined {
  return table.tBodies[0]?.rows[row]?.cells[column];
}
