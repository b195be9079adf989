// Panes that resize and collapse. One with a `data-pane` gets a title, which collapses it.

import { byId, clamp, element, rem } from "../dom";

const MIN_PANE_PX = 70;
const KEY_STEP_PX = 24;
/** What a column of the stepper needs when open and when collapsed, in the size of the text. */
const [OPEN_COLUMN, CLOSED_COLUMN] = [17, 2];

/** The stepper's columns that should be open, as far as there is room, the most wanted first. */
let wanted = ["machine", "tac", "nasm", "parser"];

function panesIn(group: Element | null): HTMLElement[] {
  return [...(group?.querySelectorAll<HTMLElement>(":scope > .pane:not([hidden])") ?? [])];
}

function isOpen(pane: HTMLElement): boolean {
  return !pane.classList.contains("closed");
}

export function setOpen(pane: HTMLElement, open: boolean): void {
  if (open !== isOpen(pane)) resetSizes(pane);
  pane.classList.toggle("closed", !open);
  pane.querySelector(":scope > h2 > button")?.setAttribute("aria-expanded", `${open}`);
}

function resetSizes(pane: HTMLElement): void {
  for (const sibling of pane.parentElement?.children ?? []) sibling.removeAttribute("style");
}

export function fitColumns(): void {
  const columns = panesIn(byId("state"));
  const spare = byId("state").clientWidth / rem() - columns.length * CLOSED_COLUMN;
  const room = Math.max(1, Math.floor(spare / (OPEN_COLUMN - CLOSED_COLUMN)));
  const open = wanted
    .filter((name) => columns.some(({ dataset }) => dataset.pane === name))
    .slice(0, room);
  for (const column of columns) setOpen(column, open.includes(column.dataset.pane ?? ""));
}

function addTitle(pane: HTMLElement, name: string): void {
  const title = element("button", "");
  Object.assign(title.dataset, { text: name, hint: `${name}Hint` });
  title.onclick = () => {
    if (pane.parentElement?.id !== "state") return setOpen(pane, !isOpen(pane));
    wanted = [...(isOpen(pane) ? [] : [name]), ...wanted.filter((other) => other !== name)];
    fitColumns();
  };
  pane.prepend(element("h2", "", title));
  setOpen(pane, true);
  const list = pane.querySelector<HTMLElement>(":scope > .list");
  if (!list) return;
  Object.assign(list, { tabIndex: 0, role: list.role ?? "group" });
  Object.assign(list.dataset, { label: name, empty: `${name}Hint` });
}

/** A grip on the pane's leading edge, which trades room with the open pane before it. */
function addGrip(pane: HTMLElement): void {
  const grip = Object.assign(element("div", "grip"), {
    tabIndex: 0,
    role: "separator",
    ariaValueNow: "50",
  });
  grip.dataset.label = "resize";
  const isAcross = (): boolean =>
    getComputedStyle(pane.parentElement ?? pane).flexDirection === "row";
  const move = (by: number): void => {
    const open = panesIn(pane.parentElement).filter(isOpen);
    const sizes = open.map((one) => one.getBoundingClientRect()[isAcross() ? "width" : "height"]);
    const at = open.indexOf(pane);
    const [before = 0, own = 0] = sizes.slice(at - 1);
    const moved = clamp(before + by, MIN_PANE_PX, before + own - MIN_PANE_PX);
    sizes.splice(at - 1, 2, moved, before + own - moved);
    open.forEach((one, index) =>
      Object.assign(one.style, { flex: `${sizes[index]} 1 0px`, maxHeight: "none" }),
    );
    grip.ariaValueNow = `${Math.round((100 * moved) / (before + own))}`;
  };
  grip.onpointerdown = (event) => {
    event.preventDefault();
    grip.setPointerCapture(event.pointerId);
  };
  grip.onpointermove = ({ pointerId, clientX, clientY }) => {
    const { left, top } = pane.getBoundingClientRect();
    if (grip.hasPointerCapture(pointerId)) move(isAcross() ? clientX - left : clientY - top);
  };
  grip.ondblclick = () => resetSizes(pane);
  grip.onfocus = () => (grip.ariaOrientation = isAcross() ? "vertical" : "horizontal");
  grip.onkeydown = ({ key }) => {
    const direction = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[key];
    if (direction) move(direction * KEY_STEP_PX);
  };
  pane.prepend(grip);
}

export function setUpPanes(): void {
  for (const pane of document.querySelectorAll<HTMLElement>(".pane")) {
    if (pane.dataset.pane) addTitle(pane, pane.dataset.pane);
    if (pane.previousElementSibling) addGrip(pane);
  }
  new ResizeObserver(fitColumns).observe(byId("state"));
  addEventListener("resize", fitColumns);
}
