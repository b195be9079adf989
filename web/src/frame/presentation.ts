// Presentation mode shows the source and the open panes, large. A keyboard or a clicker drives it.

import { onClick } from "../actions";
import { byId, isVisible } from "../dom";

/** The element of each panel that takes the keys. Only one panel is on show at a time. */
const KEY_TAKERS = ["now", "graph", "sheet", "errors", "symbols"];

export function isPresenting(): boolean {
  return document.documentElement.classList.contains("presenting");
}

function focusView(): void {
  const takers = KEY_TAKERS.map((id) => byId(id));
  takers.find(isVisible)?.focus({ preventScroll: true });
}

export function setUpPresentation(onChange: () => void): void {
  function setPresenting(isOn: boolean): void {
    document.documentElement.classList.toggle("presenting", isOn);
    dispatchEvent(new Event("resize"));
    onChange();
    if (isOn) focusView();
    else byId("present").focus();
  }

  onClick("present", () => setPresenting(true));
  onClick("leave", () => setPresenting(false));
  addEventListener("keydown", ({ key }) => {
    if (isPresenting() && key === "Escape") setPresenting(false);
  });
  // In a presentation the keys are for the view, so the editor must not keep the focus.
  byId("editor").addEventListener("focusin", () => {
    if (isPresenting()) focusView();
  });
}
