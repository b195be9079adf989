// Gives the panes in index.html their titles and grips.
//
// A pane with `data-pane="NAME"` gets a title, which collapses it. The message `NAME` is the
// title's text, and the message `NAMEHint` says what the pane is.

import { element } from "../dom";
import { isColumn, setUpColumns, toggleColumn } from "./columns";
import { addGrip } from "./grip";
import { isOpen, setOpen } from "./pane";

function addTitle(pane: HTMLElement, name: string): void {
  const title = element("button", "");
  title.dataset.text = name;
  title.dataset.hint = `${name}Hint`;
  title.onclick = () => {
    if (isColumn(pane)) toggleColumn(pane);
    else setOpen(pane, !isOpen(pane));
  };
  pane.prepend(element("h2", "", title));
  setOpen(pane, true);
}

/** Lets the keyboard scroll the pane's list, and shows the pane's hint while the list is empty. */
function describeList(pane: HTMLElement, name: string): void {
  const list = pane.querySelector<HTMLElement>(":scope > .list");
  if (!list) return;
  list.tabIndex = 0;
  list.role ??= "group";
  list.dataset.label = name;
  list.dataset.empty = `${name}Hint`;
}

export function setUpPanes(): void {
  for (const pane of document.querySelectorAll<HTMLElement>(".pane")) {
    const name = pane.dataset.pane;
    if (name) {
      addTitle(pane, name);
      describeList(pane, name);
    }
    if (pane.previousElementSibling) addGrip(pane);
  }
  setUpColumns();
}
