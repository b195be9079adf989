// A grip is the line on a pane's left or top edge. Moving it resizes the panes on both its sides.

import { element } from "../dom";
import { clamp } from "../numbers";
import { isOpen, panesIn, resetSizes } from "./pane";

const MIN_PANE_PX = 70;
const KEY_STEP_PX = 24;

function isInRow(pane: HTMLElement): boolean {
  return getComputedStyle(pane.parentElement ?? pane).flexDirection === "row";
}

/** The width of a pane in a row, or the height of one in a column. */
function sizeOf(pane: HTMLElement): number {
  const { width, height } = pane.getBoundingClientRect();
  return isInRow(pane) ? width : height;
}

/** Gives `pixels` of this pane to the open pane before it. */
function moveGrip(grip: HTMLElement, pane: HTMLElement, pixels: number): void {
  const openPanes = panesIn(pane.parentElement).filter(isOpen);
  const index = openPanes.indexOf(pane);
  const previous = openPanes[index - 1];
  if (!previous) return;

  const total = sizeOf(previous) + sizeOf(pane);
  const previousSize = clamp(sizeOf(previous) + pixels, MIN_PANE_PX, total - MIN_PANE_PX);
  const sizes = openPanes.map(sizeOf);
  sizes[index - 1] = previousSize;
  sizes[index] = total - previousSize;
  // Sizes are set as shares, so the panes keep their proportions when the window is resized.
  for (const [at, openPane] of openPanes.entries()) {
    openPane.style.flex = `${sizes[at]} 1 0px`;
    openPane.style.maxHeight = "none";
  }
  grip.ariaValueNow = `${Math.round((100 * previousSize) / total)}`;
}

export function addGrip(pane: HTMLElement): void {
  const grip = element("div", "grip");
  grip.tabIndex = 0;
  grip.role = "separator";
  grip.ariaValueNow = "50";
  grip.dataset.label = "resize";
  grip.onpointerdown = (event) => {
    event.preventDefault();
    grip.setPointerCapture(event.pointerId);
  };
  grip.onpointermove = (event) => {
    if (!grip.hasPointerCapture(event.pointerId)) return;
    const { left, top } = pane.getBoundingClientRect();
    moveGrip(grip, pane, isInRow(pane) ? event.clientX - left : event.clientY - top);
  };
  grip.ondblclick = () => resetSizes(pane);
  grip.onfocus = () => {
    grip.ariaOrientation = isInRow(pane) ? "vertical" : "horizontal";
  };
  grip.onkeydown = ({ key }) => {
    if (key === "ArrowLeft" || key === "ArrowUp") moveGrip(grip, pane, -KEY_STEP_PX);
    if (key === "ArrowRight" || key === "ArrowDown") moveGrip(grip, pane, KEY_STEP_PX);
  };
  pane.prepend(grip);
}
