// The header's menus.

import { moveWithArrows } from "./focus";

function setUpMenu(menu: HTMLDetailsElement): void {
  const title = menu.querySelector("summary");
  const items = menu.lastElementChild;

  function close(): void {
    menu.open = false;
    title?.focus();
  }

  function closeIfOutside({ target }: Event): void {
    const isInside = target instanceof Node && menu.contains(target);
    if (!isInside) menu.open = false;
  }

  menu.addEventListener("keydown", ({ key }) => {
    if (key === "Escape") close();
    if (key === "ArrowDown") menu.open = true;
  });
  moveWithArrows(menu, { previous: "ArrowUp", next: "ArrowDown" });
  // The menu closes before its item acts. If the item opens a dialog, the focus then returns to
  // the menu's title, and not to a hidden item.
  items?.addEventListener("click", close, { capture: true });
  addEventListener("pointerdown", closeIfOutside);
  addEventListener("focusin", closeIfOutside);
}

export function setUpMenus(): void {
  for (const menu of document.querySelectorAll<HTMLDetailsElement>(".menu")) setUpMenu(menu);
}
