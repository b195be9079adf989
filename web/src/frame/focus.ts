// Moves the focus to a button, by arrow keys or by a click.

interface ArrowKeys {
  previous: string;
  next: string;
}

/** `focused` is the index of the button that has the focus, or -1 if none has it. */
function buttonFor(
  key: string,
  arrows: ArrowKeys,
  buttons: HTMLElement[],
  focused: number,
): HTMLElement | undefined {
  const first = buttons[0];
  const last = buttons.at(-1);
  if (key === "Home") return first;
  if (key === "End") return last;
  if (key === arrows.previous) return buttons[focused - 1] ?? last;
  if (key === arrows.next) return buttons[focused + 1] ?? first;
  return undefined;
}

/** Lets two arrow keys, Home and End move the focus among the buttons in `group`. */
export function moveWithArrows(
  group: HTMLElement,
  arrows: ArrowKeys,
  onReach?: (button: HTMLElement) => void,
): void {
  group.addEventListener("keydown", (event) => {
    const buttons = [...group.querySelectorAll<HTMLElement>("button:not([hidden])")];
    const focused = buttons.indexOf(event.target as HTMLElement);
    const button = buttonFor(event.key, arrows, buttons, focused);
    if (!button) return;
    event.preventDefault();
    button.focus();
    onReach?.(button);
  });
}

/** Safari gives a button no focus when it is clicked, and the keys for steps depend on the focus. */
export function focusButtonsOnClick(): void {
  function focusButton({ target }: Event): void {
    if (target instanceof Element) target.closest("button")?.focus({ preventScroll: true });
  }

  addEventListener("click", focusButton, { capture: true });
}
