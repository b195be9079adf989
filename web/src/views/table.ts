// Tables whose rows are numbered, and lead to a place in the source.

import { attempt } from "../actions";
import { type Content, element, tableElement, tableRow } from "../dom";

export interface Row {
  cells: Content[];
  /** What a click on the row does, if anything. */
  goTo?: () => void;
}

function rowElement(number: number, { cells, goTo }: Row): HTMLTableRowElement {
  // The number is a button, so that the keyboard can do what a click on the row does.
  const first = goTo ? element("button", "plain", `${number}`) : `${number}`;
  const row = tableRow([first, ...cells]);
  if (goTo) {
    row.className = "leads";
    row.onclick = (event) => {
      const isOnFixButton = (event.target as Element).matches(".fix");
      if (!isOnFixButton) attempt(goTo);
    };
  }
  return row;
}

export function numberedTable(titles: string[], rows: Row[]): HTMLTableElement {
  const numbered = rows.map((row, index) => rowElement(index + 1, row));
  return tableElement(["#", ...titles], numbered);
}
