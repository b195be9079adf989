// The header's menus, and the arrow keys in them and in the row of views.

/** Lets two arrow keys, Home and End go round the buttons in `group`. */
export function moveWithArrows(
  group: HTMLElement,
  [back, forward]: [string, string],
  reached?: (button: HTMLElement) => void,
): void {
  group.addEventListener("keydown", (event) => {
    const buttons = [...group.querySelectorAll<HTMLElement>("button:not([hidden])")];
    const at = buttons.indexOf(event.target as HTMLElement);
    const to = { [back]: Math.max(at, 0) - 1, [forward]: at + 1, Home: 0, End: -1 }[event.key];
    const button = to === undefined ? undefined : buttons.at(to % buttons.length);
    if (!button) return;
    event.preventDefault();
    button.focus();
    reached?.(button);
  });
}

export function setUpMenus(): void {
  for (const menu of document.querySelectorAll<HTMLDetailsElement>(".menu")) {
    const title = menu.querySelector("summary");
    const leave = (): void => {
      menu.open = false;
      title?.focus();
    };
    menu.addEventListener("keydown", ({ key }) => {
      if (key === "Escape") leave();
      if (key === "ArrowDown") menu.open = true;
    });
    moveWithArrows(menu, ["ArrowUp", "ArrowDown"]);
    // Before the button acts, so that a dialog gives the focus back to the title.
    menu.lastElementChild?.addEventListener("click", leave, { capture: true });
    for (const kind of ["pointerdown", "focusin"]) {
      addEventListener(kind, ({ target }) => {
        if (!(target instanceof Node && menu.contains(target))) menu.open = false;
      });
    }
  }
}
