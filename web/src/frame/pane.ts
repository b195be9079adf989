// A pane is a part of the page with the class `pane`. It is either open or collapsed to its title.

/** The panes directly inside `group` that are not hidden. */
export function panesIn(group: Element | null): HTMLElement[] {
  if (!group) return [];
  return [...group.querySelectorAll<HTMLElement>(":scope > .pane:not([hidden])")];
}

export function isOpen(pane: HTMLElement): boolean {
  return !pane.classList.contains("closed");
}

export function setOpen(pane: HTMLElement, open: boolean): void {
  if (open !== isOpen(pane)) resetSizes(pane);
  pane.classList.toggle("closed", !open);
  pane.querySelector(":scope > h2 > button")?.setAttribute("aria-expanded", `${open}`);
}

/** Forgets the sizes that the user gave to this pane and to those beside it. */
export function resetSizes(pane: HTMLElement): void {
  for (const sibling of pane.parentElement?.children ?? []) sibling.removeAttribute("style");
}
