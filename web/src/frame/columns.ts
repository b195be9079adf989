// The stepper's columns are panes that collapse by themselves when the window is too narrow.

import { byId, rem } from "../dom";
import { isOpen, panesIn, setOpen } from "./pane";
import { isPresenting } from "./presentation";

const OPEN_WIDTH_REM = 17;
/** The text of a presentation is large, so there a column makes do with fewer characters. */
const PRESENTED_WIDTH_REM = 15;
const COLLAPSED_WIDTH_REM = 2;

/** The names of the columns to open if there is room, with the most wanted first. */
let wanted = ["machine", "tac", "nasm", "parser"];

function nameOf(column: HTMLElement): string {
  return column.dataset.pane ?? "";
}

export function isColumn(pane: HTMLElement): boolean {
  return pane.parentElement === byId("state");
}

/** How many shares of the row's width a column takes. The growing tree is as wide as two lists. */
function shareOf(name: string): number {
  return name === "parseTree" ? 2 : 1;
}

/** The names of as many of the wanted columns as fit in the row, and of one at least. */
function namesThatFit(row: HTMLElement): string[] {
  const columns = panesIn(row);
  const openWidth = isPresenting() ? PRESENTED_WIDTH_REM : OPEN_WIDTH_REM;
  const spareWidth = row.clientWidth / rem() - columns.length * COLLAPSED_WIDTH_REM;
  let sharesLeft = Math.floor(spareWidth / (openWidth - COLLAPSED_WIDTH_REM));
  const present = columns.map(nameOf);
  const fitting: string[] = [];
  for (const name of wanted.filter((candidate) => present.includes(candidate))) {
    sharesLeft -= shareOf(name);
    if (sharesLeft >= 0 || fitting.length === 0) fitting.push(name);
  }
  return fitting;
}

/** Opens the wanted columns that fit, and collapses the others. A presentation collapses none. */
export function fitColumns(): void {
  const row = byId("state");
  const fitting = namesThatFit(row);
  for (const column of panesIn(row)) {
    const staysOpen = isPresenting() && isOpen(column);
    setOpen(column, staysOpen || fitting.includes(nameOf(column)));
  }
}

/** A column that the user opens becomes the most wanted, so another may have to collapse. */
export function toggleColumn(column: HTMLElement): void {
  wanted = wanted.filter((name) => name !== nameOf(column));
  if (!isOpen(column)) wanted.unshift(nameOf(column));
  if (isPresenting()) setOpen(column, !isOpen(column));
  else fitColumns();
}

/** The names of the wanted columns, as a link carries them. */
export function wantedColumns(): string {
  return wanted.join(" ");
}

export function wantColumns(names: string): void {
  wanted = [...new Set(names.split(" "))];
}

export function setUpColumns(): void {
  new ResizeObserver(fitColumns).observe(byId("state"));
  addEventListener("resize", fitColumns);
}
